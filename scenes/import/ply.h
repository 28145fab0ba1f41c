// PLY, which Assimp reads slowly, in part, and without noticing that a file is cut short.
#pragma once

#include "scenes/import/job.h"

// Checks the whole file against its header, and releases `contents`.
bool ply_read(ImportJob *job, Text *contents);
