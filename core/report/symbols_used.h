// The symbols that a report needs to explain: those in the formulas that it shows.
#pragma once

#include "core/camera/chain.h"

Symbols symbols_used(const Symbols *all, const Chain *uniforms, const Chain *factors);
