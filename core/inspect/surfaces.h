// The surfaces that are drawn at one place of a tile, found on the host.
#pragma once

#include "core/base/text.h"
#include "core/render/frame.h"

typedef struct {
    int object; // NONE for no surface
    int instance;
    size_t triangle;
    Vec3 world;   // where the line of sight meets it
    double depth; // the lesser wins the depth test
} Surface;

typedef struct {
    Surface front;
    Surface own;  // the one that the point lies on. If none, it has the point's place and depth
    bool undrawn; // the point lies on a triangle that --mistake keeps from being drawn there

    // The one that most nearly has the point's depth. At an edge the rasteriser and the host can
    // disagree, so a near miss counts too.
    Surface likeliest;
} LineOfSight;

// Through a world point and its pixel, which ends in stored depth. Under a mistake the pixel
// decides.
LineOfSight surfaces_through(const Tile *tile, Vec3 world, Vec3 pixel);

// The length that counts as 1 for comparing depths near this point.
double depth_scale_at(const Camera *camera, Vec3 world);

// Rounding, or few typed digits, may put a point this share of that from its own surface.
#define ON_SURFACE 1e-3

// Two objects' surfaces this far apart are not the same surface.
#define DISTINCT_SURFACES 1e-5

// Depths this close are a tie, which goes to the surface that is drawn first.
#define SAME_DEPTH 1e-14

// Appends "front left wheel" or "chairs 17".
void surface_name(const Tile *tile, Surface surface, Text *name);
