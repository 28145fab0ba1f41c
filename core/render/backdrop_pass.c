#include "core/render/backdrop_pass.h"

#include "core/render/footprint.h"
#include "core/render/model.h"
#include "shaders/layouts.h"

static bool is_empty(Rect rect) {
    return rect.width < 1 || rect.height < 1;
}

static Rect ground_footprint(const Geometry *geometry, const Camera *camera) {
    enum { SIDES = 16 };
    const Axes world = axes_of_world(geometry->up);
    const double reach = geometry->ground_radius / cos(PI / SIDES);
    Vec3 rim[SIDES];
    for (int i = 0; i < SIDES; i++) {
        rim[i] = vec3_along(
            vec3_along(geometry->ground_centre, world.u, reach * cos(2 * PI * i / SIDES)), world.w,
            reach * sin(2 * PI * i / SIDES));
    }
    return footprint_of_points(camera, rim, SIDES);
}

// The box of what casts shadows, carried down the sun's rays to the ground.
static Rect shadow_footprint(const Tile *tile, const Camera *camera) {
    const Geometry *geometry = tile->model->geometry;
    if (geometry->has_sunlit || tile->edited_shaders) {
        return camera->scissor;
    }
    const Vec3 blur = vec3_scale((Vec3){1, 1, 1}, 6 * tile->model->shadow_texel);
    const Box bounds = arrangement_bounds(&tile->arrangement);
    Vec3 corners[8];
    for (int i = 0; i < 8; i++) {
        const Vec3 corner =
            box_corner((Box){vec3_sub(bounds.low, blur), vec3_add(bounds.high, blur)}, i);
        const double height = vec3_dot(vec3_sub(corner, geometry->ground_centre), geometry->up);
        corners[i] =
            vec3_along(corner, geometry->sun, -height / vec3_dot(geometry->sun, geometry->up));
    }
    return footprint_of_points(camera, corners, COUNT_OF(corners));
}

// The four rectangles that are left of `outer` without `inner`.
static void surround(Rect outer, Rect inner, Rect parts[4]) {
    inner = rect_intersect(inner, outer);
    inner = is_empty(inner) ? (Rect){outer.x, outer.y, 0, 0} : inner;
    const double right = inner.x + inner.width;
    const double bottom = inner.y + inner.height;
    parts[0] = (Rect){outer.x, outer.y, outer.width, inner.y - outer.y};
    parts[1] = (Rect){outer.x, inner.y, inner.x - outer.x, inner.height};
    parts[2] = (Rect){right, inner.y, outer.x + outer.width - right, inner.height};
    parts[3] = (Rect){outer.x, bottom, outer.width, outer.y + outer.height - bottom};
}

static void fill_between(Recorder *recorder, const Camera *camera, PipelineKey key, Rect outer,
                         Rect inner, Rect hole) {
    Rect ring[4];
    surround(outer, inner, ring);
    for (size_t i = 0; !is_empty(outer) && i < COUNT_OF(ring); i++) {
        Rect parts[4];
        surround(ring[i], hole, parts);
        for (size_t k = 0; k < COUNT_OF(parts); k++) {
            if (!is_empty(parts[k]) && recorder_pipeline(recorder, key)) {
                recorder_viewport(recorder, camera->viewport, parts[k]);
                vkCmdDraw(recorder->commands, 3, 1, 0, 0);
            }
        }
    }
}

// A software device runs all of a shader for every pixel, so each part of the picture gets the
// cheapest variant that can draw it.
void backdrop_pass_record(Recorder *recorder, const Tile *tile, const Camera *camera,
                          PipelineKey key, Rect hole) {
    const Rect ground =
        tile->edited_shaders ? camera->scissor : ground_footprint(tile->model->geometry, camera);
    const Rect shadow = rect_intersect(shadow_footprint(tile, camera), ground);
    key.program = tile->edited_shaders ? PROGRAM_BACKDROP : PROGRAM_QUICK_BACKDROP;
    key.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    fill_between(recorder, camera, key, shadow, (Rect){0}, hole);
    key.features &= ~(FEATURE_SHADOW | FEATURE_SOFT_SHADOW);
    fill_between(recorder, camera, key, ground, shadow, hole);
    key.features = (key.features & FEATURE_FOG) | FEATURE_ONLY_SKY;
    fill_between(recorder, camera, key, camera->scissor, ground, hole);
}
