// Compare mode: ready sets, any other option's values, and the wipe.
#pragma once

#include "app/panels/widgets.h"

typedef struct {
    char typed[MAX_VARIATIONS][1024];
    uint64_t typed_for; // the comparison that the text was last copied from
} ComparePanel;

void compare_panel_build(ComparePanel *panel, const PanelContext *context);
