// Where the nodes of a glTF file are, and which of them its default scene has.
#pragma once

#include "core/math/mat4d.h"
#include "scenes/import/gltf_file.h"

typedef struct {
    const json_t *source;
    size_t parent, depth;
    bool shown;
    Mat4d local, world;
} GltfNode;

// Fills one for each node of the file.
bool gltf_place_nodes(const Gltf *gltf, GltfNode *nodes);

// NULL for a file without scenes, all of whose nodes are shown.
const json_t *gltf_default_scene(const Gltf *gltf);

// Scales, turns by the quaternion, and moves.
Mat4d gltf_matrix(Vec3 translation, Vec4 rotation, Vec3 scale);
