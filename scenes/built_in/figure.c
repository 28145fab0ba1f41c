#include "scenes/built_in/built_in.h"

#include <stdio.h>

static const uint32_t SKIN = 0xe2a884;
static const uint32_t HAIR = 0x5a3a2a;
static const uint32_t COAT = 0x3f8c96;
static const double EYE_LEVEL = 1.6;

typedef struct {
    Vec3 centre, radii;
    uint32_t color;
} Blob;

// A blob off the middle is built on both sides.
static void build_mirrored(Builder *builder, const Blob *blobs, size_t count, int sides) {
    for (size_t i = 0; i < count; i++) {
        Vec3 centre = blobs[i].centre;
        builder_color(builder, blobs[i].color);
        build_ellipsoid(builder, centre, blobs[i].radii, sides);
        if (centre.x != 0) {
            centre.x = -centre.x;
            build_ellipsoid(builder, centre, blobs[i].radii, sides);
        }
    }
}

// The nose stands well forward and the ears well back, which is what a wide lens exaggerates.
static void add_head(Builder *builder) {
    const Blob skull[] = {
        {{0, -0.005, 0}, {0.088, 0.118, 0.1}, SKIN},
        {{0, 0.035, -0.022}, {0.096, 0.1, 0.106}, HAIR},
    };
    const Blob features[] = {
        {{0, -0.018, 0.105}, {0.016, 0.03, 0.028}, 0xe49c7c},
        {{0, -0.031, 0.12}, {0.019, 0.017, 0.024}, 0xe49c7c},
        {{0.092, -0.008, -0.012}, {0.016, 0.03, 0.014}, 0xe49c7c},
        {{0.034, 0.008, 0.082}, {0.019, 0.014, 0.014}, 0xffffff},
        {{0.034, 0.008, 0.0925}, {0.009, 0.009, 0.005}, 0x2f5f8f},
        {{0.034, 0.008, 0.0958}, {0.0045, 0.0045, 0.0025}, 0x101418},
        {{0.035, 0.033, 0.085}, {0.021, 0.0045, 0.008}, HAIR},
        {{0, 0.128, -0.07}, {0.04, 0.036, 0.04}, HAIR},
    };
    builder_place(builder, (Vec3){0, EYE_LEVEL, 0}, 0);
    build_mirrored(builder, skull, COUNT_OF(skull), 56);
    build_mirrored(builder, features, COUNT_OF(features), 20);

    enum { MOUTH_STEPS = 10 };
    builder_color(builder, 0xb5534c);
    Vec3 last = {0, 0, 0};
    for (int i = 0; i <= MOUTH_STEPS; i++) {
        const double t = 2.0 * i / MOUTH_STEPS - 1;
        Vec3 at = {0.028 * t, -0.071 + 0.011 * t * t, 0};
        const Vec3 on_skull = {at.x / skull[0].radii.x, (at.y + 0.005) / skull[0].radii.y, 0};
        at.z = skull[0].radii.z * sqrt(1 - vec3_dot(on_skull, on_skull));
        build_ellipsoid(builder, at, (Vec3){0.0035, 0.0035, 0.0035}, 10);
        if (i > 0) {
            build_rod(builder, last, at, 0.0035, 0.0035, 10);
        }
        last = at;
    }
    builder_object(builder, "head");
}

static void add_body(Builder *builder) {
    builder_color(builder, SKIN);
    build_rod(builder, (Vec3){0, 1.4, -0.015}, (Vec3){0, 1.54, -0.01}, 0.046, 0.042, 20);
    const Blob body[] = {
        {{0, 1.445, -0.012}, {0.075, 0.028, 0.072}, 0xf0c050},
        {{0, 1.34, -0.02}, {0.215, 0.105, 0.105}, COAT},
        {{0, 1.13, -0.015}, {0.18, 0.31, 0.125}, COAT},
        {{0.205, 1.1, -0.02}, {0.052, 0.3, 0.056}, COAT},
        {{0.21, 0.79, -0.01}, {0.03, 0.06, 0.04}, SKIN},
        {{0.085, 0.52, -0.015}, {0.078, 0.5, 0.085}, 0x39455c},
        {{0.085, 0.04, 0.035}, {0.052, 0.04, 0.125}, 0x4a342a},
    };
    build_mirrored(builder, body, COUNT_OF(body), 28);
    builder_object(builder, "body");
}

void scene_figure(Scene *scene) {
    Builder builder = builder_start(scene);
    add_head(&builder);
    add_body(&builder);

    // Things behind the figure show how a long lens pulls the background in.
    const int tree = mesh_round_tree(&builder, 2.7);
    builder_color(&builder, 0x39455c);
    build_rod(&builder, (Vec3){0, 0, 0}, (Vec3){0, 1.7, 0}, 0.025, 0.018, 10);
    builder_color(&builder, 0xffe9a8);
    build_ellipsoid(&builder, (Vec3){0, 1.77, 0}, (Vec3){0.08, 0.08, 0.08}, 16);
    const int lamp = builder_mesh(&builder);
    char name[32];
    for (int i = 0; i < 6; i++) {
        const double side = i % 2 ? 1 : -1;
        const double z = -1.3 - 0.85 * i;
        snprintf(name, sizeof name, "lamp %d", i + 1);
        builder_copy(&builder, name, lamp, (Vec3){side * 0.62, 0, z}, 0);
        snprintf(name, sizeof name, "tree %d", i + 1);
        builder_copy(&builder, name, tree, (Vec3){-side * 1.9, 0, z - 0.5}, 70 * i);
    }
    scene_finish_from(scene, (Vec3){0.08, EYE_LEVEL, 0.78}, (Vec3){0, EYE_LEVEL - 0.01, 0.07});
    scene->geometry.sun = direction_from_angles(-30, 32);
    scene->subject.clearance = 0.04;
    scene->key_box = (Box){{-0.11, EYE_LEVEL - 0.13, -0.13}, {0.11, EYE_LEVEL + 0.16, 0.14}};
}
