// The 2D projective map that takes the unit square to four given corners.
#pragma once

#include "core/math/rect.h"

// By rows, acting on (x, y, 1). Any multiple is the same map; this one ends in 1.
typedef struct {
    double rows[3][3];
} Projective;

// The corners are the images of (0,0), (1,0), (1,1) and (0,1). False if three are in line.
bool projective_from_corners(const Point corners[4], Projective *map);

// `w` is what was divided by; its sign changes across the line that goes to infinity.
Point projective_apply(const Projective *map, Point point, double *w);
