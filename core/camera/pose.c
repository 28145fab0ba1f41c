#include "core/camera/pose.h"

static const double PARALLEL_SINE = 1e-7;

bool directions_are_parallel(Vec3 a, Vec3 b) {
    return vec3_length(vec3_cross(vec3_unit(a), vec3_unit(b))) < PARALLEL_SINE;
}

Axes axes_of_world(Vec3 up) {
    const Vec3 v = vec3_unit(up);
    const Vec3 z = {0, 0, 1};
    const Vec3 front = directions_are_parallel(v, z) ? (Vec3){0, -v.z, 0} : z;
    const Vec3 u = vec3_unit(vec3_cross(v, front));
    return (Axes){u, v, vec3_cross(u, v)};
}

// w points from the target to the eye, u = up x w, and v = w x u.
Axes axes_looking(Vec3 backward, Vec3 up) {
    const Vec3 w = vec3_unit(backward);
    const Vec3 right = directions_are_parallel(w, up) ? axes_of_world(up).u : vec3_cross(up, w);
    const Vec3 v = vec3_unit(vec3_cross(w, right));
    return (Axes){vec3_cross(v, w), v, w};
}

Axes axes_rotate(Axes axes, Vec3 axis, double degrees) {
    return (Axes){vec3_rotate(axes.u, axis, degrees), vec3_rotate(axes.v, axis, degrees),
                  vec3_rotate(axes.w, axis, degrees)};
}

Vec3 axes_to_world(Axes axes, Vec3 local) {
    return vec3_along(vec3_along(vec3_scale(axes.u, local.x), axes.v, local.y), axes.w, local.z);
}

Vec3 axes_from_world(Axes axes, Vec3 direction) {
    return (Vec3){vec3_dot(axes.u, direction), vec3_dot(axes.v, direction),
                  vec3_dot(axes.w, direction)};
}

Vec3 direction_from_angles(double azimuth, double elevation) {
    const double level = cos(to_radians(elevation));
    return (Vec3){level * sin(to_radians(azimuth)), sin(to_radians(elevation)),
                  level * cos(to_radians(azimuth))};
}
