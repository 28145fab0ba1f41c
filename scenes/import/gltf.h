// What Frusta reads from glTF 2.0 for itself: cameras, which Assimp gets wrong, and sizes.
#pragma once

#include "scenes/import/job.h"

typedef struct {
    bool is_version_2; // if not, nothing was read
    bool has_meshes;
    double triangles; // that its scene places, at least
} GltfFacts;

// Takes glTF or GLB. Checks the limits and the tree of nodes, and adds the cameras to the scene.
bool gltf_inspect(const ImportJob *job, const Text *contents, GltfFacts *facts);
