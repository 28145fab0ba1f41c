// --animate: one option running from one value to another over a number of frames.
#pragma once

#include "core/view/values.h"

typedef struct {
    OptionId option;
    double from[VALUE_MAX_NUMBERS], to[VALUE_MAX_NUMBERS];
} Animation;

// Reads KEY=FROM..TO.
bool animation_parse(Animation *animation, const char *text, Error *error);

// `share` runs from 0 to 1.
void animation_apply(const Animation *animation, double share, View *view);
