#include "core/camera/optics.h"
#include "tests/support/cameras.h"

static FieldOfView angles_of(const char *options) {
    const Camera camera = camera_of(view_of("%s", options));
    return optics_field_of_view(&camera);
}

TEST(angles_and_focal_lengths) {
    assert_near(angles_of("hfov=95").vertical, 63.088, 1e-3);
    assert_near(angles_of("focal-length=29").horizontal, 63.655, 1e-3);
    assert_near(angles_of("focal-length=50").horizontal, 39.598, 1e-3);
    assert_near(angles_of("focal-length=105").horizontal, 19.455, 1e-3);
    assert_near(angles_of("focal-length=normal aspect=3:2").diagonal, 46.793, 1e-3);
    assert_near(angles_of("hfov=human").horizontal, 120, 1e-9);
    assert_near(angles_of("fov=90 shift=0,0.5").vertical, to_degrees(atan(2)), 1e-9);
    const Camera cropped = camera_of(view_of("focal-length=35 sensor=aps-c"));
    assert_near(optics_equivalent_focal_length(&cropped), 35 * 36 / 23.6, 1e-9);
}

TEST(the_default_height_is_what_perspective_shows_at_the_target) {
    const Camera camera = camera_of(view_of("projection=orthographic eye=0,0,7 fov=60"));
    assert_near(window_height(camera.window), 14 * tan(PI / 6), 1e-12);
}

TEST(intrinsics_agree_with_opencv) {
    // From cv2.projectPoints of OpenCV 4.6.0, for this pose and camera matrix.
    static const struct {
        Vec3 world;
        Point pixel;
    } POINTS[] = {{{0, 0, 0}, {253.61706, 318.04602}},
                  {{1, 0.5, -2}, {398.61233, 217.47142}},
                  {{-1.5, 1.25, 0.5}, {36.35093, 168.87931}},
                  {{2, -1, 1}, {512.99666, 519.22709}}};
    const Camera camera = camera_of(
        view_of("eye=1.5,2,6 target=0.2,0.3,-1 size=640x480 intrinsics=812.5,790.75,301.25,255.5"));
    for (size_t i = 0; i < COUNT_OF(POINTS); i++) {
        const Vec3 pixel = project(world_to_pixel(&camera), POINTS[i].world, NULL);
        assert_near(pixel.x - 0.5, POINTS[i].pixel.x, 1e-3);
        assert_near(pixel.y - 0.5, POINTS[i].pixel.y, 1e-3);
    }
}

TEST(each_kind_is_recognised_from_its_numbers) {
    static const struct {
        const char *options, *kind;
        double x, y, z;
    } KINDS[] = {
        {"projection=isometric", "orthographic, isometric", 0.8165, 0.8165, 0.8165},
        {"projection=dimetric", "orthographic, dimetric", 0.9428, 0.9428, 0.4714},
        {"projection=top", "orthographic", 1, 0, 1},
        {"projection=side", "orthographic", 0, 1, 1},
        {"projection=cavalier", "cavalier", 1, 1, 1},
        {"projection=cabinet oblique-angle=30", "cabinet", 1, 1, 0.5},
        {"projection=oblique oblique-ratio=0.3", "oblique", 1, 1, 0.3},
        {"projection=trimetric", "orthographic, trimetric", .x = NAN},
        {"projection=one-point", "one-point perspective", .x = NAN},
        {"eye=3,0,4", "two-point perspective", .x = NAN},
        {"projection=three-point", "three-point perspective", .x = NAN},
    };
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        const Camera camera = camera_of(view_of("%s", KINDS[i].options));
        assert_string_equal(optics_classify(&camera), KINDS[i].kind);
        if (!isnan(KINDS[i].x)) {
            assert_near(optics_foreshortening(&camera, 0), KINDS[i].x, 1e-4);
            assert_near(optics_foreshortening(&camera, 1), KINDS[i].y, 1e-4);
            assert_near(optics_foreshortening(&camera, 2), KINDS[i].z, 1e-4);
        }
    }
}

TEST(depth_of_field_follows_the_hyperfocal_formulas) {
    const double focal = 0.05;
    const double beyond = focal * focal / (2.8 * hypot(0.036, 0.024) / 1442);
    double from = 0;
    double to = 0;
    Camera camera = camera_of(view_of("focal-length=50 f-stop=2.8 focus=3"));
    optics_sharp_range(&camera, &from, &to);
    assert_near(from, 3 * beyond / (beyond + 3 - focal), 1e-9);
    assert_near(to, 3 * beyond / (beyond - 3 + focal), 1e-9);
    camera.focus = beyond + focal + 1e-6;
    optics_sharp_range(&camera, &from, &to);
    assert_near(from, camera.focus / 2, 1e-6);
    assert_true(isinf(to));
}

TEST(curved_mappings_and_their_inverses_agree) {
    static const char *const KINDS[] = {"fisheye fov=360", "cylindrical", "equirectangular"};
    Random random = {5};
    for (int i = 0; i < 900; i++) {
        const Camera camera = camera_of(view_of("projection=%s", KINDS[i % 3]));
        const Vec3 local = random_point(&random, 5);
        Point on_window;
        assert_true(camera_map(&camera, local, &on_window));
        assert_vec3(camera_unmap(&camera, on_window, vec3_length(local)), local, 1e-9);
    }
}

TEST(a_dolly_zoom_keeps_the_view_plane_and_ends_orthographic) {
    const Camera flat = camera_of(view_of("eye=0,0,5 near=1 far=9 projection=orthographic"));
    const Vec3 expected = project(world_to_pixel(&flat), V(1, 0.5, 0), NULL);
    static const double AMOUNTS[] = {0, 0.3, 0.9, 0.999, 1};
    for (size_t i = 0; i < COUNT_OF(AMOUNTS); i++) {
        const Camera camera =
            camera_of(view_of("eye=0,0,5 near=1 far=9 dolly-zoom=%g", AMOUNTS[i]));
        const Vec3 pixel = project(world_to_pixel(&camera), V(1, 0.5, 0), NULL);
        assert_near(hypot(pixel.x - expected.x, pixel.y - expected.y), 0, 0.01);
        assert_near(camera.pose.eye.z - camera.znear, 4, 1e-9);
        assert_int_equal(camera.mapping, AMOUNTS[i] < 1 ? MAPPING_PERSPECTIVE : MAPPING_PARALLEL);
    }
}

RUN_TESTS(CASE(angles_and_focal_lengths),
          CASE(the_default_height_is_what_perspective_shows_at_the_target),
          CASE(intrinsics_agree_with_opencv), CASE(each_kind_is_recognised_from_its_numbers),
          CASE(depth_of_field_follows_the_hyperfocal_formulas),
          CASE(curved_mappings_and_their_inverses_agree),
          CASE(a_dolly_zoom_keeps_the_view_plane_and_ends_orthographic))
