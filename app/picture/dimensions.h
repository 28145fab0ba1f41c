// The letters of the textbook, drawn on the camera that they measure.
#pragma once

#include "app/document/plan.h"
#include "app/picture/table.h"

// Look and up, and the axes that are made from them.
void dimensions_draw_pose(Labels *labels, const Pane *pane);
Table dimensions_of_axes(const Pane *pane, const Theme *theme);

// The angle, n, f, l, r, b and t of a camera with a view plane.
void dimensions_draw_volume(Labels *labels, const Pane *pane);

// Under the eye, where the line that measures this depth starts.
Vec3 dimensions_lowest(const Pane *pane, double depth);

// l, r, b and t on the edges of the camera's own picture.
void dimensions_draw_in_picture(Labels *labels, const Pane *pane);
