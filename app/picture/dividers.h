// The lines between tiles.
#pragma once

#include "app/document/plan.h"
#include "app/picture/theme.h"

void dividers_draw(Overlay *overlay, const Frame *frame, const Theme *theme, double scale);

// The handle at the left edge of a wipe's second picture.
void dividers_draw_wipe(Overlay *overlay, const Pane *second, const Theme *theme, double scale);

// Those of the plan's two that can be dragged from where the pointer is.
void dividers_light(Overlay *overlay, const Plan *plan, const bool lit[2], const Theme *theme,
                    double scale);

// Along the right and bottom of a flat figure, which is no tile, where the area goes on.
void dividers_draw_round(Overlay *overlay, Rect figure, Rect area, const Theme *theme,
                         double scale);
