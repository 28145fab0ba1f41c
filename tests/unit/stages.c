// Where the timeline puts things at each stop, and that nothing flies off between the stops.
#include "core/camera/stages.h"
#include "tests/support/cameras.h"

static const Axes WORLD = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static Morph morph_at(const Camera *camera, double position) {
    return morph_make(camera, &(MorphDesc){position, camera->finite_far, {0, 0, 0}, WORLD, WORLD});
}

static Vec3 staged(const Camera *camera, Stage stage, Vec3 world) {
    const Morph morph = morph_at(camera, stage);
    return mat4d_project(&morph.stage, world);
}

// Looking along +x, so u is +z. At 2:1 and 90 degrees the far face is 40 by 20.
#define POSE "eye=4,2,0 target=9,2,0 size=200x100 near=2 "
static const Vec3 EYE = {4, 2, 0};
static const Vec3 MARKS[] = {{14, 2, 0}, {14, 2, 20}, {14, 12, 0}}; // A, B and C

static void check_marks(const Camera *camera, Stage stage, Vec3 a, double across, double up) {
    assert_vec3(staged(camera, stage, MARKS[0]), a, 1e-4);
    assert_vec3(staged(camera, stage, MARKS[1]), vec3_add(a, V(across, 0, 0)), 1e-4);
    assert_vec3(staged(camera, stage, MARKS[2]), vec3_add(a, V(0, up, 0)), 1e-4);
}

TEST(perspective_stops) {
    const Camera camera = camera_of(view_of(POSE "fov=90 far=10"));
    assert_near(morph_at(&camera, STAGE_OBJECT).placement, 0, 0);
    assert_near(morph_at(&camera, STAGE_WORLD).placement, 1, 0);
    assert_vec3(staged(&camera, STAGE_WORLD, EYE), EYE, 1e-9);
    assert_vec3(staged(&camera, STAGE_TRANSLATED, MARKS[1]), V(10, 0, 20), 1e-9);
    for (Stage stage = STAGE_TRANSLATED; stage <= STAGE_CANONICAL; stage++) {
        assert_vec3(staged(&camera, stage, EYE), V(0, 0, 0), 1e-9);
    }
    check_marks(&camera, STAGE_CAMERA, V(0, 0, -10), 20, 10);
    check_marks(&camera, STAGE_CANONICAL, V(0, 0, -1), 1, 1);
    check_marks(&camera, STAGE_UNHINGED, V(0, 0, -1), 1, 1);
    check_marks(&camera, STAGE_DEPTH, V(0, 0, 1), 1, 1);
    check_marks(&camera, STAGE_NDC, V(0, 0, 1), 1, -1);
    check_marks(&camera, STAGE_CLIP, V(0, 0, 10), 10, -10);
    const Vec3 near_corner = {6, 4, 4};
    assert_vec3(staged(&camera, STAGE_CANONICAL, near_corner), V(0.2, 0.2, -0.2), 1e-6);
    assert_vec3(staged(&camera, STAGE_UNHINGED, near_corner), V(1, 1, 0), 1e-6);
    Vec3 shown;
    const Morph unhinged = morph_at(&camera, STAGE_UNHINGED);
    assert_false(morph_point(&unhinged, EYE, &shown));
}

TEST(parallel_stops) {
    const Camera camera = camera_of(view_of(POSE "projection=orthographic height=20 far=10"));
    check_marks(&camera, STAGE_CAMERA, V(0, 0, -10), 20, 10);
    check_marks(&camera, STAGE_CANONICAL, V(0, 0, -1), 1, 1);
    check_marks(&camera, STAGE_UNHINGED, V(0, 0, -1), 1, 1);
    check_marks(&camera, STAGE_NDC, V(0, 0, 1), 1, -1);
    assert_vec3(staged(&camera, STAGE_CANONICAL, EYE), V(0, 0, 0.25), 1e-6);
}

TEST(oblique_stops) {
    // The far face is 5 behind the target, so what is drawn at its centre lies 5 to the left.
    const Camera camera =
        camera_of(view_of(POSE "projection=cavalier oblique-angle=0 height=20 far=10"));
    check_marks(&camera, STAGE_CAMERA, V(0, 0, -10), 20, 10);
    check_marks(&camera, STAGE_CANONICAL, V(0.25, 0, -1), 1, 1);
    check_marks(&camera, STAGE_NDC, V(0.25, 0, 1), 1, -1);
}

TEST(infinite_stops) {
    const Camera camera = camera_of(view_of(POSE "fov=90 far=inf api=opengl"));
    check_marks(&camera, STAGE_CANONICAL, V(0, 0, -10), 10, 10);
    check_marks(&camera, STAGE_UNHINGED, V(0, 0, -0.8), 1, 1);
    check_marks(&camera, STAGE_NDC, V(0, 0, 0.6), 1, 1);
}

TEST(the_last_stops_are_the_cameras_own) {
    Random random = {51};
    for (int i = 0; i < 1000; i++) {
        View view = random_view(&random);
        view.camera.pinhole = view.camera.projection == PROJECTION_PERSPECTIVE && i % 4 == 0;
        const Camera camera = camera_of(view);
        const Vec3 world = vec3_add(view.camera.target, random_point(&random, 1.5));
        const Expected expected = expected_of(&view, world);
        assert_vec3(staged(&camera, STAGE_CAMERA, world), expected.camera, 1e-9);
        assert_vec3(staged(&camera, STAGE_NDC, world), expected.ndc, 1e-4);
        for (Stage stage = STAGE_SCREEN; stage <= STAGE_IMAGE; stage++) {
            assert_near(staged(&camera, stage, world).x, expected.pixel.x, 0.01);
            assert_near(staged(&camera, stage, world).y, expected.pixel.y, 0.01);
        }
    }
}

// w is affine, so it is positive throughout the kept volume if it is at the corners.
TEST(what_is_kept_never_passes_through_infinity) {
    Random random = {52};
    for (int i = 0; i < 4000; i++) {
        const Camera camera = camera_of(random_view(&random));
        const double position = random_between(&random, i % 2 ? 0 : 4, i % 2 ? 9 : 5);
        const Morph morph = morph_at(&camera, position);
        for (int k = 0; k < 8; k++) {
            const double depth = k & 4 ? fmin(morph.kept.zfar, 1e4) : morph.kept.znear;
            const Vec3 world =
                morph.cuts ? camera_volume_point(&morph.kept, k & 1 ? 1 : -1, k & 2 ? 1 : -1, depth)
                           : random_point(&random, 1000);
            Vec3 shown;
            require(morph_point(&morph, world, &shown) && isfinite(vec3_length(shown)),
                    "case %d: a kept point has no place at %g", i, position);
        }
    }
}

TEST(the_timeline_has_no_jumps) {
    Random random = {53};
    for (int i = 0; i < 200; i++) {
        // The first camera needs exactly a half turn.
        const Camera camera = camera_of(i ? random_view(&random) : view_of("eye=0,0,-6"));
        const Vec3 world = camera_volume_point(&camera, 0.5, -0.3, 6);
        for (int tick = 1; tick < 18; tick++) {
            const Morph before = morph_at(&camera, tick / 2.0 - 1e-5);
            const Morph after = morph_at(&camera, tick / 2.0 + 1e-5);
            Vec3 from = {0};
            Vec3 to = {0};
            assert_true(morph_point(&before, world, &from) && morph_point(&after, world, &to));
            assert_vec3(from, to, 0.05);
        }
    }
}

RUN_TESTS(CASE(perspective_stops), CASE(parallel_stops), CASE(oblique_stops), CASE(infinite_stops),
          CASE(the_last_stops_are_the_cameras_own),
          CASE(what_is_kept_never_passes_through_infinity), CASE(the_timeline_has_no_jumps))
