// 3MF, with its material and production extensions.
#pragma once

#include "scenes/import/job.h"

bool three_mf_read(ImportJob *job, const Text *contents);
