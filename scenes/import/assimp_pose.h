// A mesh as its bones shape it.
#pragma once

#include "core/math/mat4d.h"
#include "core/render/geometry.h"

#include <assimp/scene.h>

// `vertices` are those of the scene's mesh `index`, and end in the space of its node. In Collada
// that node moves a skinned mesh as well as the bones do, and Blender relies on it.
void pose_mesh(const struct aiScene *scene, unsigned index, bool node_moves_it, Vertex *vertices);

Mat4d import_matrix(struct aiMatrix4x4 m);

static inline Vec3 import_vector(struct aiVector3D vector) {
    return (Vec3){vector.x, vector.y, vector.z};
}
