// An option that was typed and changes nothing gets a warning.
#pragma once

#include "app/commands/args.h"
#include "app/document/plan.h"

void warn_of_unused_options(const Args *args, const Plan *plan);
