#include "core/view/controller.h"

#include "core/view/options.h"

// Limits in radii of the subject, so that no amount of scrolling loses it for good.
static const double CLOSEST = 1e-4;
static const double FARTHEST = 1e4;

static const double NARROWEST_ANGLE = 0.5;
static const double FLAT_LENS_MARGIN = 1;

static double upright_sign(const View *view, Axes axes) {
    return vec3_dot(axes.v, view_up(view)) < -1e-9 ? -1 : 1;
}

void control_orbit(View *view, const ViewContext *context, double right, double up) {
    const double roll = to_radians(view->camera.roll);
    const double level_right = right * cos(roll) - up * sin(roll);
    const double level_up = right * sin(roll) + up * cos(roll);

    View unturned = *view;
    unturned.camera.yaw = unturned.camera.pitch = unturned.camera.roll = 0;
    const double sign = upright_sign(view, camera_base_pose(&unturned, context).axes);
    view->camera.orbit[0] = remainder(view->camera.orbit[0] + sign * level_right, 360);
    view->camera.orbit[1] = remainder(view->camera.orbit[1] + level_up, 360);
    view_give(view, OPTION_ORBIT);
}

// Moves the eye and the target alike.
static void control_move(View *view, const ViewContext *context, Vec3 offset) {
    view_release(view, OPTIONS(OPTION_NEAR, OPTION_FAR));
    if (VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        view->camera.vrp = view_has(view, OPTION_VRP) ? view->camera.vrp : context->subject.centre;
        view->camera.vrp = vec3_add(view->camera.vrp, offset);
        view_give(view, OPTION_VRP);
        return;
    }
    view_pin(view, context);
    view->camera.target = vec3_add(view->camera.target, offset);
    view_give(view, OPTION_TARGET);
    if (view_has(view, OPTION_EYE)) {
        view->camera.eye = vec3_add(view->camera.eye, offset);
    }
}

void control_pan(View *view, const ViewContext *context, const Camera *dragged, Point pixels) {
    const double to_world = camera_height_at_target(dragged) / window_height(dragged->window);
    const Point from = camera_pixel_to_window(dragged, pixels);
    const Point to = camera_pixel_to_window(dragged, (Point){0, 0});
    const Vec3 local = {(to.x - from.x) * to_world, (to.y - from.y) * to_world, 0};
    control_move(view, context, axes_to_world(dragged->pose.axes, local));
}

// Brings a product back within limits, but never moves a value that began outside them.
static double scaled_within(double value, double factor, double low, double high) {
    return clamp(value * factor, fmin(low, value), fmax(high, value));
}

static void set_distance(View *view, double from, double to) {
    view_release(view, OPTIONS(OPTION_NEAR, OPTION_FAR));
    if (view_has(view, OPTION_EYE)) {
        view->camera.eye = vec3_mix(view->camera.target, view->camera.eye, to / from);
    } else {
        view_set_number(view, OPTION_DISTANCE, to);
    }
}

void control_dolly(View *view, const ViewContext *context, double factor) {
    if (VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        view_make_plain(view, context);
    }
    view_pin(view, context);
    const double radius = context->subject.radius;
    const double distance = camera_base_pose(view, context).distance;
    set_distance(view, distance,
                 scaled_within(distance, factor, CLOSEST * radius, FARTHEST * radius));
}

static void zoom_angle(View *view, const ViewContext *context, double factor) {
    const Mapping mapping = projection_mapping(view->camera.projection);
    if (view_has(view, OPTION_FOCAL_LENGTH)) {
        view->camera.focal_length = scaled_within(view->camera.focal_length, 1 / factor, 0.5, 5000);
        return;
    }
    const bool vertical = !view_has(view, OPTION_HFOV);
    const OptionId id = vertical ? OPTION_FOV : OPTION_HFOV;
    view_give_lens_by(view, context, id);
    const double angle = vertical ? view->camera.fov : view->camera.hfov;
    const double zoomed =
        2 * mapping_angle(mapping, vertical, mapping_offset(mapping, vertical, angle / 2) * factor);
    const double widest = mapping_widest_angle(mapping, vertical) -
                          (mapping_is_curved_along(mapping, vertical) ? 0 : FLAT_LENS_MARGIN);
    view_set_number(view, id, scaled_within(angle, zoomed / angle, NARROWEST_ANGLE, widest));
}

void control_zoom(View *view, const ViewContext *context, double factor) {
    view_make_plain(view, context);
    view_hold_planes(view, context);
    const Camera camera = view_base_camera(view, context);
    if (camera.mapping == MAPPING_PARALLEL) {
        const double radius = context->subject.radius;
        view_set_number(view, OPTION_HEIGHT,
                        scaled_within(window_height(camera.window), factor, CLOSEST * radius,
                                      FARTHEST * radius));
        return;
    }
    const View before = *view;
    zoom_angle(view, context, factor);
    control_keep_size(view, &before, context);
}

void control_approach(View *view, const ViewContext *context, double factor) {
    if (projection_mapping(view->camera.projection) == MAPPING_PARALLEL) {
        control_zoom(view, context, factor);
    } else {
        control_dolly(view, context, factor);
    }
}

static Pose free_pose(View *view, const ViewContext *context) {
    if (VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        view_make_plain(view, context);
    }
    view_free_direction(view, context);
    return camera_base_pose(view, context);
}

void control_fly(View *view, const ViewContext *context, Vec3 travel, Vec3 turn) {
    const double degrees = vec3_length(turn);
    if (degrees == 0) {
        control_move(view, context, axes_to_world(camera_base_pose(view, context).axes, travel));
        return;
    }
    if (vec3_length(travel) == 0) {
        view_hold_planes(view, context);
    }
    // The exact helix, so that the path does not depend on how it is cut into frames.
    Pose pose = free_pose(view, context);
    const Vec3 axis = vec3_unit(axes_to_world(pose.axes, turn));
    const Vec3 step = axes_to_world(pose.axes, travel);
    const Vec3 along = vec3_scale(axis, vec3_dot(axis, step));
    const Vec3 across = vec3_sub(step, along);
    const double angle = to_radians(degrees);
    pose.eye = vec3_along(vec3_add(pose.eye, along), across, sin(angle) / angle);
    pose.eye = vec3_along(pose.eye, vec3_cross(axis, across), (1 - cos(angle)) / angle);
    pose.axes = axes_rotate(pose.axes, axis, degrees);
    view_set_pose(view, pose);
}

void control_look(View *view, const ViewContext *context, double left, double up) {
    view_hold_planes(view, context);
    Pose pose = free_pose(view, context);
    pose.axes =
        axes_rotate(pose.axes, vec3_unit(view->camera.up), upright_sign(view, pose.axes) * left);
    pose.axes = axes_rotate(pose.axes, pose.axes.u, up);
    view_set_pose(view, pose);
}

void control_retarget(View *view, const ViewContext *context, Vec3 target) {
    Pose pose = free_pose(view, context);
    const Vec3 back = vec3_sub(pose.eye, target);
    if (projection_mapping(view->camera.projection) == MAPPING_PARALLEL) {
        // A parallel view would jump if it turned, so it slides.
        control_move(view, context, vec3_without(vec3_sub(target, pose_target(pose)), pose.axes.w));
    } else if (vec3_length(back) > 0) {
        const Axes level =
            axes_looking(back, vec3_scale(view->camera.up, upright_sign(view, pose.axes)));
        view_hold_planes(view, context);
        view_set_pose(view, (Pose){pose.eye, axes_rotate(level, level.w, view->camera.roll), target,
                                   vec3_length(back)});
    }
}

void control_keep_point(View *view, const View *before, const ViewContext *context, Vec3 point) {
    const Camera old = view_base_camera(before, context);
    const Camera now = view_base_camera(view, context);
    const double shrink = 1 - camera_height_at_target(&now) / camera_height_at_target(&old);
    const Vec3 offset = vec3_without(vec3_sub(point, pose_target(old.pose)), old.pose.axes.w);
    if (!mapping_is_curved(old.mapping)) {
        control_move(view, context, vec3_scale(offset, shrink));
    }
}

void control_look_from(View *view, const ViewContext *context, Vec3 side) {
    Pose pose = free_pose(view, context);
    const Vec3 target = pose_target(pose);
    pose.axes = axes_looking(axes_to_world(axes_of_world(view->camera.up), side), view->camera.up);
    pose.eye = vec3_along(target, pose.axes.w, pose.distance);
    view_set_pose(view, pose);
}

void control_frame_all(View *view, const ViewContext *context) {
    view_make_plain(view, context);
    VIEW_FORGET(view, OPTION_HEIGHT, OPTION_NEAR, OPTION_SHIFT);
    if (!isinf(view->camera.zfar)) {
        VIEW_FORGET(view, OPTION_FAR);
    }
    if (view->camera.yaw != 0 || view->camera.pitch != 0) {
        view_set_pose(view, free_pose(view, context));
    }
    const Camera camera = view_base_camera(view, context);
    control_move(view, context, vec3_sub(context->subject.centre, camera.pose.pivot));
    set_distance(view, camera.pose.distance,
                 lens_fitting_distance(view, camera.aspect, context->subject.radius));
}

// Moves the eye until the picture is this tall at the target. Given planes stay put in the world,
// unless the eye would come too close to them.
static void match_height(View *view, const ViewContext *context, double height) {
    const Camera camera = view_base_camera(view, context);
    const double distance = height / window_height(camera.window);
    const double retreat = distance - camera.pose.distance;
    if (fabs(retreat) <= 1e-12 * distance) {
        return;
    }
    set_distance(view, camera.pose.distance, distance);
    if (view_has(view, OPTION_NEAR)) {
        view->camera.znear =
            fmax(view->camera.znear + retreat, fmin(view->camera.znear, distance / 100));
    }
    if (view_has(view, OPTION_FAR)) {
        const double nearest = view_has(view, OPTION_NEAR) ? view->camera.znear : distance / 100;
        view->camera.zfar =
            view->camera.zfar + retreat > nearest ? view->camera.zfar + retreat : 2 * nearest;
    }
    if (view_has(view, OPTION_FOCUS)) {
        view->camera.focus =
            fmax(view->camera.focus + retreat, fmin(view->camera.focus, distance / 2));
    }
}

void control_keep_size(View *view, const View *before, const ViewContext *context) {
    Camera camera;
    Error unused;
    if (view->camera.keep_size && !VIEW_HAS_ANY(view, PHIGS_OPTIONS, OPTION_BOUNDS) &&
        projection_mapping(view->camera.projection) != MAPPING_PARALLEL &&
        camera_from_view(view, context, &camera, &unused)) {
        const Camera old = view_base_camera(before, context);
        match_height(view, context, camera_height_at_target(&old));
    }
}

void control_set_projection(View *view, const ViewContext *context, Projection projection) {
    const Mapping from = projection_mapping(view->camera.projection);
    const Mapping to = projection_mapping(projection);
    view_make_plain(view, context);
    const Camera before = view_base_camera(view, context);
    if (projection_fixes_direction(projection) ||
        (projection_is_oblique(projection) && !projection_is_oblique(view->camera.projection))) {
        VIEW_FORGET(view, OPTION_EYE, TURN_OPTIONS);
        view_set_number(view, OPTION_DISTANCE, before.pose.distance);
    } else if (projection_fixes_direction(view->camera.projection) ||
               projection_is_oblique(view->camera.projection)) {
        view_set_pose(view, before.pose);
    }
    view_set_choice(view, OPTION_PROJECTION, (int)projection);
    if (from == to) {
        return;
    }
    VIEW_FORGET(view, OPTION_HEIGHT, OPTION_DOLLY_ZOOM);
    if (to != MAPPING_PARALLEL && view->camera.znear <= 0) {
        VIEW_FORGET(view, OPTION_NEAR);
    }
    if (to != MAPPING_PARALLEL && view->camera.zfar <= 0) {
        VIEW_FORGET(view, OPTION_FAR);
    }
    if (mapping_is_curved(from) || mapping_is_curved(to)) {
        VIEW_FORGET(view, ANGLE_OPTIONS);
        view_release(view, OPTIONS(OPTION_NEAR, OPTION_FAR));
    } else if (to == MAPPING_PERSPECTIVE) {
        match_height(view, context, camera_height_at_target(&before));
    }
}
