// Puts a saved view or a lesson beneath the flags that were typed.
#pragma once

#include "app/commands/args.h"

bool restore_setup(Args *args, Error *error);

// Writes each line of `warnings` to standard error.
void print_warnings(const Text *warnings);
