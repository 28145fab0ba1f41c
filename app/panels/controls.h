// The right control for each view option, so that pages and lessons need only name them.
#pragma once

#include "app/panels/widgets.h"

void option_control(const PanelContext *context, OptionId id);

#define OPTION_CONTROLS(context, ...)                                                              \
    option_controls(context, (const OptionId[]){__VA_ARGS__, OPTION_COUNT})

// The list ends with OPTION_COUNT.
void option_controls(const PanelContext *context, const OptionId *ids);

// Perspective or orthographic, with a glide.
void perspective_switch_build(const PanelContext *context);
