// Levels of detail for prepared meshes. Any thread may build them.
#pragma once

#include "core/render/geometry.h"

// Simplified versions of one mesh, made beside it so that the mesh can be drawn meanwhile.
typedef struct {
    Level levels[MAX_LEVELS];
    size_t count; // the mesh's own level is not among them
    Indices indices;
    Clusters clusters;
} Simplified;

// Stops early, with the levels made so far, if `cancel` is not NULL and becomes true.
Simplified mesh_simplify(const Mesh *mesh, const _Atomic bool *cancel);

// Gives the levels to the mesh. Any model made from it must then be made again.
void mesh_adopt(Mesh *mesh, Simplified *simplified);

void simplified_destroy(Simplified *simplified);

// Both steps for every mesh, unless that was done before.
void geometry_simplify(Geometry *geometry);
