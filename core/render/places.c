#include "core/render/places.h"

#include "core/camera/mistakes.h"

#include <string.h>

static bool sees_direction(const Camera *camera, Vec3 local) {
    // A panorama's window may fall short of a full turn by its rounding.
    const double slack = 1e-9;
    const ViewWindow w = camera->window;
    Point at;
    return camera_map(camera, local, &at) &&
           window_contains(
               (ViewWindow){w.left - slack, w.right + slack, w.bottom - slack, w.top + slack}, at);
}

// The window's edge is no rim where the picture goes on beyond it, as at a panorama's seam.
static void find_rim(ClipVolume *volume) {
    const Camera *camera = volume->camera;
    Vec3 last = camera_unmap(camera, window_point(camera->window, -1, -1), 1);
    for (int i = 1; i <= RIM_POINTS; i++) {
        const double along = 8.0 * i / RIM_POINTS;
        const double x = clamp(fmin(along - 1, 5 - along), -1, 1);
        const double y = clamp(fmin(along - 3, 7 - along), -1, 1);
        const Vec3 here = camera_unmap(camera, window_point(camera->window, x, y), 1);
        const Axes axes = axes_looking(here, (Vec3){0, 1, 0});
        bool is_rim = false;
        for (int k = 0; k < 4; k++) {
            const Vec3 aside = vec3_rotate(axes.u, axes.w, 20 + 90 * k);
            is_rim = is_rim || !sees_direction(camera, vec3_along(here, aside, 1e-5));
        }
        if (is_rim) {
            volume->rim[volume->rim_count++] = here;
            volume->rim_step = fmax(volume->rim_step, vec3_angle(here, last));
        }
        last = here;
    }
}

// The planes of clip space, taken back to the world through the matrices that the device gets.
static Frustum frustum_with_mistake(const Camera *camera) {
    const CameraMatrices used = camera_matrices(camera, camera->pose.eye);
    const Mat4d view =
        mat4d_multiply(mat4d_widen(used.view), mat4d_move(vec3_scale(camera->pose.eye, -1)));
    const Mat4d to_clip = mat4d_multiply(mat4d_widen(used.projection), view);
    Frustum frustum;
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Vec4 plane = {clip_margin(camera, (Vec4){1, 0, 0, 0}, side),
                            clip_margin(camera, (Vec4){0, 1, 0, 0}, side),
                            clip_margin(camera, (Vec4){0, 0, 1, 0}, side),
                            clip_margin(camera, (Vec4){0, 0, 0, 1}, side)};
        frustum.planes[side] = mat4d_pull_plane(&to_clip, plane);
    }
    return frustum;
}

void clip_volume_make(ClipVolume *volume, const Camera *camera, const View *view) {
    *volume = (ClipVolume){.camera = camera};
    Camera limited = *camera;
    limited.zfar = camera->mistake == MISTAKE_KEEP_Z ? camera->finite_far : camera->zfar;
    const Frustum frustum =
        camera->mistake == MISTAKE_NONE ? frustum_of(camera) : frustum_with_mistake(&limited);
    view_cuts(view, volume->planes);
    memcpy(volume->planes + CUT_COUNT, frustum.planes, sizeof frustum.planes);
    const Vec3 back = camera->pose.axes.w;
    volume->planes[EYE_PLANE] =
        camera->mapping == MAPPING_PARALLEL
            ? (Vec4){0, 0, 0, 1}
            : (Vec4){-back.x, -back.y, -back.z, vec3_dot(back, camera->pose.eye)};
    if (mapping_is_curved(camera->mapping)) {
        find_rim(volume);
    }
}

void clip_volume_enter(ClipVolume *volume, mat4s world) {
    volume->world = mat4d_widen(world);
    volume->stretch = largest_stretch(&world);
    for (size_t i = 0; i < COUNT_OF(volume->planes); i++) {
        volume->own_planes[i] = plane_pulled(volume->planes[i], &volume->world);
    }
}

// A sphere in the world, against a curved camera's near and far spheres and its rim.
static Place place_by_rim(const ClipVolume *volume, Vec3 centre, double radius) {
    const Camera *camera = volume->camera;
    const Vec3 local = camera_from_world(camera, centre);
    const double distance = vec3_length(local);
    if (distance + radius < camera->znear || distance - radius > camera->zfar) {
        return PLACE_CULLED;
    }
    if (distance <= radius) {
        return PLACE_CROSSING;
    }
    // The rim may pass between two of its points.
    const double reach = distance * cos(hypot(asin(radius / distance), 0.6 * volume->rim_step));
    for (size_t i = 0; i < volume->rim_count; i++) {
        if (vec3_dot(volume->rim[i], local) > reach) {
            return PLACE_CROSSING;
        }
    }
    if (volume->rim_count > 0 && !sees_direction(camera, local)) {
        return PLACE_CULLED;
    }
    return distance - radius < camera->znear || distance + radius > camera->zfar ? PLACE_CROSSING
                                                                                 : PLACE_INSIDE;
}

static Place place_by_planes(const ClipVolume *volume, Vec3 centre, Vec3 half, double radius) {
    const Vec4 *planes = volume->own_planes + CUT_COUNT;
    const Mistake mistake = volume->camera->mistake;
    const Place ahead = planes_place(volume->own_planes + EYE_PLANE, 1, centre, half, radius);
    if (mistake_bends_triangles(mistake) && ahead == PLACE_CROSSING) {
        // It may land anywhere.
        return PLACE_CROSSING;
    }
    if (mistake != MISTAKE_NO_NEAR_CLIP) {
        return planes_place(planes, SIDE_COUNT, centre, half, radius);
    }
    // Depth clips nothing, and what is behind the eye is drawn too, mirrored.
    const double sign = ahead == PLACE_CULLED ? -1 : 1;
    Vec4 sides[SIDE_NEAR];
    for (int i = 0; i < SIDE_NEAR; i++) {
        sides[i] =
            (Vec4){sign * planes[i].x, sign * planes[i].y, sign * planes[i].z, sign * planes[i].w};
    }
    return planes_place(sides, SIDE_NEAR, centre, half, radius);
}

static Place place_of_solid(const ClipVolume *volume, Vec3 centre, Vec3 half, double radius) {
    const Place by_cuts = planes_place(volume->own_planes, CUT_COUNT, centre, half, radius);
    const Place by_camera = mapping_is_curved(volume->camera->mapping)
                                ? place_by_rim(volume, mat4d_project(&volume->world, centre),
                                               volume->stretch * (vec3_length(half) + radius))
                                : place_by_planes(volume, centre, half, radius);
    return by_cuts > by_camera ? by_cuts : by_camera;
}

Place place_of_box(const ClipVolume *volume, Box box) {
    return place_of_solid(volume, box_centre(box), vec3_scale(vec3_sub(box.high, box.low), 0.5), 0);
}

Place place_of_instance(const ClipVolume *volume, const Instance *instance, Cylinder shape) {
    return place_of_solid(volume, instance_centre(instance, shape), (Vec3){0, 0, 0},
                          instance_radius(instance, shape));
}

void count_places(const Arrangement *arrangement, const Camera *camera, const View *view,
                  size_t counts[PLACE_COUNT]) {
    const Geometry *geometry = arrangement->geometry;
    ClipVolume volume;
    clip_volume_make(&volume, camera, view);
    counts[PLACE_INSIDE] = counts[PLACE_CROSSING] = counts[PLACE_CULLED] = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh == NONE) {
            continue;
        }
        clip_volume_enter(&volume, arrangement_world(arrangement, (int)i));
        const Cylinder shape = cylinder_round(geometry->meshes.items[object->mesh].bounds);
        for (size_t k = 0; k < object->instance_count; k++) {
            counts[place_of_instance(
                &volume, &geometry->instances.items[object->first_instance + k], shape)]++;
        }
        counts[place_of_box(&volume, object->bounds)] += object->instance_count == 0;
    }
}
