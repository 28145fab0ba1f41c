// From the nodes of a glTF file to the scene's objects.
#pragma once

#include "scenes/import/gltf_file.h"

bool gltf_read_nodes(const Gltf *gltf);
