// Works out formulas, apart from the product's own reader so that it can check them.
#pragma once

#include "tests/support/reference.h"

// `symbols` is {name: number}. Fails on any other name, and on anything outside the grammar.
double evaluate(const char *formula, const json_t *symbols);
