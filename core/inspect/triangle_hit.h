// Where one triangle is drawn on a line of sight. A right camera draws it where a ray meets it.
// Under a mistake no ray does, so the host takes the vertex shader's and the rasteriser's steps.
#pragma once

#include "core/camera/camera.h"
#include "core/math/mat4d.h"

typedef struct {
    const Camera *camera;
    double depth;            // of the point that it was made through, as TriangleHit measures it
    Vec3 start, step;        // of the ray; one step is one unit of depth
    Mat4d to_clip, viewport; // under a mistake
    Vec3 ndc;
} SightLine;

// `pixel` ends in stored depth. `origin` is that of the geometry.
SightLine sight_line(const Camera *camera, Vec3 origin, Vec3 world, Vec3 pixel);

// True only if nothing in the sphere can be drawn on the line.
bool line_misses_sphere(const SightLine *line, Vec3 centre, double radius);

typedef struct {
    Vec3 world;         // the point of the triangle's plane that lands on the line
    Vec3 weights;       // its barycentric coordinates
    Vec3 drawn_weights; // the rasteriser's, which differ if the shader has already divided by w
    double depth;       // distance, or under a mistake stored depth that grows with it
    bool passes;        // neither clipped nor culled
    bool lost;          // a mistake may have kept that point from being drawn
} TriangleHit;

// False if the triangle is seen edge on.
bool triangle_hit(const SightLine *line, const Vec3 corners[3], TriangleHit *hit);

// How far outside its triangle a point is, as a share of the triangle's size; 0 inside.
static inline double weights_miss(Vec3 weights) {
    return fmax(-fmin(fmin(weights.x, weights.y), weights.z), 0);
}

static inline Vec3 weights_apply(Vec3 weights, const Vec3 corners[3]) {
    return axes_to_world((Axes){corners[0], corners[1], corners[2]}, weights);
}
