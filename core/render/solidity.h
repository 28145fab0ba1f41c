// Whether the back of a mesh's triangles can ever be seen from outside it.
#pragma once

#include "core/render/geometry.h"

// Sets `solidity` and `normals_outward`. A mesh is solid if it has no open edge, neighbours agree
// on their winding, and all its separate shells are wound the same way.
void mesh_find_solidity(Mesh *mesh);
