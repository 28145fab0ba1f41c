#include "core/camera/mappings.h"

// Similar triangles: what is twice as far is drawn half as large.
static bool perspective_map(Vec3 p, Point *at) {
    *at = (Point){p.x / -p.z, p.y / -p.z};
    return p.z < 0;
}

static Vec3 perspective_unmap(Point at, double depth) {
    return (Vec3){at.x * depth, at.y * depth, -depth};
}

static bool parallel_map(Vec3 p, Point *at) {
    *at = (Point){p.x, p.y};
    return true;
}

static Vec3 parallel_unmap(Point at, double depth) {
    return (Vec3){at.x, at.y, -depth};
}

// The distance from the window's centre is the angle from the axis.
static bool fisheye_map(Vec3 p, Point *at) {
    const double off_axis = hypot(p.x, p.y);
    const double stretch = off_axis > 0 ? atan2(off_axis, -p.z) / off_axis : 0;
    *at = (Point){p.x * stretch, p.y * stretch};
    return off_axis > 0 || p.z < 0;
}

static Vec3 fisheye_unmap(Point at, double depth) {
    const double radius = hypot(at.x, at.y);
    const double angle = fmin(radius, PI);
    const double across = radius > 0 ? sin(angle) / radius : 0;
    return vec3_scale((Vec3){at.x * across, at.y * across, -cos(angle)}, depth);
}

// Longitude, and the tangent of latitude.
static bool cylindrical_map(Vec3 p, Point *at) {
    *at = (Point){atan2(p.x, -p.z), p.y / hypot(p.x, p.z)};
    return hypot(p.x, p.z) > 0;
}

static Vec3 cylindrical_unmap(Point at, double depth) {
    const double longitude = clamp(at.x, -PI, PI);
    return vec3_scale(vec3_unit((Vec3){sin(longitude), at.y, -cos(longitude)}), depth);
}

// Longitude and latitude.
static bool equirectangular_map(Vec3 p, Point *at) {
    *at = (Point){atan2(p.x, -p.z), atan2(p.y, hypot(p.x, p.z))};
    return vec3_length(p) > 0;
}

static Vec3 equirectangular_unmap(Point at, double depth) {
    const double longitude = clamp(at.x, -PI, PI);
    const double latitude = clamp(at.y, -PI / 2, PI / 2);
    return vec3_scale(
        (Vec3){sin(longitude) * cos(latitude), sin(latitude), -cos(longitude) * cos(latitude)},
        depth);
}

static const MappingKind KINDS[] = {
    [MAPPING_PERSPECTIVE] = {"perspective", perspective_map, .unmap = perspective_unmap},
    [MAPPING_PARALLEL] = {"parallel", parallel_map, .unmap = parallel_unmap},
    [MAPPING_FISHEYE] = {"fisheye", fisheye_map, fisheye_unmap,
                         "r = hypot(x, y); (X, Y) = (x, y) / r * atan2(r, -z)",
                         .widest = {360, 360}, .default_size = {0, PI}},
    [MAPPING_CYLINDRICAL] = {"cylindrical", cylindrical_map, cylindrical_unmap,
                             "X = atan2(x, -z); Y = y / hypot(x, z)", .widest = {360, 0},
                             .default_size = {2 * PI, 0}},
    [MAPPING_EQUIRECTANGULAR] = {"equirectangular", equirectangular_map, equirectangular_unmap,
                                 "X = atan2(x, -z); Y = atan2(y, hypot(x, z))",
                                 .widest = {360, 180}, .default_size = {2 * PI, PI}},
};

_Static_assert(sizeof KINDS / sizeof *KINDS == MAPPING_COUNT, "each mapping needs a row");
_Static_assert(MAPPING_COUNT == 5, "shaders/mapping.glsl needs each curved mapping too");

const MappingKind *mapping_kind(Mapping mapping) {
    return &KINDS[mapping];
}

bool mapping_is_curved(Mapping mapping) {
    return KINDS[mapping].formula != NULL;
}

bool mapping_is_curved_along(Mapping mapping, bool vertical) {
    return (vertical ? KINDS[mapping].widest.y : KINDS[mapping].widest.x) > 0;
}

double mapping_widest_angle(Mapping mapping, bool vertical) {
    const double widest = vertical ? KINDS[mapping].widest.y : KINDS[mapping].widest.x;
    return widest > 0 ? widest : 180;
}

double mapping_angle(Mapping mapping, bool vertical, double offset) {
    const double limit = mapping_widest_angle(mapping, vertical) / 2;
    const double angle = mapping_is_curved_along(mapping, vertical) ? offset : atan(offset);
    return clamp(to_degrees(angle), -limit, limit);
}

double mapping_offset(Mapping mapping, bool vertical, double degrees) {
    const double angle = to_radians(degrees);
    return mapping_is_curved_along(mapping, vertical) ? angle : tan(angle);
}
