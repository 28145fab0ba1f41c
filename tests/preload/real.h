// Declares `real`, the function that a preloaded one stands before.
#pragma once

#include <dlfcn.h>
#include <string.h>

#define REAL(function)                                                                             \
    const void *symbol = dlsym(RTLD_NEXT, #function);                                              \
    PFN_##function real = NULL;                                                                    \
    memcpy((void *)&real, (const void *)&symbol, sizeof real)
