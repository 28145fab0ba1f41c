// Whether things are in a flat camera's volume, and the part of a triangle that is.
#pragma once

#include "core/camera/camera.h"
#include "core/math/mat4d.h"

// As the viewer sees them, whichever way the API points y and depth.
typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDE_BOTTOM, SIDE_TOP, SIDE_NEAR, SIDE_FAR, SIDE_COUNT } Side;

extern const char *const SIDE_NAMES[SIDE_COUNT];

// A bit for each side that a point is beyond.
typedef unsigned Outcode;

// Ax + By + Cz + D is positive inside.
typedef struct {
    Vec4 planes[SIDE_COUNT];
} Frustum;

// In the world. A plane that is not there, as none is for a curved camera, holds everything.
Frustum frustum_of(const Camera *camera);
Frustum frustum_unbounded(void);

// The same planes before `matrix`, with unit normals.
Vec4 plane_pulled(Vec4 plane, const Mat4d *matrix);
Frustum frustum_pulled(const Frustum *frustum, const Mat4d *matrix);

typedef enum { PLACE_INSIDE, PLACE_CROSSING, PLACE_CULLED, PLACE_COUNT } Place;

// A thing near a corner may be called crossing though it is wholly outside; never the reverse.
Place frustum_place_box(const Frustum *frustum, Vec3 low, Vec3 high);
// The same for a solid that reaches `half` along the axes, and `radius` in every direction.
Place planes_place(const Vec4 *planes, size_t count, Vec3 centre, Vec3 half, double radius);

// Positive inside the side: w + x, w - x and so on.
double clip_margin(const Camera *camera, Vec4 clip, Side side);

// Three ways to the same answer.
Outcode outside_by_planes(const Camera *camera, Vec3 world);
Outcode outside_by_canonical_volume(const Camera *camera, Vec3 world);
Outcode outside_by_clip_coordinates(const Camera *camera, Vec4 clip);

// By the float matrices that the device gets, for a world measured from `origin`.
Vec4 clip_coordinates(const Camera *camera, Vec3 origin, Vec3 world);

typedef struct {
    Vec4 clip;
    Vec3 world;
    bool is_new; // made by a cut
} ClipVertex;

// Each plane adds at most one corner.
typedef struct {
    ClipVertex vertices[3 + SIDE_COUNT];
    size_t count;
} Polygon;

// Near comes first: until it has been applied, w may be zero or negative.
extern const Side CLIP_ORDER[SIDE_COUNT];

// Sutherland-Hodgman in homogeneous coordinates. steps[k] is what is left after k planes.
void clip_triangle(const Camera *camera, Vec3 origin, const Vec3 corners[3],
                   Polygon steps[SIDE_COUNT + 1]);
