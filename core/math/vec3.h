// Positions and directions in doubles. cglm has floats only, and those cannot subtract an eye from
// a target that is a million units from the origin.
#pragma once

#include <cglm/struct.h>
#include <math.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} Vec3;

// Orthonormal and right-handed: u is right, v is up, w points backward.
typedef struct {
    Vec3 u, v, w;
} Axes;

static inline double to_radians(double degrees) {
    return degrees * (PI / 180);
}

static inline double to_degrees(double radians) {
    return radians * (180 / PI);
}

static inline double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

// From 0 to 1 as `t` is, starting and ending at rest.
static inline double eased(double t) {
    return t * t * (3 - 2 * t);
}

static inline Vec3 vec3_add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 a, double factor) {
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline Vec3 vec3_along(Vec3 start, Vec3 direction, double amount) {
    return vec3_add(start, vec3_scale(direction, amount));
}

static inline Vec3 vec3_mix(Vec3 from, Vec3 to, double amount) {
    return vec3_along(from, vec3_sub(to, from), amount);
}

static inline double vec3_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

// The part of `a` that is square to `unit`.
static inline Vec3 vec3_without(Vec3 a, Vec3 unit) {
    return vec3_along(a, unit, -vec3_dot(a, unit));
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(Vec3 a) {
    return sqrt(vec3_dot(a, a));
}

static inline double vec3_distance(Vec3 a, Vec3 b) {
    return vec3_length(vec3_sub(a, b));
}

// In radians.
static inline double vec3_angle(Vec3 a, Vec3 b) {
    return atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b));
}

// The zero vector stays zero.
static inline Vec3 vec3_unit(Vec3 a) {
    const double length = vec3_length(a);
    return length > 0 ? (Vec3){a.x / length, a.y / length, a.z / length} : a;
}

// Right-hand rule about a unit axis.
static inline Vec3 vec3_rotate(Vec3 a, Vec3 axis, double degrees) {
    const double angle = to_radians(fmod(degrees, 360));
    const Vec3 turned = vec3_along(vec3_scale(a, cos(angle)), vec3_cross(axis, a), sin(angle));
    return vec3_along(turned, axis, vec3_dot(axis, a) * (1 - cos(angle)));
}

// World x, y or z.
static inline Vec3 vec3_axis(int index) {
    return (Vec3){index == 0, index == 1, index == 2};
}

static inline vec3s vec3_narrow(Vec3 a) {
    return (vec3s){{(float)a.x, (float)a.y, (float)a.z}};
}

static inline Vec3 vec3_widen(const float a[3]) {
    return (Vec3){a[0], a[1], a[2]};
}

// Rounding leaves 1e-17 where a quarter turn should leave 0. `size` is that of the whole value.
static inline double snap_to_zero(double value, double size) {
    return fabs(value) < 1e-14 * size ? 0 : value;
}

static inline Vec3 vec3_snap_to_zero(Vec3 a, double size) {
    return (Vec3){snap_to_zero(a.x, size), snap_to_zero(a.y, size), snap_to_zero(a.z, size)};
}
