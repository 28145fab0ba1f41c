#include "core/explain/decompose.h"
#include "core/view/options.h"
#include "core/view/view_camera.h"

static void set_lens(View *view, const Reading *reading, bool turned, double distance) {
    VIEW_FORGET(view, ANGLE_OPTIONS, WINDOW_OPTIONS, PHIGS_OPTIONS, OPTION_HEIGHT, OPTION_SHIFT,
                OPTION_OBLIQUE_RATIO, OPTION_OBLIQUE_ANGLE, OPTION_DOLLY_ZOOM, OPTION_PINHOLE);
    const double height = window_height(reading->window);
    const Point slant = reading->slant;
    Reading at_target = *reading;
    if (reading->lens == KIND_PERSPECTIVE) {
        view_set_choice(view, OPTION_PROJECTION, PROJECTION_PERSPECTIVE);
        view_set_number(view, OPTION_FOV, 2 * to_degrees(atan(height / 2)));
        view->camera.pinhole = turned;
        view_give(view, OPTION_PINHOLE);
    } else {
        view_set_choice(view, OPTION_PROJECTION, PROJECTION_ORTHOGRAPHIC);
        view_set_number(view, OPTION_HEIGHT, height);
    }
    if (reading->lens == KIND_OBLIQUE) {
        view_set_choice(view, OPTION_PROJECTION, PROJECTION_OBLIQUE);
        view_set_number(view, OPTION_OBLIQUE_RATIO, hypot(slant.x, slant.y));
        view_set_number(view, OPTION_OBLIQUE_ANGLE, to_degrees(atan2(slant.y, slant.x)));
        const double nearer = reading->plane - distance;
        at_target.window = window_moved(reading->window, slant.x * nearer, slant.y * nearer);
    }
    view_set_number(view, OPTION_ASPECT, reading_aspect(reading));
    const Point shift = reading_shift(&at_target);
    if (shift.x != 0 || shift.y != 0) {
        view->camera.shift[0] = shift.x;
        view->camera.shift[1] = shift.y;
        view_give(view, OPTION_SHIFT);
    }
    view_set_number(view, OPTION_NEAR, reading->znear);
    view_set_number(view, OPTION_FAR, reading->zfar);
    view->camera.api = reading->api;
    view->camera.reversed_z = reading->reversed_z;
    view_give(view, OPTION_API);
    view_give(view, OPTION_REVERSED_Z);
}

static void set_pose(View *view, const Reading *reading, double distance) {
    if (projection_fixes_direction(view->camera.projection)) {
        const bool parallel = projection_mapping(view->camera.projection) == MAPPING_PARALLEL;
        view_set_choice(view, OPTION_PROJECTION,
                        parallel ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE);
    }
    const Axes axes = {vec3_cross(reading->axes.v, reading->axes.w), reading->axes.v,
                       reading->axes.w};
    VIEW_FORGET(view, OPTION_DOLLY_ZOOM);
    view_set_pose(view, (Pose){.eye = reading->eye, .axes = axes, .distance = distance});
}

bool explain_apply(const Diagnosis *diagnosis, double distance, View *view, Error *error) {
    const Reading *reading = &diagnosis->reading;
    if (diagnosis->kind == KIND_UNKNOWN) {
        return REFUSE(error, "these numbers describe no camera, so there is no frustum to show. "
                             "Paste a projection, a view matrix or their product.");
    }
    if (reading->lens && !(reading->zfar > reading->znear)) {
        return REFUSE(error, "the matrix gives no near and far planes, so there is no frustum to "
                             "show. Correct its depth row, or print it with more digits.");
    }
    View changed = *view;
    // The pasted camera is shown as it was meant to be.
    VIEW_FORGET(&changed, OPTION_MISTAKE);
    if (reading->lens) {
        const bool y_down = clip_y_is_down(reading->api, diagnosis->options.flipped_viewport);
        set_lens(&changed, reading, reading->x_mirrored && reading->y_down != y_down, distance);
    }
    if (reading->has_pose) {
        set_pose(&changed, reading, distance);
    }
    for (OptionId id = 0; id < TILE_OPTION_COUNT; id++) {
        if (view_has(&changed, id) && !option_check(&changed, id, error)) {
            return false;
        }
    }
    // Any subject will do to find out whether floats can hold this camera.
    const ViewContext context = {
        {.radius = 1, .reach = 1, .clearance = 0.01, .home_direction = {0, 0, 1}},
        changed.output.size[0],
        changed.output.size[1]};
    Camera camera;
    if (!camera_from_view(&changed, &context, &camera, error)) {
        return false;
    }
    *view = changed;
    return true;
}
