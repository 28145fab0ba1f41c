// A point followed to its pixel, and a pixel followed back to its point.
#pragma once

#include "core/camera/trace.h"
#include "core/inspect/surfaces.h"
#include "core/render/renderer.h"
#include "core/view/options.h"

typedef struct {
    Trace trace;
    OptionId cut_by; // the clip plane or box, or OPTION_COUNT
    bool cropped;    // in the volume, but outside the pixels that are drawn
    bool wiped;      // under the other picture of a wipe
    bool undrawn;    // on a triangle that --mistake keeps from being drawn there
    Surface cover;   // what hides it, if anything
} Visibility;

Visibility visibility_of(const Tile *tile, Vec3 world);
bool visibility_is_seen(const Visibility *visibility);

// Appends "seen", or why it is not.
void visibility_explain(const Tile *tile, const Visibility *visibility, Text *text);

typedef struct {
    bool hit;
    double depth; // as stored
    Vec3 world;
    Surface surface;
} Pick;

// Draws the tile, and reads the depth of the pixel that holds `pixel`, which is in the tile.
bool pick_pixel(Renderer *renderer, const Tile *tile, Point pixel, Pick *pick, Error *error);

// What the real vertex shader makes of the tile's point, through trace_flat_camera(). The model
// must have been uploaded.
bool probe_point(Renderer *renderer, const Tile *tile, Vec4 *clip, Error *error);

// The share of the z-fighting scene's card pixels that do not show the card in front. NaN if none
// is in view.
bool measure_fighting(Renderer *renderer, const Tile *tile, double *share, Error *error);
