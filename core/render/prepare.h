// Readies meshes for the fast path: bounds, which side is outside, and clusters.
// None of this needs a device, so it can run on any thread.
#pragma once

#include "core/render/geometry.h"

typedef enum {
    EFFORT_ONE_FRAME, // skip what would cost more than it saves in a single picture
    EFFORT_MANY_FRAMES,
} Effort;

void geometry_prepare(Geometry *geometry, Effort effort);
