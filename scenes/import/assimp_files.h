// The files as Assimp sees them: the tidied model, and what it names, decoded and within limits.
#pragma once

#include "scenes/import/job.h"

#include <assimp/cfileio.h>

typedef struct {
    ImportJob *job;
    const Text *model;
    bool failed; // a file is there but could not be loaded, and the error says why
} AssimpFiles;

struct aiFileIO assimp_file_system(AssimpFiles *files);
