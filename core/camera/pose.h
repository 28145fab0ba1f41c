// Where a camera stands and which way it is turned.
#pragma once

#include "core/math/vec3.h"

typedef struct {
    Vec3 eye;
    Axes axes;
    Vec3 pivot;      // the target, before yaw and pitch turned the camera away from it
    double distance; // from the eye to the view plane, which passes through the target
} Pose;

// The point of the view plane that is straight ahead.
static inline Vec3 pose_target(Pose pose) {
    return vec3_along(pose.eye, pose.axes.w, -pose.distance);
}

// A world's right, up and front. Front is +z, or -y in a world where z is up.
Axes axes_of_world(Vec3 up);

// Looking straight along `up`, u is the world's right.
Axes axes_looking(Vec3 backward, Vec3 up);

Axes axes_rotate(Axes axes, Vec3 axis, double degrees);
Vec3 axes_to_world(Axes axes, Vec3 local);
Vec3 axes_from_world(Axes axes, Vec3 direction);
bool directions_are_parallel(Vec3 a, Vec3 b);

// The unit vector this far round y from +z, and this far above the ground.
Vec3 direction_from_angles(double azimuth, double elevation);
