// Compare mode: ready sets, any option's values, and the wipe.
#pragma once

#include "app/panels/widgets.h"

// Of the ready sets. NULL past the last.
const char *compare_set_name(size_t index);

void compare_start(const PanelContext *context, size_t set);
void compare_end(const PanelContext *context);

// Compares what `--vary` would with this text.
void compare_typed(const PanelContext *context, const char *text);

void compare_panel_build(const PanelContext *context);
