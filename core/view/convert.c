#include "core/view/convert.h"

#include "core/view/options.h"

#include <string.h>

Camera view_base_camera(const View *view, const ViewContext *context) {
    View base = *view;
    base.dolly_zoom = 0;
    Camera camera = {0};
    Error unused;
    camera_from_view(&base, context, &camera, &unused);
    return camera;
}

void view_pin(View *view, const ViewContext *context) {
    const Pose pose = camera_base_pose(view, context);
    if (view_has_any(view, PHIGS_OPTIONS)) {
        if (!view_has(view, OPTION_PRP) && !projection_is_oblique(view->projection)) {
            const bool parallel = projection_mapping(view->projection) == MAPPING_PARALLEL;
            const Point foot = parallel ? window_centre(view->window) : (Point){0, 0};
            view->prp = (Vec3){foot.x, foot.y, pose.distance};
            view_give(view, OPTION_PRP);
        }
        return;
    }
    view->target = pose.pivot;
    view_give(view, OPTION_TARGET);
    if (!view_has(view, OPTION_EYE)) {
        view_set_number(view, OPTION_DISTANCE, pose.distance);
    }
}

static void set_plain_lens(View *view, const Camera *camera) {
    const ViewWindow window = camera->window;
    view_forget(view, WINDOW_OPTIONS | ANGLE_OPTIONS | OPTION_BIT(SHIFT));
    if (camera->mapping == MAPPING_PARALLEL) {
        view_set_number(view, OPTION_HEIGHT, window_height(window));
    } else {
        view_set_number(view, OPTION_FOV, 2 * to_degrees(atan(window_height(window) / 2)));
    }
    const Point centre = window_centre(window);
    if (centre.x != 0 || centre.y != 0) {
        view->shift[0] = centre.x / window_width(window);
        view->shift[1] = centre.y / window_height(window);
        view_give(view, OPTION_SHIFT);
    }
}

void view_make_plain(View *view, const ViewContext *context) {
    if (!view_has_any(view, WINDOW_OPTIONS | PHIGS_OPTIONS)) {
        view_pin(view, context);
        return;
    }
    const Camera camera = view_base_camera(view, context);
    const bool had_window = view_has_any(view, WINDOW_OPTIONS);
    if (view_has_any(view, PHIGS_OPTIONS)) {
        view->up = view->vup;
        view_give(view, OPTION_UP);
        view_set_pose(view, camera.pose);
        if (camera_is_slanted(&camera)) {
            view->projection = PROJECTION_OBLIQUE;
            view_set_number(view, OPTION_OBLIQUE_RATIO, hypot(camera.slant.x, camera.slant.y));
            view_set_number(view, OPTION_OBLIQUE_ANGLE,
                            to_degrees(atan2(camera.slant.y, camera.slant.x)));
        } else if (camera.mapping == MAPPING_PARALLEL) {
            view->projection = PROJECTION_ORTHOGRAPHIC;
        }
    } else {
        view_pin(view, context);
    }
    if (view_has(view, OPTION_BOUNDS)) {
        view_set_number(view, OPTION_NEAR, camera.znear);
    }
    set_plain_lens(view, &camera);
    if (had_window) {
        view_set_number(view, OPTION_ASPECT,
                        window_width(camera.window) / window_height(camera.window));
    }
}

static Projection general_kind(Projection projection) {
    return projection_mapping(projection) == MAPPING_PARALLEL ? PROJECTION_ORTHOGRAPHIC
                                                              : PROJECTION_PERSPECTIVE;
}

void view_free_direction(View *view, const ViewContext *context) {
    if (projection_fixes_direction(view->projection)) {
        view_set_pose(view, camera_base_pose(view, context));
        view->projection = general_kind(view->projection);
    }
}

void view_hold(View *view, const ViewContext *context, OptionId angle) {
    view_make_plain(view, context);
    const Camera camera = view_base_camera(view, context);
    View angular = *view;
    view_forget(&angular, OPTION_BIT(HEIGHT));
    const ViewWindow window = lens_window(&angular, camera.aspect, 1);
    if (angle == OPTION_FOCAL_LENGTH) {
        view_set_number(view, angle, view->sensor[0] / window_width(window));
    } else {
        const bool vertical = angle == OPTION_FOV;
        const double size = vertical ? window_height(window) : window_width(window);
        view_set_number(view, angle, 2 * mapping_angle(camera.mapping, vertical, size / 2));
    }
}

void view_set_phigs(View *view, const Phigs *phigs) {
    if (view_has(view, OPTION_BOUNDS) && projection_mapping(view->projection) != MAPPING_PARALLEL) {
        // The window replaces --bounds, which also stood for a near plane.
        view_set_number(view, OPTION_NEAR, lens_bounds_distance(view));
    }
    view_forget(view, TURN_OPTIONS | OPTION_BIT(SHIFT) | OPTION_BIT(DOLLY_ZOOM));
    view->projection = general_kind(view->projection);
    view->vrp = phigs->vrp;
    view->vpn = phigs->vpn;
    view->vup = phigs->vup;
    view->prp = phigs->prp;
    view->window = phigs->window;
    for (OptionId id = OPTION_VRP; id <= OPTION_WINDOW; id++) {
        view_give(view, id);
    }
}

void view_apply_call(View *view, const ViewContext *context, const GlCall *call) {
    const double *given = call->arguments;
    const Camera before = view_base_camera(view, context);
    view_make_plain(view, context);
    view_forget(view, OPTION_BIT(DOLLY_ZOOM));
    if (call->kind == CALL_LOOK_AT) {
        view_free_direction(view, context);
        view_forget(view, TURN_OPTIONS);
        for (OptionId id = OPTION_EYE; id <= OPTION_UP; id++, given += 3) {
            memcpy(option_field(view, id), given, sizeof(Vec3));
            view_give(view, id);
        }
        return;
    }
    view_forget(view, OPTION_BIT(SHIFT));
    if (call->kind == CALL_PERSPECTIVE) {
        view_set_number(view, OPTION_FOV, given[0]);
        if (fabs(given[1] - before.aspect) > 1e-9) {
            view_set_number(view, OPTION_ASPECT, given[1]);
        }
    } else {
        view->bounds = (ViewWindow){given[0], given[1], given[2], given[3]};
        view_give(view, OPTION_BOUNDS);
    }
    view_set_number(view, OPTION_NEAR, given[call->count - 2]);
    view_set_number(view, OPTION_FAR, given[call->count - 1]);
}
