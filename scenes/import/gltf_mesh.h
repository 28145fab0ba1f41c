// The primitives of a glTF mesh, morphed and skinned.
#pragma once

#include "core/math/mat4d.h"
#include "scenes/import/gltf_file.h"
#include "scenes/import/raw_mesh.h"

typedef struct {
    const json_t *weights; // of its morph targets, or NULL
    const Mat4d *joints;   // each from the mesh's space to that of the node which shows it
    size_t joint_count;
} MeshPose;

bool gltf_read_mesh(const Gltf *gltf, const json_t *mesh, const MeshPose *pose, MeshRange *range);
