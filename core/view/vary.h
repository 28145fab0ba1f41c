// Comparing a view with itself under other values of one or two options.
#pragma once

#include "core/view/options.h"

enum { MAX_VARIANTS = 64, MAX_VARIATIONS = 2 };

// The values are kept as they were typed, and parsed like any flag.
typedef struct {
    OptionId option;
    ARRAY(char *) values;
} Variation;

// Starts zeroed, which is no comparison. The first variation runs across and the second down.
typedef struct {
    Variation variations[MAX_VARIATIONS];
    size_t count;
} Comparison;

// Reads KEY=A,B,C. On failure the comparison is unchanged.
bool comparison_add(Comparison *comparison, const char *text, Error *error);
Comparison comparison_copy(const Comparison *comparison);
void comparison_clear(Comparison *comparison);

void variation_remove(Variation *variation, size_t index);

// 1 when nothing is varied.
size_t comparison_size(const Comparison *comparison);
bool comparison_varies(const Comparison *comparison, OptionList options);

// Gives `view` the values of one variant, and appends its label.
void comparison_apply(const Comparison *comparison, size_t variant, View *view, Text *label);

// Appends the variation as comparison_add() reads it.
void variation_format(const Variation *variation, Text *text);
