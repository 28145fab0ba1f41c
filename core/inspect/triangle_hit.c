#include "core/inspect/triangle_hit.h"

#include "core/camera/mistakes.h"

static double growing_with_distance(const Camera *camera, double stored) {
    return camera->reversed_z ? -stored : stored;
}

SightLine sight_line(const Camera *camera, Vec3 origin, Vec3 world, Vec3 pixel) {
    SightLine line = {.camera = camera};
    if (camera->mistake == MISTAKE_NONE) {
        const Vec3 local = camera_from_world(camera, world);
        Point on_window = {0, 0};
        camera_map(camera, local, &on_window);
        const Vec3 start = camera_unmap(camera, on_window, 0);
        line.start = camera_to_world(camera, start);
        line.step =
            axes_to_world(camera->pose.axes, vec3_sub(camera_unmap(camera, on_window, 1), start));
        line.depth = camera_depth(camera, local);
        return line;
    }
    const CameraMatrices used = camera_matrices(camera, origin);
    line.to_clip =
        mat4d_multiply(mat4d_widen(used.projection),
                       mat4d_multiply(mat4d_widen(used.view), mat4d_move(vec3_scale(origin, -1))));
    line.viewport = mat4d_widen(used.viewport);
    Mat4d to_ndc;
    mat4d_invert(line.viewport, &to_ndc);
    line.ndc = mat4d_project(&to_ndc, pixel);
    line.depth = growing_with_distance(camera, pixel.z);
    return line;
}

bool line_misses_sphere(const SightLine *line, Vec3 centre, double radius) {
    return line->camera->mistake == MISTAKE_NONE &&
           vec3_length(vec3_cross(vec3_sub(centre, line->start), line->step)) >
               1.05 * radius * vec3_length(line->step);
}

// After Moller and Trumbore.
static bool hit_by_ray(const SightLine *line, const Vec3 corners[3], TriangleHit *hit) {
    const Vec3 one = vec3_sub(corners[1], corners[0]);
    const Vec3 two = vec3_sub(corners[2], corners[0]);
    const Vec3 from = vec3_sub(line->start, corners[0]);
    const Vec3 p = vec3_cross(line->step, two);
    const Vec3 q = vec3_cross(from, one);
    const double determinant = vec3_dot(one, p);
    if (determinant == 0) {
        return false;
    }
    const double a = vec3_dot(from, p) / determinant;
    const double b = vec3_dot(line->step, q) / determinant;
    const double depth = vec3_dot(two, q) / determinant;
    *hit = (TriangleHit){vec3_along(line->start, line->step, depth),
                         {1 - a - b, a, b},
                         {1 - a - b, a, b},
                         depth,
                         .passes = depth >= line->camera->znear};
    return true;
}

// The mix of three clip coordinates whose x/w and y/w are those of `ndc`, before it is normalised.
static Vec3 weights_at(Vec3 ndc, const Vec4 c[3]) {
    return vec3_cross(
        (Vec3){c[0].x - ndc.x * c[0].w, c[1].x - ndc.x * c[1].w, c[2].x - ndc.x * c[2].w},
        (Vec3){c[0].y - ndc.y * c[0].w, c[1].y - ndc.y * c[1].w, c[2].y - ndc.y * c[2].w});
}

static bool hit_by_rasterising(const SightLine *line, const Vec3 corners[3], TriangleHit *hit) {
    const Camera *camera = line->camera;
    Vec4 clip[3];
    Vec4 drawn[3];
    for (int k = 0; k < 3; k++) {
        clip[k] = mat4d_apply(&line->to_clip, vec4_point(corners[k]));
        drawn[k] = mistake_in_shader(camera, clip[k], -camera_from_world(camera, corners[k]).z);
    }
    const Vec3 ones = {1, 1, 1};
    const Vec3 own = weights_at(line->ndc, clip);
    const Vec3 mix = weights_at(line->ndc, drawn);
    const double area = vec3_dot(mix, (Vec3){drawn[0].w, drawn[1].w, drawn[2].w});
    if (area == 0 || vec3_dot(own, ones) == 0 || vec3_dot(mix, ones) == 0) {
        return false;
    }
    const double z = vec3_dot(mix, (Vec3){drawn[0].z, drawn[1].z, drawn[2].z}) / area;
    const double stored = mat4d_project(&line->viewport, (Vec3){0, 0, z}).z;
    const bool front = (area > 0) == (camera->api != API_VULKAN);
    const bool culled = camera->mistake == MISTAKE_WINDING && front;
    hit->weights = vec3_scale(own, 1 / vec3_dot(own, ones));
    hit->drawn_weights = vec3_scale(mix, 1 / vec3_dot(mix, ones));
    hit->world = weights_apply(hit->weights, corners);
    hit->depth = growing_with_distance(camera, stored);
    hit->passes = area / vec3_dot(mix, ones) > 0 && stored >= 0 && stored <= 1 && !culled;
    hit->lost = culled || mistake_bends_triangles(camera->mistake);
    return true;
}

bool triangle_hit(const SightLine *line, const Vec3 corners[3], TriangleHit *hit) {
    return (line->camera->mistake == MISTAKE_NONE ? hit_by_ray : hit_by_rasterising)(line, corners,
                                                                                     hit);
}
