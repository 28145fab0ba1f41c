// Model transforms: where they put things, and that a reflection is lit like the real thing.
#include "tests/support/picture.h"

static const Vec3 X = {1, 0, 0};
static const Vec3 Y = {0, 1, 0};
static const Vec3 Z = {0, 0, 1};

// A corner of the selected object's first triangle, in the world.
static Vec3 corner_of(const char *options) {
    json_t *report = run_json("frusta clip --triangle 0 --format json %s", options);
    const json_t *start = json_array_get(json_object_get(report, "steps"), 0);
    const Vec3 corner = vec3_at(json_array_get(json_object_get(start, "vertices"), 1), "world");
    json_decref(report);
    return corner;
}

TEST(a_ship_turns_about_its_own_axes) {
    // It stands here, turned by -100 degrees. Each turn is T(d) R(axis) T(-d) W.
    const Vec3 d = {1.5, 2, -0.5};
    const Vec3 b = Y;
    const Vec3 a = vec3_rotate(X, b, -100 + 30);
    const Vec3 c = vec3_rotate(vec3_rotate(Z, b, -100 + 30), a, 20);
    const Vec3 arm = vec3_sub(corner_of("--scene ship --select ship"), d);
    const Vec3 turned = vec3_rotate(vec3_rotate(vec3_rotate(arm, b, 30), a, 20), c, 50);
    assert_vec3(corner_of("--scene ship --select ship --rotate 30,20,50"), vec3_add(d, turned),
                1e-5);
}

TEST(a_wheel_moves_in_the_axes_of_the_car) {
#define WHEEL "--scene car --select 'rear left wheel' "
    const Vec3 hub = vec3_add(V(1, 0, 0.5), vec3_rotate(V(0.78, 0.4, -1.25), Y, 70));
    const Vec3 rest = corner_of(WHEEL);
    assert_vec3(corner_of(WHEEL "--translate 2,0,0"), vec3_along(rest, vec3_rotate(X, Y, 70), 2),
                1e-5);
    assert_vec3(corner_of(WHEEL "--scale -1,-1,-1"), vec3_mix(rest, hub, 2), 1e-5);
}

#define CAMERA "--eye 1,2,7 --target 0,0,0 --near 1 --far 20 --size 160x120 "

// A lopsided solid, with the matrix applied to the file's own vertices.
static void write_solid(const char *path, Matrix matrix, bool mirrored) {
    const Vec3 corners[] = {{1.2, -0.5, 0.1}, {-0.8, -0.6, 0.9}, {-0.3, -0.7, -1}, {0.2, 1.1, 0.2}};
    const int faces[4][3] = {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}};
    Ply ply = {0};
    for (int face = 0; face < 4; face++) {
        Vec3 moved[3];
        for (int k = 0; k < 3; k++) {
            moved[mirrored ? 2 - k : k] = project(matrix, corners[faces[face][k]], NULL);
        }
        ply_triangle(&ply, moved, 0xe0e0e0);
    }
    ply_write(&ply, path);
}

static void check_like_baked(const char *options, Matrix matrix, bool mirrored) {
    write_solid("plain.ply", (Matrix){{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}}, false);
    write_solid("baked.ply", matrix, mirrored);
    Picture moved = render_bare("plain.ply " CAMERA "%s", options);
    Picture baked = render_bare("baked.ply " CAMERA);
    assert_true(count_covered(&baked) > 500);
    require(picture_difference(&moved, &baked, 2) < 5e-4, "%s looks wrong", options);
    picture_free(&moved);
    picture_free(&baked);
}

TEST(transformed_solids_look_like_solids_made_that_way) {
    check_like_baked("--shear 0.5,0.25,-0.3 --scale 2,1,1 --translate 0,0.5,0",
                     (Matrix){{{2, 0.5, 0.25}, {0, 1, -0.3, 0.5}, {0, 0, 1}, {0, 0, 0, 1}}}, false);
    check_like_baked("--scale -2,1.5,1", (Matrix){{{-2}, {0, 1.5}, {0, 0, 1}, {0, 0, 0, 1}}}, true);
    check_like_baked("--scale 1,-2,1.5 --rotate 90,0,0",
                     (Matrix){{{0, 0, 1.5}, {0, -2}, {-1}, {0, 0, 0, 1}}}, true);
}

RUN_TESTS(CASE(a_ship_turns_about_its_own_axes), CASE(a_wheel_moves_in_the_axes_of_the_car),
          CASE(transformed_solids_look_like_solids_made_that_way))
