#include "core/view/projections.h"

#include "core/camera/pose.h"

#define AS_KIND(id, name, ...) {.mapping = __VA_ARGS__},
static const ProjectionKind KINDS[] = {PROJECTION_TABLE(AS_KIND)};

const ProjectionKind *projection_kind(Projection projection) {
    return &KINDS[projection];
}

Vec3 projection_direction(Projection projection) {
    const Point angles = KINDS[projection].angles;
    return angles.x != 0 || angles.y != 0 ? direction_from_angles(angles.x, angles.y)
                                          : vec3_unit(KINDS[projection].from);
}
