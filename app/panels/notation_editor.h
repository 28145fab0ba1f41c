// The numbers that a notation starts from, to drag: OpenGL's calls, or PHIGS's points.
#pragma once

#include "app/panels/widgets.h"

// Leaves the cursor to the right of what it drew.
void notation_editor_build(const PanelContext *context, Notation notation);
