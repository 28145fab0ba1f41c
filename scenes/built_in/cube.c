#include "scenes/built_in/built_in.h"

static const uint32_t AXIS_COLORS[] = {0xe8564f, 0x5cbf60, 0x4f8ff0};

typedef struct {
    Point from, to;
} Stroke;

// Letters in a square from -1 to 1.
static const Stroke LETTERS[3][3] = {
    {{{-0.7, -1}, {0.7, 1}}, {{-0.7, 1}, {0, 0}}, {{0, 0}, {0.7, -1}}},
    {{{-0.75, 1}, {0, 0}}, {{0.75, 1}, {0, 0}}, {{0, 0}, {0, -1}}},
    {{{-0.7, 1}, {0.7, 1}}, {{0.7, 1}, {-0.7, -1}}, {{-0.7, -1}, {0.7, -1}}},
};
static const Stroke SIGN[] = {{{-1, 0}, {1, 0}}, {{0, -1}, {0, 1}}};

// Rounded strokes, half sunk into the plane at `centre`.
static void build_strokes(Builder *builder, const Stroke *strokes, size_t count, Vec3 centre,
                          double size) {
    const double radius = 0.038;
    for (size_t i = 0; i < count; i++) {
        const Vec3 from = vec3_along(centre, (Vec3){strokes[i].from.x, strokes[i].from.y, 0}, size);
        const Vec3 to = vec3_along(centre, (Vec3){strokes[i].to.x, strokes[i].to.y, 0}, size);
        build_rod(builder, from, to, radius, radius, 12);
        build_ellipsoid(builder, from, (Vec3){radius, radius, radius}, 12);
        build_ellipsoid(builder, to, (Vec3){radius, radius, radius}, 12);
    }
}

// Places the builder so that its +z leaves the cube through this face.
static void face_outward(Builder *builder, int axis, int sign) {
    const double turns[] = {90.0 * sign, 0, sign > 0 ? 0 : 180};
    builder_place(builder, (Vec3){0, 0, 0}, turns[axis]);
    builder_turn(builder, 0, axis == 1 ? -90.0 * sign : 0);
}

void scene_cube(Scene *scene) {
    Builder builder = builder_start(scene);
    builder_color(&builder, 0xeceae4);
    build_box(&builder, (Vec3){-1, -1, -1}, (Vec3){1, 1, 1});
    builder_object(&builder, "cube");

    for (int axis = 0; axis < 3; axis++) {
        builder_color(&builder, AXIS_COLORS[axis]);
        for (int sign = -1; sign <= 1; sign += 2) {
            face_outward(&builder, axis, sign);
            build_strokes(&builder, SIGN, sign > 0 ? 2 : 1, (Vec3){-0.68, 0.56, 1}, 0.13);
            build_strokes(&builder, LETTERS[axis], 3, (Vec3){-0.25, 0.56, 1}, 0.24);
        }
        face_outward(&builder, axis, 1);
        build_rod(&builder, (Vec3){0, 0, 1}, (Vec3){0, 0, 1.68}, 0.035, 0.035, 16);
        build_rod(&builder, (Vec3){0, 0, 1.68}, (Vec3){0, 0, 2}, 0.11, 0, 24);
        builder_object(&builder, (const char *[]){"x axis", "y axis", "z axis"}[axis]);
    }
    scene_finish(scene, (Vec3){0, 1, 0});

    // Framed about the cube, not about the box that the arrows stretch.
    scene->subject.centre = scene->subject.home_target = (Vec3){0, 0, 0};
    scene->subject.radius = 2;
    scene->key_box = (Box){{-1, -1, -1}, {1, 1, 1}};
    scene_set_ground(scene, 1.7);
}
