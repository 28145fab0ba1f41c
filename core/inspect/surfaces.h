// Finding the geometry along a line of sight, on the host.
#pragma once

#include "core/camera/clipping.h"
#include "core/render/frame.h"

typedef struct {
    int object; // NONE for no surface
    int instance;
    size_t triangle;
    double depth; // as the camera measures it
} Surface;

// The first surface between the camera's near plane and `limit`, through a point of the window.
Surface surface_before(const Tile *tile, Point on_window, double limit);

// The surface that left this depth there. At an edge the rasteriser and a ray can disagree, so the
// nearest miss counts too.
Surface surface_at(const Tile *tile, Point on_window, double depth);

// Appends "front left wheel" or "chairs 17".
void surface_name(const Tile *tile, Surface surface, Text *name);

// How many objects and instances are inside, crossing and culled, by their bounds.
void count_places(const Tile *tile, size_t counts[PLACE_COUNT]);
