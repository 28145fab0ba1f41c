// trace and pick, as a script would use them.
#include "tests/support/cameras.h"
#include "tests/support/picture.h"

#define POSE "eye=1,2,6 target=0.2,0,0 near=2 "

static const char *const LENSES[] = {
    POSE "fov=60 far=12 shift=0.1,-0.2 roll=15",
    POSE "fov=50 far=inf",
    POSE "projection=orthographic fov=50 far=12",
    POSE "projection=oblique oblique-angle=30 fov=60 far=12",
    POSE "projection=fisheye fov=150 far=12",
    POSE "projection=cylindrical fov=80 far=inf",
    POSE "projection=equirectangular fov=100 far=12",
};
enum { FLAT_LENSES = 4 };
static const Vec3 POINT = {0.9, 0.6, 0};
#define AT "--point 0.9,0.6,0 "

static void write_wall(void) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, 0), V(3, 0, 0), V(0, 3, 0), GREEN);
    ply_write(&ply, "wall.ply");
}

TEST(the_device_agrees_with_the_formulas) {
    static const char *const APIS[] = {"vulkan", "direct3d", "opengl"};
    write_wall();
    for (size_t lens = 0; lens < COUNT_OF(LENSES); lens++) {
        // Three tiles by two, each 160x120.
        json_t *report =
            run_json("frusta trace wall.ply --gpu --validate --format json " AT "%s --size 480x240 "
                     "--vary api=vulkan,direct3d,opengl --vary reversed-z=off,on",
                     flags_of(LENSES[lens]).text);
        for (size_t i = 0; i < 6; i++) {
            const size_t row = i / 3;
            const View view = view_of("size=160x120 %s api=%s %s", LENSES[lens], APIS[i % 3],
                                      row ? "reversed-z" : "");
            const Expected expected = expected_of(&view, POINT);
            const json_t *tile = json_array_get(json_object_get(report, "tiles"), i);
            const json_t *gpu = json_object_get(tile, "gpu");
            const Vec3 corner = {160 * (double)(i % 3), 120 * (double)row, 0};
            assert_vec3(vec3_at(tile, "camera"), expected.camera, 1e-6);
            assert_vec3(vec3_at(tile, "ndc"), expected.ndc, 1e-5);
            assert_vec3(vec3_at(tile, "pixel"), vec3_add(expected.pixel, corner), 1e-3);
            assert_string_equal(string_at(tile, "verdict"), "seen");
            for (size_t k = 0; k < 4; k++) {
                assert_near(element_at(gpu, "clip", k), element_at(tile, "clip", k), 1e-5);
            }
            if (lens < FLAT_LENSES) {
                const Vec3 clip = {element_at(gpu, "clip", 0), element_at(gpu, "clip", 1),
                                   element_at(gpu, "clip", 2)};
                assert_vec3(vec3_scale(clip, 1 / element_at(gpu, "clip", 3)), expected.ndc, 1e-5);
            }
        }
        json_decref(report);
    }
}

TEST(an_edited_shader_shows_as_a_difference) {
    run_ok("frusta shaders own && sed -i 's/vec4 clip = /vec4 clip = vec4(0.25, 0, 0, 0) + /' "
           "own/mesh.vert");
    json_t *report =
        run_json("frusta trace --scene cube --gpu --validate --shaders own " AT "--format json");
    const json_t *gpu = json_object_get(report, "gpu");
    assert_near(element_at(gpu, "clip", 0) - element_at(report, "clip", 0), 0.25, 1e-5);
    assert_near(number_at(gpu, "difference"), 0.25, 1e-5);
    json_decref(report);
}

TEST(pick_returns_the_point) {
    const char *const conventions[] = {"api=opengl", "reversed-z", "depth-format=d16",
                                       device_has_d24() ? "api=direct3d depth-format=d24"
                                                        : "api=direct3d"};
    write_wall();
    for (size_t lens = 0; lens < COUNT_OF(LENSES); lens++) {
        const char *convention = conventions[lens % COUNT_OF(conventions)];
        const View view = view_of("size=160x120 %s %s", LENSES[lens], convention);
        const Vec3 pixel = expected_of(&view, POINT).pixel;
        json_t *pick =
            run_json("frusta pick wall.ply --validate --format json --size 160x120 "
                     "--pixel %f,%f %s %s",
                     pixel.x, pixel.y, flags_of(LENSES[lens]).text, flags_of(convention).text);
        // It answers for the pixel's centre. A curved picture has been resampled on the way.
        const Vec3 world = vec3_at(pick, "world");
        const Vec3 centre = {floor(pixel.x) + 0.5, floor(pixel.y) + 0.5, number_at(pick, "depth")};
        assert_vec3(expected_of(&view, world).pixel, centre, 1e-3);
        assert_near(world.z, 0, lens < FLAT_LENSES ? 3e-3 : 0.03);
        assert_true(json_is_string(json_object_get(pick, "object")));
        json_decref(pick);
    }
}

static void check_pick(const char *options, Vec3 eye, Vec3 point, const char *object) {
    json_t *pick = run_json("frusta pick --validate --format json --size 65x65 --pixel 32,32 %s "
                            "--eye %f,%f,%f --target %f,%f,%f",
                            options, eye.x, eye.y, eye.z, point.x, point.y, point.z);
    assert_string_equal(string_at(pick, "object"), object);
    assert_vec3(vec3_at(pick, "world"), point, 0.1);
    json_decref(pick);
}

// The car stands at (1, 0, 0.5), turned by 70 degrees.
static Vec3 on_car(Vec3 point) {
    return vec3_add(V(1, 0, 0.5), vec3_rotate(point, V(0, 1, 0), 70));
}

TEST(pick_names_parts_and_instances) {
    check_pick("--scene car --depth-format d16", on_car(V(6, 0.3, -1.25)),
               on_car(V(0.9, 0.3, -1.25)), "rear left wheel");
    check_pick("--scene car --select body --translate 0,2,0", on_car(V(-6, 2.3, 1.25)),
               on_car(V(-0.9, 2.3, 1.25)), "front right wheel");
    // The first seat of the second row: 5.95 from (0, 0, 9), and 3.6 along the arc.
    const Vec3 seat = {5.95 * sin(3.6 / 5.95), 0.46, 9 - 5.95 * cos(3.6 / 5.95)};
    check_pick(device_has_d24() ? "--scene chairs --depth-format d24" : "--scene chairs",
               vec3_add(seat, V(0, 5, 0.1)), seat, "chairs 11");
}

TEST(a_pixel_with_nothing_in_it) {
    json_t *pick = run_json("frusta pick --validate --scene cube --size 64x64 --pixel 0,0 "
                            "--far inf --reversed-z --format json");
    assert_true(json_is_false(json_object_get(pick, "hit")));
    assert_true(json_is_null(json_object_get(pick, "world")));
    assert_near(number_at(pick, "depth"), 0, 0);
    json_decref(pick);
    expect_refusal("frusta pick --size 64x64 --pixel 64,3", 2, "outside the 64x64 image");
    expect_refusal("frusta pick --size 64x64 --pixel 3,-0.5", 2, "outside the 64x64 image");
}

TEST(trace_says_why_a_point_is_not_seen) {
    static const char *const CASES[][2] = {
        {"0.5,-0.5,1", "is seen."},
        {"0.5,-0.5,-3", "hidden by cube."},
        {"0,0,0", "hidden by z axis."},
        {"0,0,-0.7 --clip-plane 0,0,-1,-0.5", "is seen."},
        {"0,9,0", "outside the top plane."},
        {"-9,-9,0 --api opengl", "the left and bottom planes."},
        {"-9,9,0 --pinhole", "the right and bottom planes."},
        {"0,0,-30 --reversed-z", "the far plane."},
        {"0,0,4.5 --reversed-z --api opengl", "the near plane."},
        {"0,0,7", "behind the eye"},
        {"0,0,5", "at the eye"},
        {"1,2,5", "w is 0"},
        {"0,0,5 --projection fisheye", "at the eye"},
        {"0,2,5 --projection cylindrical", "no single pixel"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Run result = run_ok("frusta trace --scene cube --eye 0,0,5 --target 0,0,0 --near 1 "
                                  "--far 20 --point %s",
                                  CASES[i][0]);
        assert_contains(result.out, CASES[i][1]);
        assert_null(strstr(result.out, "nan"));
        assert_null(strstr(result.out, "inf"));
    }
}

RUN_TESTS(CASE(the_device_agrees_with_the_formulas), CASE(an_edited_shader_shows_as_a_difference),
          CASE(pick_returns_the_point), CASE(pick_names_parts_and_instances),
          CASE(a_pixel_with_nothing_in_it), CASE(trace_says_why_a_point_is_not_seen))
