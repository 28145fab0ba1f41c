// Naming what a file is, when it is no model that Frusta reads.
#pragma once

#include "scenes/import/job.h"

// By its first bytes, and then by its extension. Fails, with the name and the fix, for such a file.
bool check_format_is_read(const ImportJob *job, const Text *contents);

// Replaces Assimp's reason for a failure where the format itself is the likelier cause.
void blame_format(const ImportJob *job);
