#include "core/view/view.h"

View view_default(void) {
    return (View){
        .camera = {.up = {0, 1, 0},
                   .fov = 45,
                   .sensor = {36, 24},
                   .oblique_ratio = 0.75,
                   .oblique_angle = 45,
                   .vpn = {0, 0, 1},
                   .vup = {0, 1, 0}},
        .inspect = {.stage = STAGE_WORLD, .clip_step = 6},
        .scene = {.instances = 10000, .scale = {1, 1, 1}},
        .quality = {.samples = 4},
        .output = {.size = {1280, 720}, .observer = {40, 24}, .divider = {0.5, 0.5}},
    };
}

bool view_has_any(const View *view, OptionList options) {
    while (*options != OPTION_COUNT && !view_has(view, *options)) {
        options++;
    }
    return *options != OPTION_COUNT;
}

Vec3 view_world_up(const View *view) {
    const Vec3 up = view_has(view, OPTION_VUP) ? view->camera.vup : view->camera.up;
    return vec3_axis(up.z > hypot(up.x, up.y) ? 2 : 1);
}

Vec3 view_fixed_direction(const View *view) {
    return axes_to_world(axes_of_world(view_world_up(view)),
                         projection_direction(view->camera.projection));
}

void view_cuts(const View *view, Vec4 planes[CUT_COUNT]) {
    for (int i = 0; i < CUT_COUNT; i++) {
        planes[i] = (Vec4){0, 0, 0, 1};
    }
    for (int i = 0; i < 6 && view_has(view, OPTION_CLIP_BOX); i++) {
        const double sign = i % 2 ? -1 : 1;
        const Vec3 normal = vec3_scale(vec3_axis(i / 2), sign);
        planes[i] = (Vec4){normal.x, normal.y, normal.z, -sign * view->scene.clip_box[i]};
    }
    for (int i = 0; i < 2; i++) {
        const double *given = view->scene.clip_planes[i];
        if (view_has(view, i ? OPTION_SECOND_CLIP_PLANE : OPTION_CLIP_PLANE)) {
            planes[6 + i] = (Vec4){given[0], given[1], given[2], given[3]};
        }
    }
}

OptionId view_cut_by(const View *view, Vec3 world) {
    Vec4 cuts[CUT_COUNT];
    view_cuts(view, cuts);
    for (int i = 0; i < CUT_COUNT; i++) {
        if (vec4_dot(cuts[i], vec4_point(world)) < 0) {
            return i < 6 ? OPTION_CLIP_BOX : i == 6 ? OPTION_CLIP_PLANE : OPTION_SECOND_CLIP_PLANE;
        }
    }
    return OPTION_COUNT;
}
