// How a scene sits in a camera's picture and volume, measured on its vertices.
#pragma once

#include "core/render/frame.h"

typedef struct {
    double offset; // the root mean square, in heights of the picture; infinite if it cannot be told
    double cut;    // the share that is drawn in one picture, and cut from the other by near or far
} Likeness;

// Of the vertices that `wanted` shows. Both tiles have the same scene.
Likeness coverage_likeness(const Tile *tile, const Tile *wanted);

// The room that is left round an object and its children, or round the scene for NONE. Each is
// negative where the volume cuts it.
typedef struct {
    double near, far; // as shares of its own depth
    double sides;     // at the closest edge, as a share of the picture
} Clearance;

Clearance coverage_clearance(const Tile *tile, int object);
