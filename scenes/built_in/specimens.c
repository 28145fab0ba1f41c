// Small scenes that each isolate one thing that the pipeline does.
#include "scenes/built_in/built_in.h"

#include <stdio.h>

void scene_sphere(Scene *scene) {
    Builder builder = builder_start(scene);
    builder_color(&builder, 0xf0a860);
    build_ellipsoid(&builder, (Vec3){0, 0, 0}, (Vec3){1, 1, 1}, 96);
    builder_object(&builder, "sphere");
    scene_finish(scene, (Vec3){0, 1, 0});
    scene->key_box = (Box){{-0.8, -0.8, -0.8}, {0.8, 0.8, 0.8}};
}

void scene_triangle(Scene *scene) {
    Builder builder = builder_start(scene);
    builder_color(&builder, 0x6fb7c9);
    build_sheet(&builder, (const Vec3[]){{0.7, -0.6, 5.6}, {3.6, 2.9, -1.2}, {-3.2, -0.9, -3.4}},
                3);
    builder_object(&builder, "triangle");
    scene_finish_from(scene, (Vec3){0, 0, 5}, (Vec3){0, 0, 0});
}

// Two long cards that pass through each other half way along.
void scene_crossing(Scene *scene) {
    Builder builder = builder_start(scene);
    builder_color(&builder, 0xf0a860);
    build_sheet(&builder,
                (const Vec3[]){{-1.2, 0.3, 3}, {3.5, 0.3, -7}, {3.5, 1.7, -7}, {-1.2, 1.7, 3}}, 4);
    builder_object(&builder, "receding card");
    builder_color(&builder, 0x6fb7c9);
    build_sheet(&builder, (const Vec3[]){{-2, 0, -2}, {3.4, 0, -2}, {3.4, 2, -2}, {-2, 2, -2}}, 4);
    builder_object(&builder, "facing card");
    scene_finish_from(scene, (Vec3){1.2, 1.6, 9}, (Vec3){0.4, 1, -2});
    scene->subject.clearance = 0.2;
}

// Green cards, each with a red one just behind it. Red is drawn first, so it also wins a tie.
void scene_z_fighting(Scene *scene) {
    static const double DISTANCES[] = {1, 3, 10, 30, 100, 300, 1000, 3000, 9000};
    const double gap = 2e-4;
    Builder builder = builder_start(scene);
    for (size_t i = 0; i < COUNT_OF(DISTANCES); i++) {
        const size_t row = i / 3;
        const Vec3 centre = {0.23 * ((double)(i % 3) - 1), 0.23 * (1 - (double)row) - 0.03, -1};
        for (int front = 0; front < 2; front++) {
            Vec3 corners[4];
            for (int k = 0; k < 4; k++) {
                const Point side = {k == 1 || k == 2 ? 0.1 : -0.1, k >= 2 ? 0.1 : -0.1};
                // Leaning a little, so that the depth steps cross it as stripes.
                const double lean = 1 / (1 + 0.012 * side.x + 0.006 * side.y);
                corners[k] = vec3_scale(vec3_add(centre, (Vec3){side.x, side.y, 0}),
                                        DISTANCES[i] * lean * (front ? 1 : 1 + gap));
            }
            builder_color(&builder, front ? 0x4fc878 : 0xf04848);
            build_sheet(&builder, corners, 4);
        }
        SceneLabel label = {.at =
                                vec3_scale(vec3_add(centre, (Vec3){-0.1, -0.1, 0}), DISTANCES[i])};
        snprintf(label.text, sizeof label.text, "%g", DISTANCES[i]);
        ARRAY_PUSH(scene->labels, label);
    }
    builder.mesh.material.unlit = true;
    builder_object(&builder, "cards");
    scene_finish_from(scene, (Vec3){0, 0, 0}, (Vec3){0, 0, -30});
    scene->geometry.ground_radius = 1e-3;
    scene->has_fighting_cards = true;
}
