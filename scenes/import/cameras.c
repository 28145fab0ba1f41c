#include "scenes/import/cameras.h"

#include <stdio.h>
#include <string.h>

static Vec3 turned(const Placement *placement, Vec3 direction) {
    const Vec3 *axes = placement->axes;
    return vec3_along(vec3_along(vec3_scale(axes[0], direction.x), axes[1], direction.y), axes[2],
                      direction.z);
}

Placement placement_of_matrix(const mat4s *matrix) {
    return (Placement){
        {vec3_widen(matrix->raw[0]), vec3_widen(matrix->raw[1]), vec3_widen(matrix->raw[2])},
        vec3_widen(matrix->raw[3])};
}

Placement placement_within(const Placement *parent, const Placement *local) {
    return (Placement){{turned(parent, local->axes[0]), turned(parent, local->axes[1]),
                        turned(parent, local->axes[2])},
                       vec3_add(parent->origin, turned(parent, local->origin))};
}

bool file_camera_is_sound(const FileCamera *camera) {
    const bool lens = camera->parallel
                          ? camera->height > 0 && isfinite(camera->height + camera->znear)
                          : camera->fov > 0 && camera->fov < 180 && camera->znear > 0;
    return lens && camera->zfar > camera->znear && camera->aspect >= 0 &&
           isfinite(camera->aspect + vec3_length(camera->eye)) &&
           fabs(vec3_length(vec3_cross(camera->forward, camera->up)) - 1) < 1e-6;
}

void cameras_add(Scene *scene, const char *name, FileCamera camera, const Placement *placement) {
    // A long name is cut between characters.
    size_t length = strlen(name) < sizeof camera.name ? strlen(name) : sizeof camera.name - 1;
    while (length > 0 && (name[length] & 0xc0) == 0x80) {
        length--;
    }
    snprintf(camera.name, sizeof camera.name, "%.*s", (int)length, length ? name : "");
    if (length == 0) {
        snprintf(camera.name, sizeof camera.name, "camera %zu", scene->cameras.count);
    }
    camera.eye = vec3_add(placement->origin, turned(placement, camera.eye));
    camera.forward = vec3_unit(turned(placement, camera.forward));
    const Vec3 up = turned(placement, camera.up);
    camera.up = vec3_unit(vec3_along(up, camera.forward, -vec3_dot(up, camera.forward)));
    if (file_camera_is_sound(&camera)) {
        ARRAY_PUSH(scene->cameras, camera);
    } else {
        text_add(&scene->warnings,
                 "the camera '%s' has no volume to show, so it is left out. Check its lens, its "
                 "near and far, and its node's scale.\n",
                 camera.name);
    }
}
