#include "scenes/built_in/built_in.h"

#include <stdio.h>

static const double HALF = 3;
static const double CEILING = 2.9;
static const double WALL = 0.12;

static void add_floor_and_beams(Builder *builder) {
    enum { TILES = 10 };
    const double side = 2 * HALF / TILES;
    for (int i = 0; i < TILES * TILES; i++) {
        const int row = i / TILES;
        const Vec3 corner = {-HALF + side * (i % TILES), -0.1, -HALF + side * row};
        builder_color(builder, (i + row) % 2 ? 0xece4d4 : 0x66707c);
        build_box(builder, corner, (Vec3){corner.x + side, 0, corner.z + side});
    }
    builder_object(builder, "floor");

    // Open to the sky, so that the sun gets in and the room can be seen into from above.
    builder_color(builder, 0xa9784c);
    for (int i = -3; i <= 3; i++) {
        build_box(builder, (Vec3){-HALF - 0.3, CEILING, 0.85 * i - 0.05},
                  (Vec3){HALF + 0.3, CEILING + 0.16, 0.85 * i + 0.05});
    }
    builder_object(builder, "beams");
}

// A wall at the place's -z, with an opening that is a door if it starts at the floor.
static void build_wall(Builder *builder, uint32_t color, Point low, Point high) {
    const Point outer[] = {
        {-HALF, -0.1}, {HALF + WALL, -0.1}, {HALF + WALL, CEILING}, {-HALF, CEILING}};
    const Point hole[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    builder_color(builder, color);
    build_pierced(builder, outer, hole, 4, -HALF - WALL, -HALF);
    const double rim = 0.09;
    const Point frame[] = {{low.x - rim, low.y - rim},
                           {high.x + rim, low.y - rim},
                           {high.x + rim, high.y + rim},
                           {low.x - rim, high.y + rim}};
    builder_color(builder, 0xffffff);
    build_pierced(builder, frame, hole, 4, -HALF, -HALF + 0.04);
    if (low.y > 0.1) {
        const Point middle = {(low.x + high.x) / 2, (low.y + high.y) / 2};
        build_box(builder, (Vec3){middle.x - 0.02, low.y, -HALF - 0.07},
                  (Vec3){middle.x + 0.02, high.y, -HALF - 0.03});
        build_box(builder, (Vec3){low.x, middle.y - 0.02, -HALF - 0.06},
                  (Vec3){high.x, middle.y + 0.02, -HALF - 0.04});
    }
}

static void build_painting(Builder *builder, double x, uint32_t ground, uint32_t disc) {
    builder_color(builder, 0x4a342a);
    build_box(builder, (Vec3){x - 0.45, 1.2, -HALF}, (Vec3){x + 0.45, 2.2, -HALF + 0.03});
    builder_color(builder, ground);
    build_box(builder, (Vec3){x - 0.4, 1.25, -HALF + 0.03}, (Vec3){x + 0.4, 2.15, -HALF + 0.04});
    builder_color(builder, disc);
    build_rod(builder, (Vec3){x, 1.7, -HALF + 0.04}, (Vec3){x, 1.7, -HALF + 0.05}, 0.27, 0.27, 32);
}

static void build_bookcase(Builder *builder, double x) {
    static const uint32_t SPINES[] = {0xc8604a, 0x3f8c96, 0xf0c050, 0x39455c, 0xece4d4};
    builder_color(builder, 0xb98550);
    for (int side = -1; side <= 1; side += 2) {
        build_box(builder, (Vec3){x + side * 0.7, 0, -HALF},
                  (Vec3){x + side * 0.74, 2.08, -HALF + 0.32});
    }
    for (int shelf = 0; shelf <= 5; shelf++) {
        const double y = 0.04 + 0.4 * shelf;
        builder_color(builder, 0xb98550);
        build_box(builder, (Vec3){x - 0.7, y, -HALF}, (Vec3){x + 0.7, y + 0.04, -HALF + 0.3});
        for (int book = 0; shelf < 5 && book < 8 + shelf * 3 % 5; book++) {
            const double left = x - 0.68 + 0.1 * book;
            builder_color(builder, SPINES[(book * 3 + shelf * 2) % 5]);
            build_box(builder, (Vec3){left, y + 0.04, -HALF + 0.03},
                      (Vec3){left + 0.09, y + 0.26 + 0.025 * (book * 7 % 4), -HALF + 0.25});
        }
    }
}

static void add_walls(Builder *builder) {
    build_wall(builder, 0xf2e3c6, (Point){-0.9, 0.95}, (Point){0.9, 2.3});
    build_painting(builder, -2, 0x3f8c96, 0xf0c050);
    build_painting(builder, 2, 0xf0c050, 0xc8604a);
    builder_object(builder, "front wall");

    builder_place(builder, (Vec3){0, 0, 0}, -90);
    build_wall(builder, 0xa9c6c0, (Point){0.8, 0.95}, (Point){2.2, 2.3});
    build_bookcase(builder, -1.2);
    builder_object(builder, "right wall");

    builder_place(builder, (Vec3){0, 0, 0}, 180);
    build_wall(builder, 0xf2e3c6, (Point){-0.5, 0.001}, (Point){0.5, 2.15});
    build_painting(builder, 1.8, 0x39455c, 0xece4d4);
    builder_object(builder, "back wall");

    builder_place(builder, (Vec3){0, 0, 0}, 90);
    build_wall(builder, 0xe0a48c, (Point){-2.2, 0.95}, (Point){-0.8, 2.3});
    builder_color(builder, 0x4d6490);
    build_box(builder, (Vec3){0, 0, -HALF + 0.25}, (Vec3){1.8, 0.45, -HALF + 0.9});
    build_box(builder, (Vec3){0, 0, -HALF + 0.02}, (Vec3){1.8, 0.9, -HALF + 0.25});
    build_box(builder, (Vec3){-0.2, 0, -HALF + 0.02}, (Vec3){0, 0.65, -HALF + 0.92});
    build_box(builder, (Vec3){1.8, 0, -HALF + 0.02}, (Vec3){2, 0.65, -HALF + 0.92});
    builder_object(builder, "left wall");
}

static void add_furniture(Builder *builder) {
    const Vec3 table = {0, 0, -1.6};
    const Point pedestal[] = {{0, 0},      {0.32, 0},   {0.3, 0.04},  {0.05, 0.1},
                              {0.05, 0.7}, {0.62, 0.7}, {0.62, 0.75}, {0, 0.75}};
    const Point vase[] = {{0, 0.75},    {0.06, 0.75}, {0.11, 0.84}, {0.1, 0.92},
                          {0.04, 1.02}, {0.05, 1.08}, {0, 1.06}};
    builder_color(builder, 0xb98550);
    build_lathe(builder, pedestal, COUNT_OF(pedestal), 40);
    builder_color(builder, 0xc8604a);
    build_lathe(builder, vase, COUNT_OF(vase), 24);
    builder_copy(builder, "table", builder_mesh(builder), table, 0);

    const int chair = mesh_chair(builder);
    char name[32];
    for (int i = 0; i < 3; i++) {
        const double facing = 90.0 * (i - 1);
        snprintf(name, sizeof name, "chair %d", i + 1);
        builder_copy(builder, name, chair,
                     vec3_along(table, direction_from_angles(facing, 0), -0.8), facing);
    }
    builder_copy(builder, "plant", mesh_round_tree(builder, 1.7), (Vec3){2.3, 0, 2.3}, 0);
}

void scene_room(Scene *scene) {
    Builder builder = builder_start(scene);
    add_furniture(&builder);
    add_walls(&builder);
    add_floor_and_beams(&builder);
    scene_finish_from(scene, (Vec3){0, 1.4, 1}, (Vec3){0, 1.4, -1.6});
    scene->geometry.sun = direction_from_angles(25, 58);
    scene->subject.clearance = 0.05;
    scene->key_box = (Box){{-HALF, 0, -HALF}, {HALF, CEILING, HALF}};
}
