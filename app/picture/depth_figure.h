// The plot of stored depth against distance.
#pragma once

#include "app/picture/labels.h"
#include "core/camera/depth.h"

typedef struct {
    DepthMapping mapping;
    DepthAxis axis;    // compared cameras share one
    double marked;     // a distance to mark as P, or NaN
    const char *label; // the tile's, or empty
} DepthFigure;

// Into the labels' rectangle. It needs no camera.
void depth_figure_draw(Labels *labels, const DepthFigure *figure);
