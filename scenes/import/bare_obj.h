// A short cut for OBJ files of nothing but positions and faces, as scans are. Assimp would copy
// each corner, and take several times as long.
#pragma once

#include "scenes/import/job.h"

// Adds the model to the scene. False, with nothing done, for a file that holds anything else or is
// in any way doubtful: obj_tidy and Assimp take those.
bool bare_obj_read(ImportJob *job, const Text *contents);
