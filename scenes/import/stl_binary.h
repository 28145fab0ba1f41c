// Binary STL, of which Assimp would hold several copies at once.
#pragma once

#include "scenes/import/job.h"

bool stl_is_text(const Text *contents);

// Releases `contents`.
bool stl_binary_read(ImportJob *job, Text *contents);
