#include "scenes/built_in/built_in.h"

#include "core/math/mat4d.h"

// An outline drawn in z and y, with x as the thickness: how a vehicle is seen from its side.
static void build_profile(Builder *builder, const Point *outline, size_t count, double half_width) {
    builder_place(builder, (Vec3){0, 0, 0}, -90);
    build_prism(builder, outline, count, -half_width, half_width);
    builder_place(builder, (Vec3){0, 0, 0}, 0);
}

static int wheel_mesh(Builder *builder) {
    const Point tyre[] = {{0, -0.1},   {0.24, -0.1}, {0.26, -0.14}, {0.36, -0.14}, {0.4, -0.09},
                          {0.4, 0.09}, {0.36, 0.14}, {0.26, 0.14},  {0.24, 0.1},   {0, 0.1}};
    builder_turn(builder, 2, 90);
    builder_color(builder, 0x3a3f49);
    build_lathe(builder, tyre, COUNT_OF(tyre), 28);
    for (int spoke = 0; spoke < 5; spoke++) {
        // One spoke is marked, so that a turn of the wheel shows.
        builder_color(builder, spoke == 0 ? 0xf0c050 : 0xdfe4ec);
        build_box(builder, (Vec3){0, -0.125, -0.035}, (Vec3){0.245, 0.125, 0.035});
        builder_turn(builder, 1, 72);
    }
    return builder_mesh(builder);
}

static int car_body_mesh(Builder *builder) {
    const Point hull[] = {{-2, -0.3},  {2, -0.3},     {2.05, 0},   {1.9, 0.22},
                          {0.9, 0.34}, {-1.95, 0.34}, {-2.05, 0.1}};
    const Point cabin[] = {{-1.5, 0.34}, {0.85, 0.34}, {0.25, 0.86}, {-1.05, 0.86}};
    const Point roof[] = {{-1.1, 0.86}, {0.3, 0.86}, {0.2, 0.93}, {-1.02, 0.93}};
    builder_color(builder, 0xd9564a);
    build_profile(builder, hull, COUNT_OF(hull), 0.8);
    build_profile(builder, roof, COUNT_OF(roof), 0.73);
    build_box(builder, (Vec3){-0.72, 0.34, -0.42}, (Vec3){0.72, 0.86, -0.32});
    builder_color(builder, 0x7db4dc);
    build_profile(builder, cabin, COUNT_OF(cabin), 0.7);
    builder_color(builder, 0xffe9a8);
    for (int side = -1; side <= 1; side += 2) {
        build_ellipsoid(builder, (Vec3){0.55 * side, 0.06, 1.99}, (Vec3){0.15, 0.09, 0.07}, 14);
    }
    builder_color(builder, 0xdfe4ec);
    build_box(builder, (Vec3){-0.82, -0.28, 1.9}, (Vec3){0.82, -0.16, 2.12});
    return builder_mesh(builder);
}

void scene_car(Scene *scene) {
    static const char *const WHEELS[] = {"front left wheel", "front right wheel", "rear left wheel",
                                         "rear right wheel"};
    Builder builder = builder_start(scene);
    const int car = builder_copy(&builder, "car", NONE, (Vec3){1, 0, 0.5}, 70);
    const int body = scene_add_object(scene, "body", car, matrix_translation((Vec3){0, 0.65, 0}),
                                      car_body_mesh(&builder));
    const int wheel = wheel_mesh(&builder);
    for (int i = 0; i < 4; i++) {
        const Vec3 hub = {i % 2 ? -0.78 : 0.78, -0.25, i < 2 ? 1.25 : -1.25};
        scene_add_object(scene, WHEELS[i], body, matrix_translation(hub), wheel);
    }
    scene_finish(scene, (Vec3){0, 1, 0});
}

// The nose points along -c, as a camera looks along -w.
void scene_ship(Scene *scene) {
    Builder builder = builder_start(scene);
    const Point hull[] = {{0, -1.3},   {0.2, -1.3},  {0.34, -0.9}, {0.38, 0},
                          {0.28, 0.9}, {0.12, 1.55}, {0, 1.8}};
    builder_turn(&builder, 0, -90);
    builder_color(&builder, 0xe8ebf0);
    build_lathe(&builder, hull, COUNT_OF(hull), 24);
    for (int side = -1; side <= 1; side += 2) {
        const Point wing[] = {{0.3, -0.85}, {1.75, -1.15}, {1.75, -0.8}, {0.3, 0.5}};
        builder_place(&builder, (Vec3){0, 0, 0}, 0);
        builder_turn(&builder, 0, -90);
        builder_turn(&builder, 1, side < 0 ? 180 : 0);
        builder_color(&builder, 0x8fa3bd);
        build_prism(&builder, wing, COUNT_OF(wing), -0.04, 0.04);
        // Red to port and green to starboard.
        builder_color(&builder, side < 0 ? 0xe8564f : 0x5cbf60);
        build_rod(&builder, (Vec3){1.75, -1.25, 0}, (Vec3){1.75, -0.4, 0}, 0.1, 0.04, 12);
    }
    const Point fin[] = {{0.4, 0.3}, {1.2, 0.2}, {1.45, 1}, {1.15, 1}};
    builder_color(&builder, 0xf0a040);
    build_profile(&builder, fin, COUNT_OF(fin), 0.035);
    builder_color(&builder, 0x4f8fd0);
    build_ellipsoid(&builder, (Vec3){0, 0.24, -0.6}, (Vec3){0.19, 0.2, 0.48}, 20);
    builder_copy(&builder, "ship", builder_mesh(&builder), (Vec3){1.5, 2, -0.5}, -100);

    builder_color(&builder, 0x66707c);
    build_rod(&builder, (Vec3){0, 0, 0}, (Vec3){0, 0.06, 0}, 1.2, 1.2, 40);
    builder_object(&builder, "pad");
    scene_finish(scene, (Vec3){0, 1, 0});
}
