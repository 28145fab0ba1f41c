#include "scenes/built_in/built_in.h"

#include <stdio.h>

enum { PAIRS = 10 };
static const double SPACING = 3.2;
static const double AISLE = 2.9;
static const double STEP = 0.3;
static const double COLUMN_TOP = 4.5;
static const double TRACK_START = 9;
static const double TRACK_END = -41;

static int column_mesh(Builder *builder) {
    builder_color(builder, 0xe4d5ba);
    build_box(builder, (Vec3){-0.48, STEP, -0.48}, (Vec3){0.48, STEP + 0.16, 0.48});
    build_box(builder, (Vec3){-0.46, COLUMN_TOP - 0.15, -0.46}, (Vec3){0.46, COLUMN_TOP, 0.46});
    builder_color(builder, 0xf3e8d2);
    const Point shaft[] = {{0, STEP + 0.16},          {0.44, STEP + 0.16},
                           {0.44, STEP + 0.26},       {0.34, STEP + 0.33},
                           {0.28, COLUMN_TOP - 0.38}, {0.42, COLUMN_TOP - 0.15},
                           {0, COLUMN_TOP - 0.15}};
    build_lathe(builder, shaft, COUNT_OF(shaft), 16);
    return builder_mesh(builder);
}

static void add_track(Builder *builder) {
    builder_color(builder, 0x77716c);
    build_box(builder, (Vec3){-1.5, 0, TRACK_END}, (Vec3){1.5, 0.06, TRACK_START});
    builder_object(builder, "track bed");

    builder_color(builder, 0x9a6b45);
    for (int i = 0; TRACK_START - 0.5 - i > TRACK_END; i++) {
        const double z = TRACK_START - 0.5 - i;
        build_box(builder, (Vec3){-1.15, 0.06, z - 0.14}, (Vec3){1.15, 0.14, z + 0.14});
    }
    builder_object(builder, "sleepers");

    builder_color(builder, 0xd5dde8);
    for (int side = -1; side <= 1; side += 2) {
        build_box(builder, (Vec3){side * 0.68, 0.14, TRACK_END},
                  (Vec3){side * 0.76, 0.25, TRACK_START});
    }
    builder_object(builder, "rails");
}

static void add_stonework(Builder *builder) {
    const double front = 0.8;
    const double back = -SPACING * (PAIRS - 1) - 0.8;
    for (int side = -1; side <= 1; side += 2) {
        const double x = side * AISLE;
        builder_color(builder, 0xb9a88e);
        build_box(builder, (Vec3){x - 1.05, 0, back - 0.3},
                  (Vec3){x + 1.05, STEP / 2, front + 0.3});
        builder_color(builder, 0xcdbda2);
        build_box(builder, (Vec3){x - 0.75, STEP / 2, back}, (Vec3){x + 0.75, STEP, front});
        builder_color(builder, 0xe4d5ba);
        build_box(builder, (Vec3){x - 0.38, COLUMN_TOP, back + 0.2},
                  (Vec3){x + 0.38, COLUMN_TOP + 0.42, front - 0.2});
        builder_color(builder, 0xc9704e);
        build_box(builder, (Vec3){x - 0.52, COLUMN_TOP + 0.42, back},
                  (Vec3){x + 0.52, COLUMN_TOP + 0.56, front});
        builder_object(builder, side < 0 ? "left stonework" : "right stonework");
    }
}

void scene_colonnade(Scene *scene) {
    Builder builder = builder_start(scene);
    const int column = column_mesh(&builder);
    const int cypress = mesh_cypress(&builder, 5.6);
    char name[32];
    // Near things first: what they hide is then never shaded.
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int side = -1; side <= 1; side += 2) {
            const char *hand = side < 0 ? "left" : "right";
            snprintf(name, sizeof name, "%s column %d", hand, pair + 1);
            builder_copy(&builder, name, column, (Vec3){side * AISLE, 0, -SPACING * pair}, 0);
            if (pair % 2 == 0) {
                snprintf(name, sizeof name, "%s cypress %d", hand, pair / 2 + 1);
                builder_copy(&builder, name, cypress,
                             (Vec3){side * 6.4, 0, -SPACING * (pair + 0.5)}, 0);
            }
        }
    }
    add_stonework(&builder);
    add_track(&builder);

    scene_finish_from(scene, (Vec3){0.9, 1.6, 11}, (Vec3){0, 1.9, -3});
    scene_set_ground(scene, 1.05);
    scene->subject.clearance = 0.215;
    scene->key_box = (Box){{-AISLE, STEP, -SPACING * (PAIRS - 1)}, {AISLE, COLUMN_TOP, 0}};
}
