#include "scenes/built_in/built_in.h"

static const double HALF_WIDTH = 2.5;
static const double HALF_DEPTH = 3.2;
static const double EAVES = 3;
static const double RIDGE = 5.1;
static const uint32_t TRIM = 0xffffff;

// On a wall that faces the current place's +z, with its centre at the origin.
static void build_window(Builder *builder, double half_width, double half_height) {
    const double x = half_width;
    const double y = half_height;
    builder_color(builder, 0x5f9fd0);
    build_box(builder, (Vec3){-x, -y, 0}, (Vec3){x, y, 0.02});
    builder_color(builder, TRIM);
    const double rim = 0.08;
    const Point outer[] = {
        {-x - rim, -y - rim}, {x + rim, -y - rim}, {x + rim, y + rim}, {-x - rim, y + rim}};
    const Point inner[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}};
    build_pierced(builder, outer, inner, 4, 0, 0.07);
    build_box(builder, (Vec3){-0.025, -y, 0.02}, (Vec3){0.025, y, 0.05});
    build_box(builder, (Vec3){-x, -0.025, 0.02}, (Vec3){x, 0.025, 0.045});
    build_box(builder, (Vec3){-x - 0.15, -y - 0.15, 0}, (Vec3){x + 0.15, -y - rim, 0.14});
}

static void add_openings(Builder *builder) {
    const struct {
        Vec3 centre;
        double facing, half_width, half_height;
    } windows[] = {
        {{1.15, 1.75, HALF_DEPTH}, 0, 0.6, 0.5}, {{0, 3.7, HALF_DEPTH}, 0, 0.33, 0.33},
        {{HALF_WIDTH, 1.75, 1.5}, 90, 0.6, 0.5}, {{HALF_WIDTH, 1.75, -1.5}, 90, 0.6, 0.5},
        {{-HALF_WIDTH, 1.75, 0}, -90, 0.9, 0.5}, {{0, 1.75, -HALF_DEPTH}, 180, 1.1, 0.5},
    };
    for (size_t i = 0; i < COUNT_OF(windows); i++) {
        builder_place(builder, windows[i].centre, windows[i].facing);
        build_window(builder, windows[i].half_width, windows[i].half_height);
    }
    builder_object(builder, "windows");

    builder_place(builder, (Vec3){-1.05, 0.25, HALF_DEPTH}, 0);
    builder_color(builder, TRIM);
    build_box(builder, (Vec3){-0.6, 0, 0}, (Vec3){0.6, 2.15, 0.04});
    builder_color(builder, 0x2f7f86);
    build_box(builder, (Vec3){-0.5, 0.01, 0.04}, (Vec3){0.5, 2.05, 0.07});
    builder_color(builder, 0xf0c050);
    build_ellipsoid(builder, (Vec3){0.36, 1, 0.11}, (Vec3){0.05, 0.05, 0.05}, 10);
    builder_object(builder, "door");
}

static void add_roof(Builder *builder) {
    const double slope = (RIDGE - EAVES) / HALF_WIDTH;
    const double tip = HALF_WIDTH + 0.4;
    const double thick = 0.22;
    const Point slab[] = {{0, RIDGE},
                          {tip, RIDGE - slope * tip},
                          {tip, RIDGE - slope * tip + thick},
                          {0, RIDGE + thick}};
    builder_color(builder, 0xc8604a);
    for (int side = 0; side < 2; side++) {
        builder_place(builder, (Vec3){0, 0, 0}, 180 * side);
        build_prism(builder, slab, COUNT_OF(slab), -HALF_DEPTH - 0.35, HALF_DEPTH + 0.35);
    }
    builder_object(builder, "roof");

    builder_color(builder, 0xa88a78);
    build_box(builder, (Vec3){0.9, 3.6, -1.9}, (Vec3){1.55, 5.5, -1.25});
    builder_color(builder, 0x6f6660);
    build_box(builder, (Vec3){0.82, 5.5, -1.98}, (Vec3){1.63, 5.64, -1.17});
    builder_object(builder, "chimney");
}

static void add_garden(Builder *builder) {
    builder_color(builder, 0xaaa49a);
    build_box(builder, (Vec3){-1.8, 0, HALF_DEPTH + 0.06}, (Vec3){-0.3, 0.22, HALF_DEPTH + 0.6});
    for (int i = 0; i < 3; i++) {
        const double z = HALF_DEPTH + 0.8 + 0.6 * i;
        build_box(builder, (Vec3){-1.55, 0, z}, (Vec3){-0.55, 0.05, z + 0.45});
    }
    builder_object(builder, "path");

    builder_color(builder, 0xf4f0e6);
    const Point picket[] = {{-0.06, 0}, {0.06, 0}, {0.06, 0.75}, {0, 0.86}, {-0.06, 0.75}};
    for (int i = 0; i < 10; i++) {
        builder_place(builder, (Vec3){0.1 + 0.33 * i, 0, 5.2}, 0);
        build_prism(builder, picket, COUNT_OF(picket), 0, 0.04);
    }
    builder_place(builder, (Vec3){0, 0, 5.2}, 0);
    build_box(builder, (Vec3){0, 0.22, -0.04}, (Vec3){3.17, 0.3, 0});
    build_box(builder, (Vec3){0, 0.56, -0.04}, (Vec3){3.17, 0.64, 0});
    builder_object(builder, "fence");

    builder_copy(builder, "tree", mesh_round_tree(builder, 3.8), (Vec3){-4.3, 0, 2.4}, 20);
    builder_copy(builder, "cypress", mesh_cypress(builder, 3.6), (Vec3){4.1, 0, -3.4}, 0);
}

void scene_house(Scene *scene) {
    Builder builder = builder_start(scene);
    const Point gable[] = {{-HALF_WIDTH, 0.25},
                           {HALF_WIDTH, 0.25},
                           {HALF_WIDTH, EAVES},
                           {0, RIDGE},
                           {-HALF_WIDTH, EAVES}};
    builder_color(&builder, 0xf2e3c6);
    build_prism(&builder, gable, COUNT_OF(gable), -HALF_DEPTH, HALF_DEPTH);
    builder_color(&builder, 0x8f8a84);
    build_box(&builder, (Vec3){-HALF_WIDTH - 0.06, 0, -HALF_DEPTH - 0.06},
              (Vec3){HALF_WIDTH + 0.06, 0.25, HALF_DEPTH + 0.06});
    builder_object(&builder, "walls");
    add_openings(&builder);
    add_roof(&builder);
    add_garden(&builder);
    scene_finish(scene, (Vec3){0, 1, 0});
    scene->key_box = (Box){{-HALF_WIDTH, 0, -HALF_DEPTH}, {HALF_WIDTH, EAVES, HALF_DEPTH}};
}
