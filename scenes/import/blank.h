// Noticing a model that loads, and yet would show nothing.
#pragma once

#include "scenes/import/job.h"

// For a scene that has been measured.
void warn_if_blank(const ImportJob *job);
