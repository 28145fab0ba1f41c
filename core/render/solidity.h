// Whether the back of a mesh's triangles can ever be seen from outside it.
#pragma once

#include "core/render/geometry.h"

// `parents` joins triangles into groups, each a tree. Returns the root, and shortens the way to it.
static inline uint32_t group_of(uint32_t *parents, uint32_t triangle) {
    while (parents[triangle] != triangle) {
        triangle = parents[triangle] = parents[parents[triangle]];
    }
    return triangle;
}

// Sets `solidity` and `normals_outward`. A mesh is solid if it has no open edge, neighbours agree
// on their winding, and all its separate shells are wound the same way.
void mesh_find_solidity(Mesh *mesh);
