// Segments in the picture, tidied into the lines that a hand would draw.
#pragma once

#include "core/base/memory.h"
#include "core/math/rect.h"

typedef struct {
    Point from, to;
} Stroke;

typedef ARRAY(Stroke) Strokes;

// Removes what is drawn twice. Where layers coincide, the earlier one keeps the line.
void strokes_thin(Strokes *layers, size_t count);

typedef struct {
    Point at;
    bool starts; // a new line, rather than going on from the knot before
} PathPoint;

typedef ARRAY(PathPoint) PathPoints;

// Links strokes end to end, with no knot along a straight run. A line ends at a turn of more than
// `sharpest` degrees, and one shorter than `shortest` is dropped. The caller frees the items.
PathPoints strokes_join(const Strokes *strokes, double sharpest, double shortest);
