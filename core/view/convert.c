#include "core/view/convert.h"

#include "core/view/options.h"

#include <string.h>

Camera view_base_camera(const View *view, const ViewContext *context) {
    View base = *view;
    base.camera.dolly_zoom = 0;
    Camera camera = {0};
    Error unused;
    camera_from_view(&base, context, &camera, &unused);
    return camera;
}

// Gives the field as it stands, unless it is given already.
static void hold(View *view, OptionId id) {
    if (!view_has(view, id)) {
        view_give(view, id);
        view->held.has[id] = true;
    }
}

void view_pin(View *view, const ViewContext *context) {
    const Pose pose = camera_base_pose(view, context);
    if (VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        if (!view_has(view, OPTION_PRP) && !projection_is_oblique(view->camera.projection)) {
            const bool parallel = projection_mapping(view->camera.projection) == MAPPING_PARALLEL;
            const Point foot = parallel ? window_centre(view->camera.window) : (Point){0, 0};
            view->camera.prp = (Vec3){foot.x, foot.y, pose.distance};
            hold(view, OPTION_PRP);
        }
        return;
    }
    view->camera.target = pose.pivot;
    hold(view, OPTION_TARGET);
    if (!view_has(view, OPTION_EYE)) {
        view->camera.distance = pose.distance;
        hold(view, OPTION_DISTANCE);
    }
}

void view_hold_planes(View *view, const ViewContext *context) {
    view_pin(view, context);
    const Camera camera = view_base_camera(view, context);
    // --bounds stands for a near plane of its own.
    if (!view_has(view, OPTION_NEAR) && !view_has(view, OPTION_BOUNDS)) {
        view->camera.znear = camera.znear;
        hold(view, OPTION_NEAR);
    }
    if (!view_has(view, OPTION_FAR)) {
        view->camera.zfar = camera.zfar;
        hold(view, OPTION_FAR);
    }
}

void view_release(View *view, OptionList options) {
    for (; *options != OPTION_COUNT; options++) {
        if (view->held.has[*options]) {
            VIEW_FORGET(view, *options);
        }
    }
}

static void set_plain_lens(View *view, const Camera *camera) {
    const ViewWindow window = camera->window;
    VIEW_FORGET(view, WINDOW_OPTIONS, ANGLE_OPTIONS, OPTION_SHIFT);
    if (camera->mapping == MAPPING_PARALLEL) {
        view_set_number(view, OPTION_HEIGHT, window_height(window));
    } else {
        view_set_number(view, OPTION_FOV, 2 * to_degrees(atan(window_height(window) / 2)));
    }
    const Point centre = window_centre(window);
    if (centre.x != 0 || centre.y != 0) {
        view->camera.shift[0] = centre.x / window_width(window);
        view->camera.shift[1] = centre.y / window_height(window);
        view_give(view, OPTION_SHIFT);
    }
}

void view_make_plain(View *view, const ViewContext *context) {
    if (!VIEW_HAS_ANY(view, WINDOW_OPTIONS, PHIGS_OPTIONS)) {
        view_pin(view, context);
        return;
    }
    const Camera camera = view_base_camera(view, context);
    const bool had_window = VIEW_HAS_ANY(view, WINDOW_OPTIONS);
    if (VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        view->camera.up = view->camera.vup;
        view_give(view, OPTION_UP);
        view_set_pose(view, camera.pose);
        if (camera_is_slanted(&camera)) {
            view->camera.projection = PROJECTION_OBLIQUE;
            view_set_number(view, OPTION_OBLIQUE_RATIO, hypot(camera.slant.x, camera.slant.y));
            view_set_number(view, OPTION_OBLIQUE_ANGLE,
                            to_degrees(atan2(camera.slant.y, camera.slant.x)));
        } else if (camera.mapping == MAPPING_PARALLEL) {
            view->camera.projection = PROJECTION_ORTHOGRAPHIC;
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
    if (projection_fixes_direction(view->camera.projection)) {
        view_set_pose(view, camera_base_pose(view, context));
        view->camera.projection = general_kind(view->camera.projection);
    }
}

void view_give_lens_by(View *view, const ViewContext *context, OptionId angle) {
    view_make_plain(view, context);
    const Camera camera = view_base_camera(view, context);
    View angular = *view;
    VIEW_FORGET(&angular, OPTION_HEIGHT);
    const ViewWindow window = lens_window(&angular, camera.aspect, 1);
    if (angle == OPTION_FOCAL_LENGTH) {
        view_set_number(view, angle, view->camera.sensor[0] / window_width(window));
    } else {
        const bool vertical = angle == OPTION_FOV;
        const double size = vertical ? window_height(window) : window_width(window);
        view_set_number(view, angle, 2 * mapping_angle(camera.mapping, vertical, size / 2));
    }
}

void view_set_phigs(View *view, const Phigs *phigs) {
    if (view_has(view, OPTION_BOUNDS) &&
        projection_mapping(view->camera.projection) != MAPPING_PARALLEL) {
        // The window replaces --bounds, which also stood for a near plane.
        view_set_number(view, OPTION_NEAR, lens_bounds_distance(view));
    }
    VIEW_FORGET(view, TURN_OPTIONS, OPTION_SHIFT, OPTION_DOLLY_ZOOM);
    view->camera.projection = general_kind(view->camera.projection);
    view->camera.vrp = phigs->vrp;
    view->camera.vpn = phigs->vpn;
    view->camera.vup = phigs->vup;
    view->camera.prp = phigs->prp;
    view->camera.window = phigs->window;
    for (OptionId id = OPTION_VRP; id <= OPTION_WINDOW; id++) {
        view_give(view, id);
    }
}

void view_apply_call(View *view, const ViewContext *context, const GlCall *call) {
    const double *given = call->arguments;
    const Camera before = view_base_camera(view, context);
    view_make_plain(view, context);
    VIEW_FORGET(view, OPTION_DOLLY_ZOOM);
    if (call->kind == CALL_LOOK_AT) {
        view_free_direction(view, context);
        VIEW_FORGET(view, TURN_OPTIONS);
        for (OptionId id = OPTION_EYE; id <= OPTION_UP; id++, given += 3) {
            memcpy(option_field(view, id), given, sizeof(Vec3));
            view_give(view, id);
        }
        return;
    }
    VIEW_FORGET(view, OPTION_SHIFT);
    if (call->kind == CALL_PERSPECTIVE) {
        view_set_number(view, OPTION_FOV, given[0]);
        if (fabs(given[1] - before.aspect) > 1e-9) {
            view_set_number(view, OPTION_ASPECT, given[1]);
        }
    } else {
        view->camera.bounds = (ViewWindow){given[0], given[1], given[2], given[3]};
        view_give(view, OPTION_BOUNDS);
    }
    view_set_number(view, OPTION_NEAR, given[call->count - 2]);
    view_set_number(view, OPTION_FAR, given[call->count - 1]);
}

void view_resize(View *view, const ViewContext *context, Point size) {
    if (view_has(view, OPTION_INTRINSICS)) {
        view_make_plain(view, context);
    }
    const Point stretch = {size.x / view->output.size[0], size.y / view->output.size[1]};
    const Rect port = view->camera.viewport;
    view->output.size[0] = size.x;
    view->output.size[1] = size.y;
    view->camera.viewport = rect_intersect((Rect){port.x * stretch.x, port.y * stretch.y,
                                                  port.width * stretch.x, port.height * stretch.y},
                                           view_area(view));
}
