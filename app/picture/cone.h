// An eye's cone of vision, which the frustum stands in for.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// The point of the drawn rim that lies this many degrees round from the camera's right.
Vec3 cone_rim(const Pane *pane, double degrees);

void cone_draw(Sketch *sketch, Labels *labels, const Pane *pane);

// Where the cone meets the camera's own picture.
void cone_draw_in_picture(Labels *labels, const Pane *pane);
