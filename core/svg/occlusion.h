// Which parts of a segment lie behind a triangle, solved for rather than sampled.
#pragma once

#include "core/svg/box_tree.h"
#include "core/svg/facets.h"
#include "core/svg/projector.h"

typedef struct {
    Point corners[3]; // turning from x toward y
    Vec4 plane;       // of projected points: how far behind they are, in world units
    double slack;
} Occluder;

typedef struct {
    ARRAY(Occluder) occluders;
    BoxTree tree;
} Occlusion;

Occlusion occlusion_make(const Facets *facets, const Projector *projector);
void occlusion_destroy(Occlusion *occlusion);

// The ends are projected but not divided, and inside the view. What is within `slack` of a surface
// is on it, and shows. `hidden` comes back united.
void occlusion_test(Occlusion *occlusion, Vec4 from, Vec4 to, double slack, Spans *hidden);
