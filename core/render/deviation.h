// How far a level of detail strays from its mesh.
#pragma once

#include "core/render/geometry.h"

// Raises `error` until every vertex of the full mesh is that near to one of these triangles.
float mesh_deviation(const Mesh *mesh, const uint32_t *indices, size_t count, double error);
