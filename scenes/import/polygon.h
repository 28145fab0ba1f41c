// Cutting a polygon into triangles, at any scale.
#pragma once

#include "core/render/geometry.h"

// Writes `count` - 2 triangles, wound as the polygon is. It may be concave, and may reach a hole
// along a doubled edge.
void polygon_cut(const Vertex *vertices, const uint32_t *corners, size_t count,
                 uint32_t *triangles);
