// The modes, the strip, the number fields, the dialogs and the preferences.
#include "tests/support/desktop.h"

#define START "--scene cube --eye 0,0,8 --target 0,0,0 --near 3 --far 55 --size 900x600"

static void type_line(const AppWindow *window, const char *before, const char *text) {
    window_do(window, "%s type '%s'", before, text);
    window_do(window, "key Return");
}

static double slope_of(AppWindow *window) {
    return -1 / window_matrices(window).projection.rows[1][1];
}

TEST(an_entry_gives_its_formula_and_a_control_lights_its_entries) {
    AppWindow window = window_open(START);
    window_do(&window, "<Near>");
    window_control("projection 2 3 lit");
    assert_string_equal(run_ok("grep ' lit$' controls | cut -d ' ' -f 5- | sort").out,
                        "projection 2 2 lit\nprojection 2 3 lit\n");
    window_do(&window, "<fov handle>");
    window_control("projection 1 1 lit");
    window_do(&window, "<projection 3 3> click 1");
    window_control("M_z 2 2");
    window_do(&window, "<M_pp 2 2>");
    window_control("f/.f−n. = 55/52 = 1.0577");
    window_close(&window);
}

TEST(a_number_is_typed_dragged_or_taken_back) {
    AppWindow window = window_open(START);
    window_do(&window, "<FOV> click 1 key 7 9 Escape");
    assert_near(slope_of(&window), tan(PI / 8), 1e-6);
    type_line(&window, "<FOV> click 1", "9,5");
    assert_near(slope_of(&window), tan(PI / 8), 1e-6);
    run_ok("grep 'fov handle' controls >before");
    window_do(&window, "<FOV> mousedown 1 ~ 40 0");
    wait_until("! grep -qxFf before controls");
    window_do(&window, "key Escape mouseup 1");
    assert_near(slope_of(&window), tan(PI / 8), 1e-6);

    window_do(&window, "<FOV> click 1 key 9 0 Tab 2 colon 1 Return");
    const Shown shown = window_matrices(&window);
    assert_near(shown.projection.rows[1][1], -1, 1e-6);
    assert_near(shown.projection.rows[0][0], 0.5, 1e-6);
    assert_vec3(eye_of(shown.view), V(0, 0, 8), 1e-5);

    // The viewport is in the pane's pixels, and shrinks when it is pushed against the edge.
    window_do(&window, "<Lens and viewport> click 1");
    window_do(&window, "<Horizontal> click --repeat 10 5");
    window_settle(&window);
    type_line(&window, "<Viewport> click 1", "30");
    const Matrix viewport = window_matrices(&window).viewport;
    assert_near(2 * viewport.rows[0][0], window_control("tile 1").width - 30, 1e-3);

    window_do(&window, "<Viewport> click --repeat 10 4");
    window_settle(&window);
    window_do(&window, "<Preset> click 1");
    window_control("portrait");
    window_do(&window, "key Escape");
    wait_until("! grep -q portrait controls");
    window_close(&window);
}

TEST(the_search_finds_settings_scenes_actions_and_lessons) {
    AppWindow window = window_open(START);
    type_line(&window, "key F3", "fov 90");
    assert_near(slope_of(&window), 1, 1e-6);
    type_line(&window, "key F3", "fov");
    type_line(&window, "", "60");
    assert_near(slope_of(&window), tan(PI / 6), 1e-6);
    type_line(&window, "key F3", "look right");
    assert_vec3(eye_of(window_matrices(&window).view), V(8, 0, 0), 1e-3);
    type_line(&window, "key F3", "house");
    wait_until("xdotool getwindowname %lu | grep -q house", window.id);
    type_line(&window, "key F3", "lesson frustum cube");
    window_control("Next.*");
    window_do(&window, "<Close> click 1");
    assert_near(slope_of(&window), tan(PI / 6), 1e-6);
    assert_contains(run_ok("xdotool getwindowname %lu", window.id).out, "house");
    window_close(&window);
}

TEST(compare_takes_one_click_and_explore_puts_the_view_back) {
    AppWindow window = window_open("--size 900x600");
    const Shown first = window_matrices(&window);
    window_do(&window, "<Compare> click 1");
    const Shown left = window_matrices(&window);
    window_do(&window, "<tile 2> click 1");
    const Shown right = window_matrices(&window);
    assert_near(left.projection.rows[3][2], -1, 0);
    assert_near(right.projection.rows[3][3], 1, 0);
    assert_matrix(right.view, left.view, 0);
    json_t *view = window_saved_view(&window);
    assert_null(json_object_get(view, "point"));
    json_decref(view);
    window_do(&window, "<isometric> click 1");
    window_control("tile 3");

    window_do(&window, "<Aspect> click 1");
    window_control("tile 4");
    window_do(&window, "<tile 1> click 1");
    const Matrix square = window_matrices(&window).viewport;
    window_do(&window, "<tile 4> click 1");
    const Matrix wide = window_matrices(&window).viewport;
    assert_near(wide.rows[1][1], square.rows[1][1], 0.5);
    assert_near(wide.rows[0][0], square.rows[0][0] * 21 / 9, 1.5);

    window_do(&window, "<Explore> click 1");
    const Shown last = window_matrices(&window);
    assert_matrix(last.view, first.view, 1e-6);
    assert_matrix(last.projection, first.projection, 1e-6);
    window_close(&window);
}

TEST(an_export_is_what_render_draws_and_replaces_no_file) {
    AppWindow window = window_open(START " --layout camera --lod-error 0");
    window_do(&window, "key ctrl+e");
    window_do(&window, "<1280×720> click 1");
    window_do(&window, "<Export> click 1");
    wait_until("test -e frusta-figure-001.png");
    type_line(&window, "key ctrl+e", "lines.svg");
    wait_until("grep -qs '</svg>' lines.svg");
    write_file("mine.png", "mine");
    type_line(&window, "key ctrl+e", "mine.png");
    wait_until("grep -q 'there already' window.log");
    window_close(&window);
    assert_string_equal(run_ok("cat mine.png").out, "mine");
    assert_same_picture(render("--scene cube --eye 0,0,8 --target 0,0,0 --near 3 --far 55"),
                        picture_load("frusta-figure-001.png"));
}

TEST(preferences_outlive_the_window_and_stay_out_of_views) {
    run_ok("mkdir models frusta; echo '{\"theme\": ' >frusta/preferences.json");
    write_file("models/my ## 100%s.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    AppWindow window = window_open(START);
    const Rect pane = window_control("tile 1");
    type_line(&window, "key ctrl+o", "mod");
    window_do(&window, "<my ## 100.s.obj> click 1");
    wait_until("xdotool getwindowname %lu | grep -q 100.s.obj", window.id);
    type_line(&window, "key ctrl+equal F3", "light");
    json_t *view = window_saved_view(&window);
    assert_null(json_object_get(view, "theme"));
    assert_null(json_object_get(view, "ui_scale"));
    json_decref(view);
    window_close(&window);
    assert_contains(run_ok("cat window.log").out, "cannot be read");

    window = window_open(START);
    assert_true(window_control("tile 1").y > pane.y);
    Picture picture = window_screenshot(&window);
    assert_true(pixel_at(&picture, 1, 1)[0] > 200);
    picture_free(&picture);
    window_do(&window, "key ctrl+o");
    window_control("my ## 100.s.obj");
    // A file in the folder's place cannot be written into, whoever runs the test.
    run_ok("mv frusta kept; touch frusta");
    window_do(&window, "key Escape ctrl+0");
    wait_until("grep -q 'not kept' window.log");
    window_close(&window);

    Picture plain = render("--size 64x64");
    run_ok("rm frusta; mv kept frusta");
    assert_same_picture(plain, render("--size 64x64"));
}

TEST(presenting_fills_the_screen_and_tab_brings_the_panels) {
    AppWindow window =
        window_open("--scene cube --present --layout camera --msaa 1 --size 900x600");
    wait_until("grep -q \"^0 0 $(xdotool getdisplaygeometry) tile 1\" controls");
    window_do(&window, "key Tab");
    // A row is 22 pixels at the usual size.
    assert_true(window_control("FOV").height >= 1.5 * 22);
    window_do(&window, "key F11");
    wait_until("xdotool getwindowgeometry %lu | grep -q 900x600", window.id);
    window_close(&window);
}

RUN_TESTS(CASE(an_entry_gives_its_formula_and_a_control_lights_its_entries),
          CASE(a_number_is_typed_dragged_or_taken_back),
          CASE(the_search_finds_settings_scenes_actions_and_lessons),
          CASE(compare_takes_one_click_and_explore_puts_the_view_back),
          CASE(an_export_is_what_render_draws_and_replaces_no_file),
          CASE(preferences_outlive_the_window_and_stay_out_of_views),
          CASE(presenting_fills_the_screen_and_tab_brings_the_panels))
