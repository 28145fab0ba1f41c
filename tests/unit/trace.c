// Points followed to their pixels and back, and the three clip tests, against textbook formulas.
#include "core/camera/trace.h"
#include "tests/support/cameras.h"

static const Vec3 ZERO = {0, 0, 0};

// False for a point so near a plane that rounding may decide.
static bool expected_outcode(const View *view, Expected at, Outcode *outside) {
    // Behind the eye the divide has turned the picture over.
    const double w = view->camera.projection == PROJECTION_PERSPECTIVE ? copysign(1, at.depth) : 1;
    const double x = w * (2 * at.pixel.x / view->output.size[0] - 1);
    const double y = w * (1 - 2 * at.pixel.y / view->output.size[1]);
    const double margins[SIDE_COUNT] = {
        w + x, w - x, w + y, w - y, at.depth - view->camera.znear, view->camera.zfar - at.depth};
    bool clear = fabs(at.depth) > 0.05;
    *outside = 0;
    for (int side = 0; side < SIDE_COUNT; side++) {
        *outside |= (Outcode)(margins[side] < 0) << side;
        clear = clear && fabs(margins[side]) > 0.01;
    }
    return clear;
}

TEST(flat_cameras_follow_the_formulas) {
    Random random = {41};
    int beyond[SIDE_COUNT] = {0};
    int inside = 0;
    for (int i = 0; i < 20000; i++) {
        View view = random_view(&random);
        view.camera.pinhole = view.camera.projection == PROJECTION_PERSPECTIVE && i % 4 == 0;
        const Camera camera = camera_of(view);
        const Vec3 origin = random_point(&random, 3);
        const Vec3 world = random_point(&random, i % 2 ? 3 : 20);
        const Expected expected = expected_of(&view, world);
        Outcode outside = 0;
        if (!expected_outcode(&view, expected, &outside)) {
            continue;
        }
        const Trace trace = trace_point(&camera, origin, world);
        assert_vec3(trace.camera, expected.camera, 1e-9);
        assert_vec3(trace.ndc, expected.ndc, 2e-4 * (1 + vec3_length(expected.ndc)));
        assert_int_equal(trace.behind_eye,
                         view.camera.projection == PROJECTION_PERSPECTIVE && expected.depth < 0);
        assert_int_equal(trace.outside, outside);
        assert_int_equal(outside_by_planes(&camera, world), outside);
        assert_int_equal(outside_by_canonical_volume(&camera, world), outside);
        for (int side = 0; side < SIDE_COUNT; side++) {
            beyond[side] += (int)(outside >> side & 1);
        }
        if (outside == 0) {
            Vec3 back;
            assert_vec3(trace.pixel, expected.pixel, 0.01);
            assert_near(trace.pixel.z, expected.pixel.z, 2e-6);
            assert_true(trace_back(&camera, origin, expected.pixel, &back));
            assert_vec3(back, world, 2e-3);
            inside++;
        }
    }
    assert_true(inside > 2000);
    for (int side = 0; side < SIDE_COUNT; side++) {
        assert_true(beyond[side] > 100);
    }
}

TEST(curved_cameras_follow_the_formulas) {
    static const char *const LENSES[] = {"fisheye fov=200", "cylindrical fov=90",
                                         "equirectangular fov=120"};
    Random random = {42};
    int inside = 0;
    for (size_t i = 0; i < 3000; i++) {
        View view = view_of("eye=1,2,3 target=0,0.5,0 roll=20 near=2 far=%s projection=%s",
                            i % 2 ? "9" : "inf", LENSES[i % 3]);
        view.camera.api = (Api)random_below(&random, 3);
        view.camera.reversed_z = random_below(&random, 2);
        const Camera camera = camera_of(view);
        const Vec3 world = random_point(&random, 6);
        const Expected expected = expected_of(&view, world);
        const Trace trace = trace_point(&camera, ZERO, world);
        Outcode outside = 0;
        if (expected_outcode(&view, expected, &outside)) {
            assert_int_equal(trace.outside, outside);
        }
        if (trace.outside == 0) {
            Vec3 back;
            assert_vec3(trace.ndc, expected.ndc, 1e-5);
            assert_vec3(trace.pixel, expected.pixel, 0.01);
            assert_true(trace_back(&camera, ZERO, expected.pixel, &back));
            assert_vec3(back, world, 1e-3);
            inside++;
        }
    }
    assert_true(inside > 600);
}

TEST(the_plane_of_the_eye_has_no_pixel) {
    Random random = {43};
    for (int i = 0; i < 500; i++) {
        View view = random_view(&random);
        view.camera.projection = PROJECTION_PERSPECTIVE;
        const Camera camera = camera_of(view);
        const Vec3 aside =
            vec3_cross(vec3_sub(view.camera.target, view.camera.eye), random_point(&random, i % 2));
        const Trace trace = trace_point(&camera, ZERO, vec3_add(view.camera.eye, aside));
        assert_false(trace.divides);
        assert_false(trace.behind_eye);
        assert_true(trace.outside >> SIDE_NEAR & 1);
        assert_true(isfinite(vec3_length(trace.pixel) + vec3_length(trace.ndc)));
    }
}

TEST(the_depth_of_infinity_has_no_point) {
    for (int reversed = 0; reversed < 2; reversed++) {
        const Camera camera = camera_of(
            view_of("eye=0,0,5 target=0,0,0 near=1 far=inf %s", reversed ? "reversed-z" : ""));
        Vec3 world;
        assert_false(trace_back(&camera, ZERO, V(640, 360, !reversed), &world));
        assert_true(trace_back(&camera, ZERO, V(640, 360, 0.5), &world));
        assert_vec3(world, V(0, 0, 3), 1e-5);
    }
}

TEST(a_triangle_is_cut_at_the_near_plane_first) {
    const Camera camera = camera_of(view_of("eye=0,0,0 target=0,0,-1 fov=90 near=1 far=10"));
    Polygon steps[SIDE_COUNT + 1];
    clip_triangle(&camera, ZERO, (const Vec3[]){{-1, 0, -3}, {1, 0, -3}, {0, 1, 1}}, steps);
    const Vec3 kept[] = {{-1, 0, -3}, {1, 0, -3}, {0.5, 0.5, -1}, {-0.5, 0.5, -1}};
    for (int step = 1; step <= SIDE_COUNT; step++) {
        assert_int_equal(steps[step].count, 4);
        for (int i = 0; i < 4; i++) {
            assert_vec3(steps[step].vertices[i].world, kept[i], 1e-6);
            assert_int_equal(steps[step].vertices[i].is_new, i >= 2);
        }
    }
}

RUN_TESTS(CASE(flat_cameras_follow_the_formulas), CASE(curved_cameras_follow_the_formulas),
          CASE(the_plane_of_the_eye_has_no_pixel), CASE(the_depth_of_infinity_has_no_point),
          CASE(a_triangle_is_cut_at_the_near_plane_first))
