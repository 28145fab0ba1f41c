// The right control for each view option, so that pages and lessons need only name them.
#pragma once

#include "app/panels/option_rows.h"

void option_control(const PanelContext *context, OptionId id);

// The numbers that the camera uses for an option, and a control that suits them.
Control option_in_use(const PanelContext *context, OptionId id, double *values);

void option_controls(const PanelContext *context, OptionList ids);
#define OPTION_CONTROLS(context, ...) option_controls(context, OPTIONS(__VA_ARGS__))

// Perspective or orthographic, with a glide.
void perspective_switch_build(const PanelContext *context);
