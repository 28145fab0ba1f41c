#include "core/camera/chain.h"
#include "tests/support/cameras.h"

static Matrix view_matrix(const char *options) {
    const Camera camera = camera_of(view_of("%s", options));
    return matrix_of(matrix_view(&camera, V(0, 0, 0)));
}

TEST(axes_of_the_worked_example) {
    const Axes axes = camera_of(view_of("eye=2,2,2 target=1,1,1")).pose.axes;
    assert_vec3(axes.u, vec3_scale(V(1, 0, -1), 1 / sqrt(2)), 1e-12);
    assert_vec3(axes.v, vec3_scale(V(-1, 2, -1), 1 / sqrt(6)), 1e-12);
    assert_vec3(axes.w, vec3_scale(V(1, 1, 1), 1 / sqrt(3)), 1e-12);
    assert_vec3(project(view_matrix("eye=2,2,2 target=1,1,1"), V(1, 1, 1), NULL), V(0, 0, -sqrt(3)),
                1e-6);
}

TEST(looking_along_x_is_a_quarter_turn_after_a_move) {
    const Matrix turn = {{{0, 0, 1, 0}, {0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}}};
    const Matrix move = {{{1, 0, 0, -4}, {0, 1, 0, -2}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    assert_matrix(view_matrix("eye=4,2,0 target=5,2,0"), multiply(turn, move), 0);
}

TEST(any_pose_is_what_look_at_gives) {
    Random random = {1};
    for (int i = 0; i < 500; i++) {
        View view = view_of("eye=0,0,1 target=0,0,0 up=0,1,0");
        view.camera.eye = random_point(&random, 10);
        view.camera.target = random_point(&random, 10);
        view.camera.up = random_point(&random, 3);
        const Camera camera = camera_of(view);
        assert_matrix(matrix_of(matrix_view(&camera, V(0, 0, 0))),
                      reference_look_at(view.camera.eye, view.camera.target, view.camera.up), 1e-6);
    }
}

TEST(orbit_follows_the_right_hand_rule_and_rises) {
    assert_vec3(camera_of(view_of("eye=0,0,5 orbit=90,0")).pose.eye, V(5, 0, 0), 1e-12);
    assert_vec3(camera_of(view_of("eye=0,0,2 orbit=90,30")).pose.eye, V(sqrt(3), 1, 0), 1e-12);
    assert_vec3(camera_of(view_of("eye=0,-5,0 up=0,0,1 orbit=90,0")).pose.eye, V(5, 0, 0), 1e-12);
}

TEST(turns_are_about_the_cameras_own_axes_in_order) {
    assert_vec3(camera_of(view_of("eye=0,0,5 yaw=90")).pose.axes.w, V(1, 0, 0), 1e-12);
    assert_vec3(camera_of(view_of("eye=0,0,5 pitch=90")).pose.axes.w, V(0, -1, 0), 1e-12);
    assert_vec3(camera_of(view_of("eye=0,0,5 roll=90")).pose.axes.u, V(0, 1, 0), 1e-12);
    const Pose all = camera_of(view_of("eye=0,0,5 yaw=90 pitch=90 roll=90")).pose;
    assert_vec3(all.eye, V(0, 0, 5), 0);
    assert_vec3(all.axes.u, V(1, 0, 0), 1e-12);
    assert_vec3(all.axes.v, V(0, 0, 1), 1e-12);
}

TEST(straight_down_works_with_the_default_up) {
    assert_matrix(view_matrix("eye=0,5,0"), reference_look_at(V(0, 5, 0), V(0, 0, 0), V(0, 0, -1)),
                  0);
    assert_matrix(view_matrix("eye=0,-5,0"), reference_look_at(V(0, -5, 0), V(0, 0, 0), V(0, 0, 1)),
                  0);
}

TEST(a_distant_eye_keeps_its_digits_about_a_near_origin) {
    const Camera camera = camera_of(view_of("eye=1000000.001,0,0.002 target=1000000.001,0,0"));
    const Matrix view = matrix_of(matrix_view(&camera, V(1e6, 0, 0)));
    assert_vec3(project(view, V(0, 0, 0), NULL), V(-0.001, 0, -0.002), 1e-9);
}

TEST(what_is_left_out_frames_the_subject) {
    static const char *const VIEWS[] = {"",
                                        "fov=10",
                                        "fov=150",
                                        "size=300x900",
                                        "near=20",
                                        "orbit=70,50",
                                        "target=0.5,0.5,0",
                                        "projection=isometric",
                                        "projection=cavalier",
                                        "bounds=-1,1,-1,1"};
    Random random = {2};
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++) {
        const Camera camera = camera_of(view_of("%s", VIEWS[i]));
        for (int k = 0; k < 200; k++) {
            const Vec3 at =
                project(world_to_pixel(&camera), vec3_unit(random_point(&random, 1)), NULL);
            require(rect_contains(camera.viewport, (Point){at.x, at.y}) && at.z > 0 && at.z < 1,
                    "\"%s\" cuts the subject", VIEWS[i]);
        }
    }
}

RUN_TESTS(CASE(axes_of_the_worked_example), CASE(looking_along_x_is_a_quarter_turn_after_a_move),
          CASE(any_pose_is_what_look_at_gives), CASE(orbit_follows_the_right_hand_rule_and_rises),
          CASE(turns_are_about_the_cameras_own_axes_in_order),
          CASE(straight_down_works_with_the_default_up),
          CASE(a_distant_eye_keeps_its_digits_about_a_near_origin),
          CASE(what_is_left_out_frames_the_subject))
