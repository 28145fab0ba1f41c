// The world's axes as a tile's camera sees them, in its bottom left corner.
#pragma once

#include "app/picture/labels.h"

typedef struct {
    Point centre, tips[3];
    double reach; // 0 if there was no room for it
} Gizmo;

// The axis under `pointer`, which may be NULL, is lit.
Gizmo gizmo_draw(Labels *labels, const Point *pointer);

// The axis that a click at this place means, or NONE.
int gizmo_axis_at(const Gizmo *gizmo, Point at);
