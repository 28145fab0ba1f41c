#include "scenes/import/cameras.h"

#include <stdio.h>
#include <string.h>

static Vec3 turned(const Mat4d *matrix, Vec3 direction) {
    const Vec4 image = mat4d_apply(matrix, (Vec4){direction.x, direction.y, direction.z, 0});
    return (Vec3){image.x, image.y, image.z};
}

void lens_set_window(FileCamera *camera, PictureSide side, double half, Point shift) {
    const double aspect = camera->aspect > 0 ? camera->aspect : 1;
    const double to_heights = side == SIDE_WIDTH ? aspect : 1;
    camera->height = camera->parallel ? 2 * half / to_heights : 0;
    camera->fov = camera->parallel ? 0 : 2 * to_degrees(atan(half / to_heights));
    camera->shift = (Point){shift.x * to_heights / aspect, shift.y * to_heights};
}

bool file_camera_is_sound(const FileCamera *camera) {
    const bool lens = camera->parallel
                          ? camera->height > 0 && isfinite(camera->height + camera->znear)
                          : camera->fov > 0 && camera->fov < 180 && camera->znear > 0;
    return lens && camera->zfar > camera->znear && camera->aspect >= 0 &&
           isfinite(camera->aspect + camera->shift.x + camera->shift.y +
                    vec3_length(camera->eye)) &&
           fabs(vec3_length(vec3_cross(camera->forward, camera->up)) - 1) < 1e-6;
}

void cameras_add(const ImportJob *job, const char *name, FileCamera camera, const Mat4d *world) {
    Scene *scene = job->scene;
    // A long name is cut between characters.
    size_t length = strlen(name) < sizeof camera.name ? strlen(name) : sizeof camera.name - 1;
    while (length > 0 && (name[length] & 0xc0) == 0x80) {
        length--;
    }
    snprintf(camera.name, sizeof camera.name, "%.*s", (int)length, name);
    make_printable(camera.name);
    if (length == 0) {
        snprintf(camera.name, sizeof camera.name, "camera %zu", scene->cameras.count);
    }
    camera.eye = mat4d_project(world, camera.eye);
    camera.forward = vec3_unit(turned(world, camera.forward));
    const Vec3 up = turned(world, camera.up);
    camera.up = vec3_unit(vec3_without(up, camera.forward));
    if (file_camera_is_sound(&camera)) {
        ARRAY_PUSH(scene->cameras, camera);
    } else {
        job_warn(job,
                 "the camera '%s' has no volume to show, so it is left out. Check its lens, its "
                 "near and far, and its node's scale.",
                 camera.name);
    }
}
