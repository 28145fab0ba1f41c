// Getting a mesh ready to draw.
#pragma once

#include "core/render/geometry.h"

// Joins equal vertices and drops unused ones.
void mesh_weld(Mesh *mesh);

// Smooth where triangles meet at less than `crease` degrees, and sharp elsewhere.
void mesh_make_normals(Mesh *mesh, double crease);
