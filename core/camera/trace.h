// A point in every space from the world to its pixel, as it is drawn, and the way back.
#pragma once

#include "core/camera/clipping.h"

typedef struct {
    Vec3 world, camera;
    Vec4 clip;    // for a curved camera, on the cube face that sees the point
    bool divides; // false where w is 0, or a curved mapping has no answer
    Vec3 ndc;
    Vec3 pixel; // x, y and stored depth
    Outcode outside;
    bool behind_eye;
} Trace;

// `origin` is that of the geometry: the float matrices are made for a world measured from there.
Trace trace_point(const Camera *camera, Vec3 origin, Vec3 world);

// The camera whose vertex shader would handle the point: the camera itself, unless it is curved.
Camera trace_flat_camera(const Camera *camera, Vec3 world);

// From x, y and stored depth, by the inverse matrices. False for the depth of infinity.
bool trace_back(const Camera *camera, Vec3 origin, Vec3 pixel, Vec3 *world);

typedef struct {
    const char *name, *method;
    Outcode outside;
} VolumeTest;

// Returns how many apply: none to a curved camera, and under a mistake only the device's own.
size_t trace_volume_tests(const Camera *camera, const Trace *trace, VolumeTest tests[3]);
