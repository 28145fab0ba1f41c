#include "core/view/camera.h"

#include "core/view/checks.h"

// Floats could not place the subject from any farther, and by then it looks orthographic.
static const double LEAST_PERSPECTIVE = 1e-4;

static Rect viewport_in_tile(const View *view, const ViewContext *context) {
    if (!view_has(view, OPTION_VIEWPORT)) {
        return (Rect){0, 0, context->width, context->height};
    }
    const double across = context->width / view->size[0];
    const double down = context->height / view->size[1];
    const Rect given = view->viewport;
    return (Rect){given.x * across, given.y * down, given.width * across, given.height * down};
}

static double aspect_in_tile(const View *view, const ViewContext *context) {
    const Rect viewport = viewport_in_tile(view, context);
    return lens_aspect(view, viewport.width / viewport.height);
}

Pose camera_base_pose(const View *view, const ViewContext *context) {
    const Subject *subject = &context->subject;
    const Vec3 target = view_has(view, OPTION_TARGET) ? view->target : subject->centre;
    const double radius = subject->radius + vec3_distance(target, subject->centre);
    return pose_from_view(view, subject,
                          lens_fitting_distance(view, aspect_in_tile(view, context), radius));
}

// A tenth of the power of ten below `size`: the step that keeps chosen distances short to write.
static double round_step(double size) {
    return pow(10, floor(log10(size)) - 1);
}

// Planes round a sphere about the pivot, so that an orbit leaves them where they are.
static void choose_planes(const Subject *subject, const Camera *camera, double *znear,
                          double *zfar) {
    const Pose *pose = &camera->pose;
    const double reach = subject->reach + vec3_distance(pose->pivot, subject->centre);
    const double step = round_step(reach);
    *zfar = ceil((pose->distance + reach) / step + 0.5) * step;

    // Among things, a wide lens needs a nearer plane to keep its corners out of them.
    const double spread = fmax(camera_height_at_target(camera) / pose->distance, 1);
    const double closest =
        fmax(subject->clearance * fmin(pose->distance, subject->radius) / spread, 1e-12 * reach);
    const double pivot_depth = vec3_dot(vec3_sub(pose->eye, pose->pivot), pose->axes.w);
    *znear = fmax(floor((pivot_depth - reach) / step - 0.5) * step,
                  floor(closest / round_step(closest)) * round_step(closest));
}

static void set_depth_range(const View *view, const Subject *subject, Camera *camera) {
    double chosen_far = 0;
    choose_planes(subject, camera, &camera->znear, &chosen_far);
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    const bool has_far = view_has(view, OPTION_FAR) && !(parallel && isinf(view->zfar));
    if (view_has(view, OPTION_NEAR)) {
        camera->znear = view->znear;
    } else if (view_has(view, OPTION_BOUNDS) && !parallel) {
        camera->znear = lens_bounds_distance(view);
    } else if (has_far && view->zfar <= camera->znear) {
        camera->znear = view->zfar > 0 ? view->zfar / 100 : view->zfar - 2 * subject->reach;
    }
    if (chosen_far <= camera->znear) {
        chosen_far = 10 * camera->znear;
    }
    camera->zfar = has_far ? view->zfar : chosen_far;
    camera->finite_far = isinf(camera->zfar) ? chosen_far : camera->zfar;
}

// The window on the view plane and the near and far planes stay put while the eye retreats.
static void pull_back(Camera *camera, double amount) {
    const double strength = 1 - amount;
    const double distance = camera->pose.distance;
    if (strength < LEAST_PERSPECTIVE) {
        camera->zfar = camera->finite_far;
        camera->mapping = MAPPING_PARALLEL;
        camera->window = window_scaled(camera->window, distance);
        return;
    }
    const double retreat = distance / strength - distance;
    camera->window = window_scaled(camera->window, strength);
    camera->pose.eye = vec3_along(camera->pose.eye, camera->pose.axes.w, retreat);
    camera->pose.distance += retreat;
    camera->znear += retreat;
    camera->zfar += retreat;
    camera->focus += retreat;
    camera->finite_far += retreat;
}

static void set_viewport(const View *view, const ViewContext *context, Camera *camera) {
    const Rect given = viewport_in_tile(view, context);
    camera->viewport = view->fit == FIT_STRETCH
                           ? given
                           : rect_with_aspect(given, camera->aspect, view->fit == FIT_CROP);
    const Rect tile = {0, 0, context->width, context->height};
    camera->scissor = rect_snapped(rect_intersect(rect_intersect(camera->viewport, given), tile));
}

bool camera_from_view(const View *view, const ViewContext *context, Camera *camera, Error *error) {
    if (!check_view(view, error)) {
        return false;
    }
    const Pose pose = camera_base_pose(view, context);
    *camera = (Camera){
        .mapping = projection_mapping(view->projection),
        .pose = pose,
        .slant = lens_slant(view, pose.distance),
        .prp_offset = {view->prp.x, view->prp.y},
        .api = view->api,
        .reversed_z = view->reversed_z,
        .depth_format = view->depth_format,
        .mistake = view->mistake,
        .fog = view->fog,
        .aspect = aspect_in_tile(view, context),
        .sensor = {view->sensor[0], view->sensor[1]},
        .focus = view_has(view, OPTION_FOCUS) ? view->focus : pose.distance,
    };
    const ViewWindow window = lens_window(view, camera->aspect, pose.distance);
    camera->window = window_moved(window, view->shift[0] * window_width(window),
                                  view->shift[1] * window_height(window));
    set_depth_range(view, &context->subject, camera);
    if (camera->mapping == MAPPING_PERSPECTIVE && view->dolly_zoom > 0) {
        pull_back(camera, view->dolly_zoom);
    }
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        camera->pinhole = view->pinhole;
        camera->f_stop = view->f_stop;
    }
    set_viewport(view, context, camera);
    return check_camera(camera, error);
}

Vec3 camera_from_world(const Camera *camera, Vec3 world) {
    return axes_from_world(camera->pose.axes, vec3_sub(world, camera->pose.eye));
}

Vec3 camera_to_world(const Camera *camera, Vec3 local) {
    return vec3_add(camera->pose.eye, axes_to_world(camera->pose.axes, local));
}

double camera_depth(const Camera *camera, Vec3 local) {
    return mapping_is_curved(camera->mapping) ? vec3_length(local) : -local.z;
}

// shaders/mapping.glsl has the same two functions for the device.
bool camera_map(const Camera *camera, Vec3 local, Point *on_window) {
    const double depth = -local.z;
    const double off_axis = hypot(local.x, local.y);
    const double level = hypot(local.x, local.z);
    switch (camera->mapping) {
    case MAPPING_PERSPECTIVE:
        *on_window = (Point){local.x / depth, local.y / depth};
        return depth > 0;
    case MAPPING_PARALLEL:
        *on_window = (Point){local.x + camera->slant.x * (depth - camera->pose.distance),
                             local.y + camera->slant.y * (depth - camera->pose.distance)};
        return true;
    case MAPPING_FISHEYE: {
        const double stretch = off_axis > 0 ? atan2(off_axis, depth) / off_axis : 0;
        *on_window = (Point){local.x * stretch, local.y * stretch};
        return off_axis > 0 || depth > 0;
    }
    case MAPPING_CYLINDRICAL:
        *on_window = (Point){atan2(local.x, depth), local.y / level};
        return level > 0;
    default:
        *on_window = (Point){atan2(local.x, depth), atan2(local.y, level)};
        return level > 0 || off_axis > 0;
    }
}

Vec3 camera_unmap(const Camera *camera, Point on_window, double depth) {
    const double longitude = clamp(on_window.x, -PI, PI);
    switch (camera->mapping) {
    case MAPPING_PERSPECTIVE:
        return (Vec3){on_window.x * depth, on_window.y * depth, -depth};
    case MAPPING_PARALLEL:
        return (Vec3){on_window.x - camera->slant.x * (depth - camera->pose.distance),
                      on_window.y - camera->slant.y * (depth - camera->pose.distance), -depth};
    case MAPPING_FISHEYE: {
        const double radius = hypot(on_window.x, on_window.y);
        const double angle = fmin(radius, PI);
        const double across = radius > 0 ? sin(angle) / radius : 0;
        return vec3_scale((Vec3){on_window.x * across, on_window.y * across, -cos(angle)}, depth);
    }
    case MAPPING_CYLINDRICAL:
        return vec3_scale(vec3_unit((Vec3){sin(longitude), on_window.y, -cos(longitude)}), depth);
    default: {
        const double latitude = clamp(on_window.y, -PI / 2, PI / 2);
        return vec3_scale(
            (Vec3){sin(longitude) * cos(latitude), sin(latitude), -cos(longitude) * cos(latitude)},
            depth);
    }
    }
}

Point camera_window_to_pixel(const Camera *camera, Point on_window) {
    const Point centre = window_centre(camera->window);
    const double turn = camera->pinhole ? -1 : 1;
    const double x = turn * (on_window.x - centre.x) / window_width(camera->window);
    const double y = turn * (on_window.y - centre.y) / window_height(camera->window);
    const Rect viewport = camera->viewport;
    return (Point){viewport.x + (0.5 + x) * viewport.width,
                   viewport.y + (0.5 - y) * viewport.height};
}

Point camera_pixel_to_window(const Camera *camera, Point pixel) {
    const double turn = camera->pinhole ? -1 : 1;
    const Rect viewport = camera->viewport;
    return window_point(camera->window, turn * (2 * (pixel.x - viewport.x) / viewport.width - 1),
                        turn * (1 - 2 * (pixel.y - viewport.y) / viewport.height));
}

bool camera_project(const Camera *camera, Vec3 world, Point *pixel) {
    Point on_window;
    if (!camera_map(camera, camera_from_world(camera, world), &on_window)) {
        return false;
    }
    *pixel = camera_window_to_pixel(camera, on_window);
    return true;
}

Vec3 camera_volume_point(const Camera *camera, double x, double y, double depth) {
    return camera_to_world(camera, camera_unmap(camera, window_point(camera->window, x, y), depth));
}

double camera_height_at_target(const Camera *camera) {
    const double height = window_height(camera->window);
    return camera->mapping == MAPPING_PARALLEL ? height : height * camera->pose.distance;
}
