// The keys, the mouse and the panel, in the real window.
#include "tests/support/desktop.h"

#define START "--scene cube --eye 0,0,8 --target 0,0,0 --near 1 --far 20"

static void assert_eye(AppWindow *window, Vec3 expected) {
    assert_vec3(eye_of(window_matrices(window).view), expected, 1e-3);
}

TEST(number_keys_look_from_the_sides_and_switch_the_projection) {
    AppWindow window = window_open(START);
    window_do(&window, "key 3");
    assert_eye(&window, V(8, 0, 0));
    window_do(&window, "key KP_Home");
    assert_eye(&window, V(0, 8, 0));
    window_do(&window, "key ctrl+1");
    assert_eye(&window, V(0, 0, -8));

    window_do(&window, "key KP_End 5");
    Shown shown = window_matrices(&window);
    assert_near(shown.projection.rows[3][3], 1, 0);
    assert_near(shown.projection.rows[1][1], -1 / (8 * tan(PI / 8)), 1e-5);
    assert_contains(run_ok("xdotool getwindowname %lu", window.id).out,
                    "Frusta - cube - orthographic");

    // The wheel zooms here, and the subject keeps that size back in perspective.
    window_do(&window, "<tile 1> click 4");
    const double zoomed = window_matrices(&window).projection.rows[1][1];
    assert_true(zoomed / shown.projection.rows[1][1] > 1.05);
    window_do(&window, "key KP_Begin");
    shown = window_matrices(&window);
    assert_near(shown.projection.rows[3][2], -1, 0);
    assert_near(shown.projection.rows[1][1] / eye_of(shown.view).z, zoomed, 1e-5);
    window_close(&window);
}

TEST(dragging_moves_the_camera_or_the_observer) {
    AppWindow window = window_open(START);
    Picture before = window_screenshot(&window);
    window_do(&window, "<observer> mousedown 1 ~ 100 40 mouseup 1");
    Picture after = window_screenshot(&window);
    assert_true(picture_difference(&before, &after, 20) > 0.005);
    assert_eye(&window, V(0, 0, 8));

    window_do(&window, "<tile 1> mousedown 1 ~ -100 50 mouseup 1");
    const Vec3 eye = eye_of(window_matrices(&window).view);
    assert_true(eye.x > 1 && eye.y > 1);
    assert_near(vec3_length(eye), 8, 1e-4);

    window_do(&window, "key r <tile 1> mousedown 2 ~ 60 -40 mouseup 2");
    const Shown shown = window_matrices(&window);
    const Vec3 origin =
        project(multiply(shown.viewport, multiply(shown.projection, shown.view)), V(0, 0, 0), NULL);
    assert_near(origin.x - shown.viewport.rows[0][3], 60, 0.01);
    assert_near(origin.y - shown.viewport.rows[1][3], -40, 0.01);
    picture_free(&before);
    picture_free(&after);
    window_close(&window);
}

TEST(flight_keys_move_along_and_about_the_cameras_axes) {
    AppWindow window = window_open(START);
    window_do(&window, "key w");
    const Vec3 eye = eye_of(window_matrices(&window).view);
    assert_true(eye.z < 7.95 && hypot(eye.x, eye.y) < 1e-5);
    window_do(&window, "key r Left");
    Matrix view = window_matrices(&window).view;
    assert_true(view.rows[2][0] > 0.01 && view.rows[1][1] > 0.99999);
    window_do(&window, "key r q");
    view = window_matrices(&window).view;
    assert_true(view.rows[0][1] > 0.01 && view.rows[2][2] > 0.99999);
    window_do(&window, "key r d d d f");
    assert_near(eye_of(window_matrices(&window).view).x, 0, 1e-5);
    window_close(&window);
}

TEST(the_panel_sets_the_convention_and_refuses_a_bad_value) {
    AppWindow window = window_open(START);
    window_do(&window, "<Other projections.*> click 1");
    window_control("Direct3D");
    // The first button of this name is the clip space's; the other is a notation.
    window_do(&window, "<OpenGL> click 1");
    assert_near(window_matrices(&window).projection.rows[2][2], -21.0 / 19, 1e-6);

    // Typing 5 into Near must not switch the projection; a near beyond far is not taken.
    window_do(&window, "<Near> click 1 key ctrl+a 5 Return");
    assert_near(window_matrices(&window).projection.rows[2][2], -25.0 / 15, 1e-6);
    window_do(&window, "<Far> click 1 key ctrl+a 3 Return");
    assert_near(window_matrices(&window).projection.rows[2][2], -25.0 / 15, 1e-6);
    window_close(&window);
}

TEST(the_numbers_in_the_opengl_calls_can_be_dragged) {
    AppWindow window = window_open(START " --notation opengl");
    window_do(&window, "<gluPerspective.> mousedown 1 ~ 80 0 mouseup 1");
    assert_true(-window_matrices(&window).projection.rows[1][1] < 1 / tan(to_radians(25)));
    window_close(&window);
}

TEST(compared_tiles_move_together_and_the_wipe_follows_the_pointer) {
    AppWindow window = window_open(START " --layout camera --vary fov=30,60");
    window_do(&window, "<tile 1> mousedown 1 ~ -100 0 mouseup 1");
    const Shown first = window_matrices(&window);
    window_do(&window, "<tile 2> click 1");
    const Shown second = window_matrices(&window);
    assert_true(eye_of(first.view).x > 1);
    assert_matrix(second.view, first.view, 0);
    assert_near(first.projection.rows[1][1], -1 / tan(PI / 12), 1e-5);
    assert_near(second.projection.rows[1][1], -sqrt(3), 1e-5);
    window_close(&window);

    const char *const wipe =
        START " --bare --layout camera --size 600x400 --lod-error 0 --vary fov=30,60 --wipe";
    window = window_open("%s 0.5", wipe);
    window_do(&window, "<tile 2> ~ -150 0 mousedown 1 ~ -60 0 mouseup 1");
    Picture dragged = window_screenshot(&window);
    Picture expected = render("%s 0.4", wipe);
    assert_same_picture(expected, dragged);
    window_close(&window);
}

RUN_TESTS(CASE(number_keys_look_from_the_sides_and_switch_the_projection),
          CASE(dragging_moves_the_camera_or_the_observer),
          CASE(flight_keys_move_along_and_about_the_cameras_axes),
          CASE(the_panel_sets_the_convention_and_refuses_a_bad_value),
          CASE(the_numbers_in_the_opengl_calls_can_be_dragged),
          CASE(compared_tiles_move_together_and_the_wipe_follows_the_pointer))
