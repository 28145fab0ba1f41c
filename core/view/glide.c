#include "core/view/glide.h"

#include "core/view/controller.h"
#include "core/view/options.h"

static const double GLIDE_SECONDS = 0.45;

static double flatness_of(const View *view) {
    return projection_mapping(view->camera.projection) == MAPPING_PARALLEL ? 1 : 0;
}

Glide glide_settled(const View *view) {
    return (Glide){.flatness = flatness_of(view)};
}

// Azimuth, elevation and roll of a camera's axes in a world.
static Vec3 angles_of(Axes axes, Vec3 up) {
    const Axes world = axes_of_world(up);
    const Axes level = directions_are_parallel(axes.w, up) ? axes : axes_looking(axes.w, up);
    return (Vec3){to_degrees(atan2(-vec3_dot(level.u, world.w), vec3_dot(level.u, world.u))),
                  to_degrees(asin(clamp(vec3_dot(axes.w, world.v), -1, 1))),
                  to_degrees(atan2(vec3_dot(axes.u, level.v), vec3_dot(axes.u, level.u)))};
}

void glide_turn_from(Glide *glide, Axes shown, const View *view, const ViewContext *context) {
    const Vec3 missing = vec3_sub(angles_of(shown, view->camera.up),
                                  angles_of(camera_base_pose(view, context).axes, view->camera.up));
    glide->orbit[0] = remainder(missing.x, 360);
    glide->orbit[1] = missing.y;
    glide->roll = remainder(missing.z, 360);
    glide->turn = vec3_length(missing) > 1e-6 ? 1 : 0;
}

bool glide_advance(Glide *glide, const View *view, double seconds) {
    const double step = seconds / GLIDE_SECONDS;
    const double goal = flatness_of(view);
    const bool moving = glide->turn > 0 || glide->flatness != goal;
    glide->turn = fmax(glide->turn - step, 0);
    glide->flatness = clamp(goal, glide->flatness - step, glide->flatness + step);
    return moving;
}

View glide_view(const Glide *glide, const View *view, const ViewContext *context) {
    View shown = *view;
    if (glide->flatness != flatness_of(view) &&
        !mapping_is_curved(projection_mapping(view->camera.projection))) {
        control_set_projection(&shown, context, PROJECTION_PERSPECTIVE);
        view_set_number(&shown, OPTION_DOLLY_ZOOM,
                        shown.camera.dolly_zoom +
                            (1 - shown.camera.dolly_zoom) * eased(glide->flatness));
        VIEW_FORGET(&shown, OPTION_F_STOP);
    }
    if (glide->turn > 0) {
        const double missing = eased(glide->turn);
        shown.camera.orbit[0] += glide->orbit[0] * missing;
        shown.camera.orbit[1] += glide->orbit[1] * missing;
        shown.camera.roll += glide->roll * missing;
    }
    return shown;
}
