// From a pixel of the observer to a value. Each handle moves along a line, a plane or a sphere.
#include "app/picture/handles.h"

#include "core/view/controller.h"
#include "core/view/options.h"

// The pointer's line of sight. One step is one unit of the observer's depth.
typedef struct {
    Vec3 start, step;
} Ray;

// The multiple of `along` that comes nearest to the ray, starting from `from`.
static double slide(Ray ray, Vec3 from, Vec3 along) {
    const Vec3 sight = vec3_unit(ray.step);
    const Vec3 across = vec3_without(along, sight);
    // A line that is seen end on would send the value far for each pixel.
    return vec3_dot(vec3_sub(ray.start, from), across) /
           fmax(vec3_dot(across, across), 0.003 * vec3_dot(along, along));
}

// Of the two places where the ray meets the sphere, that on the handle's side; or the rim.
static Vec3 on_sphere(Ray ray, Vec3 centre, Vec3 handle) {
    const Vec3 sight = vec3_unit(ray.step);
    const Vec3 radius = vec3_sub(handle, centre);
    const Vec3 aside = vec3_without(vec3_sub(ray.start, centre), sight);
    const double deep = sqrt(fmax(vec3_dot(radius, radius) - vec3_dot(aside, aside), 0));
    return vec3_unit(vec3_along(aside, sight, copysign(deep, vec3_dot(radius, sight))));
}

static void drag_pose(const Handles *handles, HandleId id, Ray ray, View *view,
                      const ViewContext *context) {
    view_free_direction(view, context);
    const Camera camera = view_base_camera(view, context);
    const Vec3 handle = handles->items[id].world;
    const Vec3 level =
        vec3_along(ray.start, ray.step, -camera_from_world(&handles->observer, handle).z);
    if (camera.mapping == MAPPING_PARALLEL && !view_has(view, OPTION_HEIGHT)) {
        // It would otherwise follow the distance.
        view_set_number(view, OPTION_HEIGHT, window_height(camera.window));
        view->held.has[OPTION_HEIGHT] = true;
    }
    view_set_pose(view, camera.pose);
    if (id == HANDLE_UP) {
        view->camera.up = on_sphere(ray, camera.pose.eye, handle);
        view_give(view, OPTION_UP);
        VIEW_FORGET(view, OPTION_ROLL);
    } else {
        *(id == HANDLE_EYE ? &view->camera.eye : &view->camera.target) = level;
    }
}

static void drag_plane(const Handle *handle, HandleId id, Ray ray, View *view,
                       const Camera *camera) {
    const Vec3 deeper =
        camera_to_world(camera, camera_unmap(camera, handle->on_window, handle->depth + 1));
    const double depth = handle->depth + slide(ray, handle->world, vec3_sub(deeper, handle->world));
    const double gap = 0.01 * (camera->finite_far - camera->znear);
    const double least = camera->mapping == MAPPING_PARALLEL
                             ? -camera->finite_far
                             : fmin(camera->znear, 1e-3 * camera->pose.distance);
    view_set_number(view, id == HANDLE_NEAR ? OPTION_NEAR : OPTION_FAR,
                    id == HANDLE_NEAR ? clamp(depth, least, camera->finite_far - gap)
                                      : fmax(depth, camera->znear + gap));
}

static void drag_window(const Handle *handle, HandleId id, Ray ray, View *view,
                        const ViewContext *context) {
    const Camera camera = view_base_camera(view, context);
    const Vec3 centre = camera_volume_point(&camera, 0, 0, handle->depth);
    const Vec3 right = vec3_sub(camera_volume_point(&camera, 1, 0, handle->depth), centre);
    const Vec3 top = vec3_sub(camera_volume_point(&camera, 0, 1, handle->depth), centre);
    const double factor =
        id == HANDLE_SHIFT ? 1 : fmax(slide(ray, centre, vec3_sub(handle->world, centre)), 0.02);
    if (id == HANDLE_FOV) {
        control_zoom(view, context, factor);
    } else if (id == HANDLE_ASPECT) {
        if (lens_holds_width(view)) {
            view_give_lens_by(view, context, OPTION_FOV);
        }
        view_set_number(view, OPTION_ASPECT, clamp(camera.aspect * factor, 0.1, 10));
    } else {
        // The mix of the two that looks like the pointer's move, held back where they line up.
        const Vec3 sight = vec3_unit(ray.step);
        const Vec3 a = vec3_without(right, sight);
        const Vec3 b = vec3_without(top, sight);
        const Vec3 move = vec3_sub(ray.start, centre);
        const double aa = vec3_dot(a, a) + 1e-3 * vec3_dot(right, right);
        const double bb = vec3_dot(b, b) + 1e-3 * vec3_dot(top, top);
        const double ab = vec3_dot(a, b);
        const double determinant = 2 * (aa * bb - ab * ab);
        view->camera.shift[0] += (bb * vec3_dot(move, a) - ab * vec3_dot(move, b)) / determinant;
        view->camera.shift[1] += (aa * vec3_dot(move, b) - ab * vec3_dot(move, a)) / determinant;
        view_give(view, OPTION_SHIFT);
    }
}

void handle_drag(const Handles *handles, HandleId id, Point to, View *view,
                 const ViewContext *context) {
    const Handle *handle = &handles->items[id];
    const Camera *observer = &handles->observer;
    const Point pixel = {to.x - handle->at.x + handle->anchor.x - handles->rect.x,
                         to.y - handle->at.y + handle->anchor.y - handles->rect.y};
    const Ray ray = {
        observer->pose.eye,
        axes_to_world(observer->pose.axes,
                      camera_unmap(observer, camera_pixel_to_window(observer, pixel), 1))};
    view_make_plain(view, context);
    view_hold_planes(view, context);
    const Camera camera = view_base_camera(view, context);
    if (id <= HANDLE_UP) {
        drag_pose(handles, id, ray, view, context);
    } else if (id == HANDLE_NEAR || id == HANDLE_FAR) {
        drag_plane(handle, id, ray, view, &camera);
    } else {
        drag_window(handle, id, ray, view, context);
    }
}
