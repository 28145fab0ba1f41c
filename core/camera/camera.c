#include "core/camera/camera.h"

Vec3 camera_from_world(const Camera *camera, Vec3 world) {
    return axes_from_world(camera->pose.axes, vec3_sub(world, camera->pose.eye));
}

Vec3 camera_to_world(const Camera *camera, Vec3 local) {
    return vec3_add(camera->pose.eye, axes_to_world(camera->pose.axes, local));
}

double camera_depth(const Camera *camera, Vec3 local) {
    return mapping_is_curved(camera->mapping) ? vec3_length(local) : -local.z;
}

// An oblique camera first slides each point along its slanted ray.
bool camera_map(const Camera *camera, Vec3 local, Point *on_window) {
    const Vec3 slant = {camera->slant.x, camera->slant.y, 0};
    const Vec3 slid = vec3_along(local, slant, -local.z - camera->pose.distance);
    return mapping_kind(camera->mapping)->map(slid, on_window);
}

Vec3 camera_unmap(const Camera *camera, Point on_window, double depth) {
    const Vec3 slant = {camera->slant.x, camera->slant.y, 0};
    return vec3_along(mapping_kind(camera->mapping)->unmap(on_window, depth), slant,
                      camera->pose.distance - depth);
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

Vec3 camera_landmark(const Camera *camera, int index, double depth) {
    return camera_volume_point(camera, index == 1, index == 2, depth);
}
