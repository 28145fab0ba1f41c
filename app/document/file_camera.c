#include "app/document/file_camera.h"

#include "core/view/options.h"
#include "core/view/view_camera.h"

#include <string.h>

const FileCamera *file_camera_find(const Scene *scene, const char *name, Error *error) {
    for (size_t i = 0; i < scene->cameras.count; i++) {
        if (strcmp(scene->cameras.items[i].name, name) == 0) {
            return &scene->cameras.items[i];
        }
    }
    const unsigned long index = strtoul(name, NULL, 10);
    if (*name && !name[strspn(name, "0123456789")] && index < scene->cameras.count) {
        return &scene->cameras.items[index];
    }
    if (scene->cameras.count == 0) {
        error_set(
            error, ERROR_USAGE,
            "--camera needs a model file with a camera in it, and this has none. Leave it out.");
        return NULL;
    }
    Text names = {0};
    for (size_t i = 0; i < scene->cameras.count && names.count < 400; i++) {
        text_add(&names, "%s%zu '%s'", i ? ", " : "", i, scene->cameras.items[i].name);
    }
    error_set(error, ERROR_USAGE, "there is no camera '%.80s'. Give a number or a name: %s.", name,
              names.items);
    free(names.items);
    return NULL;
}

void view_use_file_camera(View *view, const FileCamera *camera, const Subject *subject) {
    VIEW_FORGET(view, PHIGS_OPTIONS, WINDOW_OPTIONS, ANGLE_OPTIONS, OPTION_HEIGHT, OPTION_SHIFT,
                OPTION_ASPECT, OPTION_DOLLY_ZOOM);
    const double ahead = vec3_dot(vec3_sub(subject->centre, camera->eye), camera->forward);
    const double distance =
        ahead > camera->znear && ahead > 1e-6 * subject->radius ? ahead : subject->radius;
    view_set_pose(view,
                  (Pose){camera->eye, axes_looking(vec3_scale(camera->forward, -1), camera->up),
                         .distance = distance});
    view_set_choice(view, OPTION_PROJECTION,
                    (int)(camera->parallel ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE));
    view_set_number(view, camera->parallel ? OPTION_HEIGHT : OPTION_FOV,
                    camera->parallel ? camera->height : camera->fov);
    if (camera->aspect > 0) {
        view_set_number(view, OPTION_ASPECT, camera->aspect);
    }
    if (camera->shift.x != 0 || camera->shift.y != 0) {
        view->camera.shift[0] = camera->shift.x;
        view->camera.shift[1] = camera->shift.y;
        view_give(view, OPTION_SHIFT);
    }
    view_set_number(view, OPTION_NEAR, camera->znear);
    view_set_number(view, OPTION_FAR, camera->zfar);
}
