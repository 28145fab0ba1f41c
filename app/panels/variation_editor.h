// One direction of a comparison: the option that varies, and its values to tick or drag.
#pragma once

#include "app/panels/widgets.h"

// `index` may be the first that the comparison does not have yet.
void variation_editor_build(const PanelContext *context, size_t index);
