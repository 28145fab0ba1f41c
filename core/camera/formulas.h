// Reading a formula, such as "f/(f-n)", and writing it for people. factor_formula() gives them.
//
// Text is appended, in ASCII, Latin-1, Greek letters and U+2212. NULL mentions and appends nothing.
#pragma once

#include "core/base/text.h"
#include "core/camera/symbols.h"

// The CameraPart bits of the symbols that it mentions.
unsigned formula_parts(const char *formula, const Symbols *symbols);

// `symbol` is one of `symbols`.
bool formula_mentions(const char *formula, const Symbols *symbols, const Symbol *symbol);

// As short as can be: 1/(a·tan(θ/2)), 2n/(r−l), −u·e.
void formula_pretty(const char *formula, const Symbols *symbols, Text *text);

// With the numbers put in and the brackets worked out: 55/52, 1/tan(22.5°).
void formula_with_numbers(const char *formula, const Symbols *symbols, Text *text);

// For mathematics mode.
void formula_latex(const char *formula, const Symbols *symbols, Text *text);
