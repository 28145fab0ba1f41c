// The lines between tiles.
#pragma once

#include "app/document/plan.h"
#include "app/picture/theme.h"

void dividers_draw(Overlay *overlay, const Frame *frame, const Theme *theme, double scale);

// The handle at the left edge of a wipe's second picture.
void dividers_draw_wipe(Overlay *overlay, const Pane *second, const Theme *theme, double scale);
