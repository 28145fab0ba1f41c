#include "core/view/view.h"

View view_default(void) {
    return (View){
        .up = {0, 1, 0},
        .fov = 45,
        .sensor = {36, 24},
        .oblique_ratio = 0.75,
        .oblique_angle = 45,
        .vpn = {0, 0, 1},
        .vup = {0, 1, 0},
        .size = {1280, 720},
        .stage = STAGE_WORLD,
        .clip_step = 6,
        .scale = {1, 1, 1},
        .instances = 10000,
    };
}

Mapping projection_mapping(Projection projection) {
    switch (projection) {
    case PROJECTION_PERSPECTIVE:
    case PROJECTION_ONE_POINT:
    case PROJECTION_TWO_POINT:
    case PROJECTION_THREE_POINT:
        return MAPPING_PERSPECTIVE;
    case PROJECTION_FISHEYE:
        return MAPPING_FISHEYE;
    case PROJECTION_CYLINDRICAL:
        return MAPPING_CYLINDRICAL;
    case PROJECTION_EQUIRECTANGULAR:
        return MAPPING_EQUIRECTANGULAR;
    default:
        return MAPPING_PARALLEL;
    }
}

bool projection_is_oblique(Projection projection) {
    return projection == PROJECTION_OBLIQUE || projection == PROJECTION_CAVALIER ||
           projection == PROJECTION_CABINET;
}

Vec3 direction_from_angles(double azimuth, double elevation) {
    const double level = cos(to_radians(elevation));
    return (Vec3){level * sin(to_radians(azimuth)), sin(to_radians(elevation)),
                  level * cos(to_radians(azimuth))};
}

bool projection_direction(Projection projection, Vec3 *direction) {
    switch (projection) {
    case PROJECTION_FRONT:
    case PROJECTION_ONE_POINT:
        *direction = (Vec3){0, 0, 1};
        return true;
    case PROJECTION_TOP:
        *direction = (Vec3){0, 1, 0};
        return true;
    case PROJECTION_SIDE:
        *direction = (Vec3){1, 0, 0};
        return true;
    case PROJECTION_ISOMETRIC:
        *direction = vec3_unit((Vec3){1, 1, 1});
        return true;
    case PROJECTION_DIMETRIC:
        // The drawing-office standard: x and y alike, z half as long.
        *direction = vec3_unit((Vec3){1, 1, sqrt(7)});
        return true;
    case PROJECTION_TRIMETRIC:
        *direction = direction_from_angles(35, 22);
        return true;
    case PROJECTION_TWO_POINT:
        *direction = direction_from_angles(40, 0);
        return true;
    case PROJECTION_THREE_POINT:
        *direction = direction_from_angles(40, 35);
        return true;
    default:
        return false;
    }
}
