// A tile's scene as strokes in the frame, sorted by how they are to be drawn.
#pragma once

#include "core/svg/occlusion.h"
#include "core/svg/strokes.h"
#include "core/svg/svg.h"

// Unseen edges are those outside every watched camera's volume. The earlier layer lies on top.
typedef enum { LAYER_VISIBLE, LAYER_UNSEEN, LAYER_HIDDEN, LAYER_HIDDEN_UNSEEN, LAYER_COUNT } Layer;

typedef struct {
    Strokes layers[LAYER_COUNT];
    Occlusion occlusion; // for hiding more lines behind the same scene
} Drawing;

// `drawing` starts zeroed, and needs drawing_destroy() even after a failure.
bool drawing_make(Drawing *drawing, const Tile *tile, HiddenEdges hidden, Error *error);
void drawing_destroy(Drawing *drawing);

// Clips an edge and adds its parts to `shown` and, unless that is NULL, to `hidden`.
void drawing_trace(Drawing *drawing, const Projector *projector, Edge edge, Strokes *shown,
                   Strokes *hidden);
