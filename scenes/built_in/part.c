#include "scenes/built_in/built_in.h"

enum { SEGMENTS = 48 };

typedef enum { OUTLINE_SQUARE, OUTLINE_ARCH, OUTLINE_ROUND } Outline;

// A plate round a bore at the origin. An arch is round above the bore and square below it.
static void build_bored(Builder *builder, Outline outline, double half, double bore, double z0,
                        double z1) {
    Point outer[SEGMENTS];
    Point inner[SEGMENTS];
    for (int i = 0; i < SEGMENTS; i++) {
        const Point ray = {cos(2 * PI * i / SEGMENTS), sin(2 * PI * i / SEGMENTS)};
        const bool round = outline == OUTLINE_ROUND || (outline == OUTLINE_ARCH && ray.y > 0);
        const double reach = round ? half : half / fmax(fabs(ray.x), fabs(ray.y));
        outer[i] = (Point){ray.x * reach, ray.y * reach};
        inner[i] = (Point){ray.x * bore, ray.y * bore};
    }
    build_pierced(builder, outer, inner, SEGMENTS, z0, z1);
}

void scene_part(Scene *scene) {
    const uint32_t casting = 0x7fa3c4;
    const uint32_t brass = 0xe6bd62;
    const double base = 0.4;
    Builder builder = builder_start(scene);

    builder_color(&builder, casting);
    build_box(&builder, (Vec3){-1, 0, -1}, (Vec3){1, base, 1});
    for (int side = -1; side <= 1; side += 2) {
        builder_color(&builder, casting);
        builder_place(&builder, (Vec3){side * 1.5, 0, 0.5}, 0);
        build_box(&builder, (Vec3){-0.5, 0, -1.5}, (Vec3){0.5, base, -0.5});
        builder_turn(&builder, 0, -90);
        build_bored(&builder, OUTLINE_SQUARE, 0.5, 0.2, 0, base);
        builder_color(&builder, brass);
        build_bored(&builder, OUTLINE_ROUND, 0.33, 0.2, base, base + 0.08);
    }
    builder_object(&builder, "base");

    builder_color(&builder, casting);
    builder_place(&builder, (Vec3){0, base + 1.4, 0}, 0);
    build_box(&builder, (Vec3){-0.9, -1.4, -1}, (Vec3){0.9, -0.9, -0.5});
    build_bored(&builder, OUTLINE_ARCH, 0.9, 0.4, -1, -0.5);
    builder_color(&builder, brass);
    build_bored(&builder, OUTLINE_ROUND, 0.62, 0.4, -0.5, -0.15);
    builder_object(&builder, "bearing");

    builder_color(&builder, 0x93b4d2);
    builder_place(&builder, (Vec3){0, base, 0}, -90);
    const Point rib[] = {{-0.5, 0}, {0.9, 0}, {-0.2, 0.79}, {-0.5, 0.79}};
    build_prism(&builder, rib, COUNT_OF(rib), -0.13, 0.13);
    builder_object(&builder, "rib");
    scene_finish(scene, (Vec3){0, 1, 0});
}
