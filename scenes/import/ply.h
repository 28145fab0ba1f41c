// PLY, which Assimp reads slowly, and without noticing that a file is cut short.
#pragma once

#include "scenes/import/job.h"

// Checks the whole file against its header. A plain one is added to the scene, and `contents` is
// released. One with a texture or materials stays in `contents`, fit for Assimp.
bool ply_read(ImportJob *job, Text *contents);
