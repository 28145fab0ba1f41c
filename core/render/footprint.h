// The rectangles of whole pixels that things can touch, so that costly work stays within them.
#pragma once

#include "core/render/frame.h"

// Of the convex hull of at most 16 points in the world, within a flat camera's scissor.
Rect footprint_of_points(const Camera *camera, const Vec3 *points, size_t count);

Rect footprint_of_meshes(const Tile *tile);
