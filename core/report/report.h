// A camera written out: to read, to parse, or to paste into a program.
#pragma once

#include "core/camera/depth.h"
#include "core/camera/notation.h"
#include "core/report/json.h"
#include "core/view/options.h"

typedef struct {
    Camera camera; // with its viewport in the pixels of the whole image
    Vec3 up;
    double image_height;
    Notation notation;
    const char *label;  // of a tile, or empty
    const char *suffix; // keeps the names of several tiles apart in code
    const Chain *shown; // factors that code must have, or NULL
} Report;

#define REPORT_BY_ROWS "Matrices are shown by rows and act on column vectors."

void report_text(Text *text, const Report *report);
json_t *report_json(const Report *report);

// `symbols` may be NULL for factors that have no formulas.
void chain_text(Text *text, const Chain *chain, const Symbols *symbols);
json_t *json_chain(const Chain *chain);
json_t *json_pseudo_depth(DepthMapping mapping);
void report_code(Text *text, const Report *report, Format format);

// In any format but CSV, as a document of its own.
void report_write(Text *text, const Report *report, Format format);

// What a program using these matrices must set, in the words of the camera's API.
typedef struct {
    const char *clip_space;
    double clear_depth;
    const char *compare;
    const char *front_face;
} ApiState;

ApiState api_state(Api api, bool reversed_z);

void call_format(Text *text, const GlCall *call);
