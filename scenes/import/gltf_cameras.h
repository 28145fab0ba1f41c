// The cameras of a glTF file.
#pragma once

#include "scenes/import/gltf_tree.h"

// One for each node of the default scene that uses a camera.
void gltf_add_cameras(const Gltf *gltf, const GltfNode *nodes);
