#include "core/view/controller.h"
#include "core/view/glide.h"
#include "tests/support/cameras.h"

#define CONTEXT (&TEST_CONTEXT)

static double axes_apart(Axes a, Axes b) {
    return fmax(vec3_distance(a.u, b.u), fmax(vec3_distance(a.v, b.v), vec3_distance(a.w, b.w)));
}

static void assert_same_pose(View view, View expected, double tolerance) {
    const Pose a = camera_of(view).pose;
    const Pose b = camera_of(expected).pose;
    assert_vec3(a.eye, b.eye, tolerance);
    assert_near(axes_apart(a.axes, b.axes), 0, tolerance);
}

static Point pixel_of(View view, Vec3 world) {
    const Camera camera = camera_of(view);
    const Vec3 pixel = project(world_to_pixel(&camera), world, NULL);
    return (Point){pixel.x, pixel.y};
}

TEST(the_poles_are_passed_smoothly) {
    for (int in_place = 0; in_place < 2; in_place++) {
        const View start = view_of("eye=0,0,5 target=0,0,0");
        View view = start;
        for (int degree = 0; degree < 360; degree++) {
            const Axes before = camera_of(view).pose.axes;
            if (in_place) {
                control_fly(&view, CONTEXT, V(0, 0, 0), V(1, 0, 0));
            } else {
                control_orbit(&view, CONTEXT, 0, 1);
            }
            assert_near(axes_apart(camera_of(view).pose.axes, before), 2 * sin(to_radians(0.5)),
                        1e-9);
        }
        assert_same_pose(view, start, 1e-9);
    }
}

TEST(nothing_drifts_in_100000_steps) {
    const View start = view_of("eye=3,2,5 target=0.5,0,0");
    View orbited = start;
    View turned = start;
    for (int i = 0; i < 100000; i++) {
        control_orbit(&orbited, CONTEXT, 0.36, 0);
        control_fly(&turned, CONTEXT, V(0, 0, 0), vec3_scale(V(2, -1, 2), 0.36 / 3));
    }
    assert_same_pose(orbited, start, 1e-7);
    assert_same_pose(turned, start, 1e-7);

    Random random = {8};
    for (int i = 0; i < 100000; i++) {
        const Vec3 step = random_point(&random, 20);
        if (i % 2) {
            control_orbit(&turned, CONTEXT, step.x, step.y);
        } else {
            control_fly(&turned, CONTEXT, V(0, 0, 0), step);
        }
    }
    const Pose pose = camera_of(turned).pose;
    assert_near(pose.distance, vec3_length(V(2.5, 2, 5)), 1e-8);
    assert_near(vec3_length(pose.axes.u), 1, 1e-12);
    assert_vec3(vec3_cross(pose.axes.u, pose.axes.v), pose.axes.w, 1e-12);
}

TEST(flight_does_not_depend_on_the_frame_rate) {
    // Forward at 1 while turning left by 90 degrees: a quarter circle of radius 2 / pi.
    static const int RATES[] = {1, 7, 240};
    for (size_t i = 0; i < COUNT_OF(RATES); i++) {
        View view = view_of("eye=0,0,5 target=0,0,0");
        for (int frame = 0; frame < RATES[i]; frame++) {
            control_fly(&view, CONTEXT, V(0, 0, -1.0 / RATES[i]), V(0, 90.0 / RATES[i], 0));
        }
        assert_vec3(camera_of(view).pose.eye, V(-2 / PI, 0, 5 - 2 / PI), 1e-9);
        assert_vec3(camera_of(view).pose.axes.w, V(1, 0, 0), 1e-9);
    }
}

TEST(a_pan_keeps_the_target_under_the_pointer) {
    Random random = {9};
    for (int i = 0; i < 200; i++) {
        View view = random_view(&random);
        const Vec3 target = view.camera.target;
        const Point before = pixel_of(view, target);
        const Camera camera = camera_of(view);
        control_pan(&view, CONTEXT, &camera, (Point){40, -25});
        const Point after = pixel_of(view, target);
        assert_near(hypot(after.x - before.x - 40, after.y - before.y + 25), 0, 0.01);
    }
}

TEST(the_wheel_enlarges_the_subject_in_either_projection) {
    static const char *const KINDS[] = {"perspective", "orthographic"};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        View view = view_of("projection=%s", KINDS[i]);
        const double before = pixel_of(view, V(0.1, 0, 0)).x - 640;
        control_approach(&view, CONTEXT, 0.5);
        assert_near(pixel_of(view, V(0.1, 0, 0)).x - 640, 2 * before, 1e-3);
    }
}

TEST(the_subject_keeps_its_size_through_a_glide_and_a_zoom) {
    const Vec3 mark = {0.3, 0.2, 0};
    View view = view_of("eye=0,0,5 target=0,0,0 keep-size");
    Glide glide = glide_settled(&view);
    for (int leg = 0; leg < 2; leg++) {
        const Point expected = pixel_of(view, mark);
        control_set_projection(&view, CONTEXT,
                               leg ? PROJECTION_PERSPECTIVE : PROJECTION_ORTHOGRAPHIC);
        int frames = 0;
        for (; glide_advance(&glide, &view, 1.0 / 60); frames++) {
            assert_near(pixel_of(glide_view(&glide, &view, CONTEXT), mark).x, expected.x, 0.01);
        }
        assert_between(frames, 10, 60);
        const double before = pixel_of(view, mark).x - 640;
        control_zoom(&view, CONTEXT, 0.5);
        assert_near(pixel_of(view, mark).x - 640, leg ? before : 2 * before, 0.01);
    }
}

// The camera after --keep-size has followed a change to this vertical angle.
static Camera kept_at(const char *options, double fov) {
    const View before = view_of("target=0,0,0 keep-size %s", options);
    View view = before;
    view.camera.fov = fov;
    control_keep_size(&view, &before, CONTEXT);
    return camera_of(view);
}

TEST(given_planes_stay_put_while_the_eye_retreats) {
    const Camera camera = kept_at("eye=0,0,5 fov=90 near=4 far=6", 60);
    const double eye = 5 * sqrt(3);
    assert_near(camera.pose.eye.z, eye, 1e-9);
    assert_near(eye - camera.znear, 1, 1e-9);
    assert_near(eye - camera.zfar, -1, 1e-9);
    assert_near(kept_at("eye=0,0,10 fov=90 f-stop=2 focus=1", 80).focus,
                10 / tan(to_radians(40)) - 9, 1e-9);
}

TEST(an_eye_that_passes_the_far_plane_still_has_a_camera) {
    const Camera camera = kept_at("eye=0,0,100 fov=10 far=50", 90);
    assert_near(camera.pose.eye.z, 100 * tan(to_radians(5)), 1e-9);
    assert_true(camera.znear > 0 && camera.zfar > camera.znear);
}

TEST(a_turn_glides_from_where_the_camera_was) {
    Random random = {10};
    for (int i = 0; i < 300; i++) {
        View view = random_view(&random);
        const Axes from = camera_of(view).pose.axes;
        const Vec3 side = vec3_scale(vec3_axis(i % 3), i % 2 ? 1 : -1);
        control_look_from(&view, CONTEXT, side);
        Glide glide = glide_settled(&view);
        glide_turn_from(&glide, from, &view, CONTEXT);
        assert_near(axes_apart(camera_of(glide_view(&glide, &view, CONTEXT)).pose.axes, from), 0,
                    1e-6);
        glide_advance(&glide, &view, 10);
        assert_vec3(camera_of(glide_view(&glide, &view, CONTEXT)).pose.axes.w, side, 1e-9);
    }
}

TEST(frame_all_finds_the_subject_again) {
    View view = view_of("eye=40,3,0 target=50,0,9 yaw=20 near=30 far=31");
    const Axes axes = camera_of(view).pose.axes;
    control_frame_all(&view, CONTEXT);
    const Camera camera = camera_of(view);
    assert_near(axes_apart(camera.pose.axes, axes), 0, 1e-9);
    const Vec3 centre = camera_from_world(&camera, V(0, 0, 0));
    assert_near(hypot(centre.x, centre.y), 0, 1e-9);
    assert_near(-centre.z * sin(to_radians(22.5)), 1.05, 0.05);
    assert_true(camera.znear < -centre.z - 1 && camera.zfar > -centre.z + 1);
}

RUN_TESTS(CASE(the_poles_are_passed_smoothly), CASE(nothing_drifts_in_100000_steps),
          CASE(flight_does_not_depend_on_the_frame_rate),
          CASE(a_pan_keeps_the_target_under_the_pointer),
          CASE(the_wheel_enlarges_the_subject_in_either_projection),
          CASE(the_subject_keeps_its_size_through_a_glide_and_a_zoom),
          CASE(given_planes_stay_put_while_the_eye_retreats),
          CASE(an_eye_that_passes_the_far_plane_still_has_a_camera),
          CASE(a_turn_glides_from_where_the_camera_was), CASE(frame_all_finds_the_subject_again))
