// The picture of --corners: the unit square, and where a 2D projective map takes it.
#pragma once

#include "app/picture/labels.h"
#include "core/view/view.h"

// At the scale that suits `view`, which through a drag is the one that it began with. `label` is
// the tile's, or empty.
void flat_map_draw(Labels *labels, const View *view, const Point corners[4], const char *label);

// Between the map's plane and the frame, for a view shown in `rect`.
Point flat_map_to_frame(const View *view, Rect rect, Point on_plane);
Point flat_map_from_frame(const View *view, Rect rect, Point in_frame);
