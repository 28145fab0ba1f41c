#include "core/svg/projector.h"

#include <string.h>

Rect tile_picture(const Tile *tile) {
    return rect_intersect(rect_moved(tile->camera.scissor, tile->rect.x, tile->rect.y),
                          tile->shown);
}

static Mat4d world_to_pixels(const Tile *tile) {
    const Camera *camera = &tile->camera;
    Mat4d turn;
    mat4d_invert(mat4d_from_axes(camera->pose.axes), &turn);
    const Mat4d view = mat4d_multiply(turn, mat4d_move(vec3_scale(camera->pose.eye, -1)));

    const Point slant = camera->slant;
    const double distance = camera->pose.distance;
    const Mat4d parallel = {{{1, 0, -slant.x, -slant.x * distance},
                             {0, 1, -slant.y, -slant.y * distance},
                             {0, 0, -1, 0},
                             {0, 0, 0, 1}}};
    const Mat4d perspective = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, -1}, {0, 0, -1, 0}}};

    const Point zero = camera_window_to_pixel(camera, (Point){0, 0});
    const Point one = camera_window_to_pixel(camera, (Point){1, 1});
    const Mat4d place = mat4d_affine((Vec3){one.x - zero.x, one.y - zero.y, 1},
                                     (Vec3){zero.x + tile->rect.x, zero.y + tile->rect.y, 0});
    return mat4d_multiply(
        place, mat4d_multiply(camera->mapping == MAPPING_PARALLEL ? parallel : perspective, view));
}

static void add_bound(Projector *projector, Vec4 plane) {
    projector->bounds[projector->bound_count++] = plane;
}

static Projector projector_after(const Tile *tile, Mat4d first) {
    Projector projector = {.matrix = mat4d_multiply(world_to_pixels(tile), first)};
    mat4d_invert(projector.matrix, &projector.inverse);
    projector.eye = mat4d_apply(&projector.inverse, (Vec4){0, 0, -1, 0});

    const Rect rect = tile_picture(tile);
    const Vec4 sides[] = {{1, 0, 0, -rect.x},
                          {-1, 0, 0, rect.x + rect.width},
                          {0, 1, 0, -rect.y},
                          {0, -1, 0, rect.y + rect.height}};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        add_bound(&projector, mat4d_pull_plane(&projector.matrix, sides[i]));
    }
    projector.rim_count = projector.bound_count;
    const Frustum frustum = frustum_of(&tile->camera);
    add_bound(&projector, mat4d_pull_plane(&first, frustum.planes[SIDE_NEAR]));
    add_bound(&projector, mat4d_pull_plane(&first, frustum.planes[SIDE_FAR]));
    return projector;
}

Projector projector_for_sketch(const Tile *tile) {
    return projector_after(tile, mat4d_identity());
}

static void add_clip_options(Projector *projector, const View *view) {
    Vec4 cuts[CUT_COUNT];
    view_cuts(view, cuts);
    for (int i = 0; i < CUT_COUNT; i++) {
        if (cuts[i].x != 0 || cuts[i].y != 0 || cuts[i].z != 0) {
            add_bound(projector, cuts[i]);
        }
    }
}

Projector projector_for_scene(const Tile *tile) {
    const Morph *morph = tile->morph;
    Projector projector = projector_after(tile, morph ? mat4d_multiply(morph->display, morph->stage)
                                                      : mat4d_identity());
    if (morph && morph->cuts) {
        const Frustum kept = frustum_of(&morph->kept);
        for (int side = 0; side < SIDE_COUNT; side++) {
            add_bound(&projector, kept.planes[side]);
        }
        add_bound(&projector, mat4d_pull_plane(&morph->stage, (Vec4){0, 0, 0, 1}));
    }
    add_clip_options(&projector, tile->view);
    return projector;
}

// Rounding must not decide the fate of a face that lies in the plane.
static double inside_by(Vec4 plane, Vec3 point) {
    const double value = vec4_dot(plane, vec4_point(point));
    const double size = fabs(plane.x * point.x) + fabs(plane.y * point.y) + fabs(plane.z * point.z);
    return fabs(value) < 1e-12 * size ? 0 : value;
}

bool planes_keep(const Vec4 *planes, size_t count, Vec3 from, Vec3 to, Span *span) {
    for (size_t i = 0; i < count; i++) {
        if (!span_keep(span, inside_by(planes[i], from), inside_by(planes[i], to))) {
            return false;
        }
    }
    return true;
}

size_t projector_triangle(const Projector *projector, Vec3 corners[MOST_CORNERS]) {
    size_t count = 3;
    for (size_t k = 0; k < projector->bound_count; k++) {
        Vec3 kept[MOST_CORNERS];
        size_t kept_count = 0;
        for (size_t i = 0; i < count; i++) {
            const Vec3 next = corners[(i + 1) % count];
            const double here = inside_by(projector->bounds[k], corners[i]);
            const double there = inside_by(projector->bounds[k], next);
            if (here >= 0 && kept_count < MOST_CORNERS) {
                kept[kept_count++] = corners[i];
            }
            if (here * there < 0 && kept_count < MOST_CORNERS) {
                kept[kept_count++] = vec3_mix(corners[i], next, here / (here - there));
            }
        }
        count = kept_count;
        memcpy(corners, kept, count * sizeof *kept);
    }
    for (size_t i = 0; i < count; i++) {
        corners[i] = mat4d_project(&projector->matrix, corners[i]);
    }
    return count < 3 ? 0 : count;
}
