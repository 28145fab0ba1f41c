// glTF 2.0 and GLB.
#pragma once

#include "scenes/import/job.h"

// Adds the default scene. Version 1 is left for Assimp, with `*is_version_1` set.
bool gltf_read(ImportJob *job, const Text *contents, bool *is_version_1);
