#include "scenes/built_in/built_in.h"

int mesh_cypress(Builder *builder, double height) {
    const double h = height;
    builder_color(builder, 0x6b4f3a);
    build_rod(builder, (Vec3){0, 0, 0}, (Vec3){0, 0.15 * h, 0}, 0.025 * h, 0.02 * h, 6);
    builder_color(builder, 0x4f8660);
    const Point crown[] = {{0, 0.1 * h},         {0.09 * h, 0.14 * h}, {0.125 * h, 0.3 * h},
                           {0.11 * h, 0.55 * h}, {0.06 * h, 0.82 * h}, {0, h}};
    build_lathe(builder, crown, COUNT_OF(crown), 10);
    return builder_mesh(builder);
}

int mesh_round_tree(Builder *builder, double height) {
    const double h = height;
    builder_color(builder, 0x7a5a40);
    build_rod(builder, (Vec3){0, 0, 0}, (Vec3){0, 0.55 * h, 0}, 0.045 * h, 0.03 * h, 10);
    const struct {
        Vec3 centre;
        double radius;
        uint32_t color;
    } tufts[] = {{{0, 0.74, 0}, 0.26, 0x6fa463},
                 {{0.17, 0.6, 0.06}, 0.18, 0x629758},
                 {{-0.15, 0.58, -0.04}, 0.19, 0x7cae68}};
    for (size_t i = 0; i < COUNT_OF(tufts); i++) {
        const double radius = tufts[i].radius * h;
        builder_color(builder, tufts[i].color);
        build_ellipsoid(builder, vec3_scale(tufts[i].centre, h), (Vec3){radius, radius, radius},
                        16);
    }
    return builder_mesh(builder);
}

int mesh_chair(Builder *builder) {
    builder_color(builder, 0xb98550);
    for (int leg = 0; leg < 4; leg++) {
        const double x = leg & 1 ? 0.19 : -0.19;
        const double z = leg & 2 ? 0.19 : -0.19;
        build_box(builder, (Vec3){x - 0.02, 0, z - 0.02},
                  (Vec3){x + 0.02, z < 0 ? 0.92 : 0.43, z + 0.02});
    }
    build_box(builder, (Vec3){-0.17, 0.76, -0.2}, (Vec3){0.17, 0.9, -0.18});
    build_box(builder, (Vec3){-0.17, 0.6, -0.2}, (Vec3){0.17, 0.66, -0.18});
    builder_color(builder, 0x3f8c96);
    build_box(builder, (Vec3){-0.225, 0.43, -0.225}, (Vec3){0.225, 0.48, 0.225});
    return builder_mesh(builder);
}

void scene_finish_from(Scene *scene, Vec3 eye, Vec3 target) {
    scene_finish(scene, (Vec3){0, 1, 0});
    scene->subject.home_target = target;
    scene->subject.home_direction = vec3_unit(vec3_sub(eye, target));
    scene->subject.home_distance = vec3_distance(eye, target);
}
