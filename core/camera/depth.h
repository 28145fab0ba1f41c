// How finely a depth buffer tells distances apart.
#pragma once

#include "core/camera/camera.h"

typedef struct {
    double znear, zfar; // zfar may be infinite
    bool reversed;
    bool signed_range; // OpenGL's -1..1, squeezed into 0..1 after the divide
    bool parallel;
} DepthMapping;

DepthMapping depth_mapping_of(const Camera *camera);

// Exact values, before any rounding.
double depth_stored(DepthMapping mapping, double distance);
double depth_distance(DepthMapping mapping, double stored);

// How far behind `distance` a surface must be for its stored depth to differ by one step. It may be
// infinite.
double depth_gap(DepthMapping mapping, DepthFormat format, double distance);

// The smallest near plane that brings the gap at `distance` down to `gap`: 0 if any will do, and
// NaN if none will. The mapping's own near is not read.
double depth_near_needed(DepthMapping mapping, DepthFormat format, double distance, double gap);
