// A traced point or a picked pixel, written out.
#pragma once

#include "core/inspect/visibility.h"
#include "core/report/json.h"

typedef struct {
    const Tile *tile;
    Visibility visibility;
    bool has_device;
    Vec4 device_clip;
} VisibilityReport;

void visibility_text(Text *text, const VisibilityReport *report);
json_t *visibility_json(const VisibilityReport *report);

void pick_text(Text *text, const Tile *tile, const Pick *pick);
json_t *pick_json(const Tile *tile, const Pick *pick);

// Appends "left, top", or "inside".
void outcode_text(Text *text, Outcode outside);

// The largest difference between two sets of clip coordinates.
double clip_difference(Vec4 a, Vec4 b);

json_t *json_place_counts(const size_t counts[PLACE_COUNT]);
