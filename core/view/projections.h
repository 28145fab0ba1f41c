// The kinds of projection that a user can name. Each is one row, and nothing else lists them.
#pragma once

#include "core/camera/mappings.h"

typedef struct {
    Mapping mapping;

    // A kind may fix the direction from the target to the eye: as a vector along the world's right,
    // up and front, or as degrees round from the front and above the ground.
    Vec3 from;
    Point angles;

    bool oblique;
    double ratio; // the drawn length of a receding unit line, or 0 to take --oblique-ratio
} ProjectionKind;

// Dimetric is the drawing-office standard from (1, 1, √7): x and y alike, z half as long.
#define PROJECTION_TABLE(ROW)                                                                      \
    ROW(PERSPECTIVE, "perspective", MAPPING_PERSPECTIVE)                                           \
    ROW(ORTHOGRAPHIC, "orthographic", MAPPING_PARALLEL)                                            \
    ROW(ONE_POINT, "one-point", MAPPING_PERSPECTIVE, .from = {0, 0, 1})                            \
    ROW(TWO_POINT, "two-point", MAPPING_PERSPECTIVE, .angles = {40, 0})                            \
    ROW(THREE_POINT, "three-point", MAPPING_PERSPECTIVE, .angles = {40, 35})                       \
    ROW(FRONT, "front", MAPPING_PARALLEL, .from = {0, 0, 1})                                       \
    ROW(TOP, "top", MAPPING_PARALLEL, .from = {0, 1, 0})                                           \
    ROW(SIDE, "side", MAPPING_PARALLEL, .from = {1, 0, 0})                                         \
    ROW(ISOMETRIC, "isometric", MAPPING_PARALLEL, .from = {1, 1, 1})                               \
    ROW(DIMETRIC, "dimetric", MAPPING_PARALLEL, .from = {1, 1, 2.6457513110645907})                \
    ROW(TRIMETRIC, "trimetric", MAPPING_PARALLEL, .angles = {35, 22})                              \
    ROW(OBLIQUE, "oblique", MAPPING_PARALLEL, .oblique = true)                                     \
    ROW(CAVALIER, "cavalier", MAPPING_PARALLEL, .oblique = true, .ratio = 1)                       \
    ROW(CABINET, "cabinet", MAPPING_PARALLEL, .oblique = true, .ratio = 0.5)                       \
    ROW(FISHEYE, "fisheye", MAPPING_FISHEYE)                                                       \
    ROW(CYLINDRICAL, "cylindrical", MAPPING_CYLINDRICAL)                                           \
    ROW(EQUIRECTANGULAR, "equirectangular", MAPPING_EQUIRECTANGULAR)

#define AS_ENUM(id, ...) PROJECTION_##id,
typedef enum { PROJECTION_TABLE(AS_ENUM) } Projection;
#undef AS_ENUM

const ProjectionKind *projection_kind(Projection projection);

static inline Mapping projection_mapping(Projection projection) {
    return projection_kind(projection)->mapping;
}

static inline bool projection_is_oblique(Projection projection) {
    return projection_kind(projection)->oblique;
}

// The unit vector toward the eye, along those axes, or zero for a kind that leaves it to the pose.
Vec3 projection_direction(Projection projection);

static inline bool projection_fixes_direction(Projection projection) {
    return vec3_length(projection_direction(projection)) > 0;
}
