// Grabbing things in the pictures: handles, the gizmo, dividers, the wheel and a double click.
#include "tests/support/desktop.h"

#define START "--scene cube --eye 0,0,8 --target 0,0,0 --near 3 --far 14 --aspect 4:3"

// What the matrices say of a Vulkan perspective.
typedef struct {
    Vec3 eye, back, up;
    double slope, aspect, shift, near, far;
} Facts;

static Facts facts_of(AppWindow *window) {
    const Shown shown = window_matrices(window);
    const Matrix p = shown.projection;
    const Matrix v = shown.view;
    return (Facts){eye_of(v),
                   V(v.rows[2][0], v.rows[2][1], v.rows[2][2]),
                   V(v.rows[1][0], v.rows[1][1], v.rows[1][2]),
                   -1 / p.rows[1][1],
                   -p.rows[1][1] / p.rows[0][0],
                   hypot(p.rows[0][2], p.rows[1][2]),
                   p.rows[2][3] / p.rows[2][2],
                   p.rows[2][3] / (p.rows[2][2] + 1)};
}

// A letter for each of the facts that differ.
static void assert_changed(Facts a, Facts b, const char *expected) {
    const double gaps[] = {vec3_distance(a.eye, b.eye),
                           vec3_distance(a.back, b.back),
                           vec3_distance(a.up, b.up),
                           a.slope - b.slope,
                           a.aspect - b.aspect,
                           a.shift - b.shift,
                           a.near - b.near,
                           a.far - b.far};
    char changed[COUNT_OF(gaps) + 1] = "";
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        changed[strlen(changed)] = (char)(fabs(gaps[i]) > 1e-3 ? "ewvtasnf"[i] : 0);
    }
    assert_string_equal(changed, expected);
}

static Point place_of(const char *name) {
    const Rect rect = window_control(name);
    return (Point){rect.x, rect.y};
}

TEST(each_handle_changes_its_own_value_and_is_one_step_to_undo) {
    static const struct {
        const char *name, *changes;
    } HANDLES[] = {{"eye", "ewv"},  {"target", "wv"}, {"up", "v"},   {"fov", "t"},
                   {"aspect", "a"}, {"shift", "s"},   {"near", "n"}, {"far", "f"}};
    AppWindow window = window_open(START " --size 900x600");
    const Facts start = facts_of(&window);
    for (size_t i = 0; i < COUNT_OF(HANDLES); i++) {
        // The pause would end a step of any other kind.
        window_do(&window, "<%s handle> mousedown 1 ~ 8 5 sleep 0.6 ~ 12 7 mouseup 1",
                  HANDLES[i].name);
        assert_changed(start, facts_of(&window), HANDLES[i].changes);
        window_do(&window, "key ctrl+z");
        assert_changed(start, facts_of(&window), "");
    }
    // The window manager holds a press back, so a key sent at once could overtake it.
    const Point far = place_of("far handle");
    window_do(&window, "<far handle> mousedown 1 ~ -30 0");
    wait_until("! grep -q '^%.0f .* far handle' controls", far.x);
    window_do(&window, "key Escape ~ -10 0 mouseup 1");
    assert_changed(start, facts_of(&window), "");
    window_close(&window);
}

TEST(handles_are_where_matrices_says_and_follow_the_pointer) {
    const char *const view = START " --bare --layout observer --size 700x500";
    json_t *report = run_json("frusta matrices %s --format json", view);
    const json_t *handles = json_object_get(report, "handles");
    assert_int_equal(json_object_size(handles), 8);
    const Point eye = {round(element_at(handles, "eye", 0)), round(element_at(handles, "eye", 1))};
    const Point far = {round(element_at(handles, "far", 0)), round(element_at(handles, "far", 1))};
    json_decref(report);
    AppWindow window = window_open("%s", view);
    window_do(&window, "mousemove --window %lu %.0f %.0f mousedown 1 ~ -40 0 mouseup 1", window.id,
              far.x, far.y);
    window_do(&window, "mousemove --window %lu %.0f %.0f mousedown 1 ~ 30 -25 mouseup 1", window.id,
              eye.x, eye.y);
    assert_true(facts_of(&window).far < 13.5);
    assert_near(place_of("eye handle").x, eye.x + 30, 1);
    assert_near(place_of("eye handle").y, eye.y - 25, 1);
    window_close(&window);
}

TEST(a_lens_a_turn_or_a_resize_leaves_the_rest_alone) {
    AppWindow window = window_open("--size 900x600");
    Facts before = facts_of(&window);
    const Point eye = place_of("eye handle");
    window_do(&window, "<FOV> click --repeat 2 --delay 50 1 type 60");
    window_do(&window, "key Return");
    Facts after = facts_of(&window);
    assert_changed(before, after, "t");
    assert_near(after.slope, tan(PI / 6), 1e-6);
    window_control("auto");

    window_do(&window, "key F3 type 'yaw 30'");
    window_do(&window, "key Return");
    before = after;
    after = facts_of(&window);
    assert_changed(before, after, "w");
    assert_near(place_of("eye handle").x, eye.x, 0);
    assert_near(place_of("eye handle").y, eye.y, 0);

    window_do(&window, "windowsize --sync %lu 700 800", window.id);
    assert_changed(after, facts_of(&window), "");
    window_close(&window);
}

TEST(the_gizmo_snaps_and_a_double_click_retargets) {
    AppWindow window = window_open(START " --size 900x600 --layout camera");
    window_do(&window, "<axis x 1> click 1");
    assert_vec3(facts_of(&window).eye, V(8, 0, 0), 1e-3);
    window_do(&window, "key r");
    window_settle(&window);
    window_do(&window, "<tile 1> ~ 40 -30 click --repeat 2 --delay 30 1");
    json_t *view = window_saved_view(&window);
    // The cube's face lies 7 from the eye.
    const double pixel = 7 * tan(PI / 8) / (window_control("tile 1").height / 2);
    assert_vec3(vec3_at(view, "target"), V(40.5 * pixel, 29.5 * pixel, 1), 0.02);
    assert_null(json_object_get(view, "point"));
    assert_vec3(facts_of(&window).eye, V(0, 0, 8), 1e-4);
    json_decref(view);
    window_close(&window);
}

TEST(the_wheel_keeps_what_is_under_the_pointer_and_a_divider_moves) {
    AppWindow window = window_open(START " --size 900x600");
    Shown shown = window_matrices(&window);
    const Rect tile = window_control("tile 1");
    const Vec3 point = V(1.5, 1, 0);
    const Vec3 before =
        project(multiply(shown.viewport, multiply(shown.projection, shown.view)), point, NULL);
    window_do(&window, "mousemove --window %lu %.0f %.0f click --repeat 3 4", window.id,
              tile.x + before.x, tile.y + before.y);
    shown = window_matrices(&window);
    const Vec3 after =
        project(multiply(shown.viewport, multiply(shown.projection, shown.view)), point, NULL);
    assert_true(eye_of(shown.view).z < 6);
    assert_near(after.x, before.x, 0.5);
    assert_near(after.y, before.y, 0.5);

    window_do(&window, "mousemove --window %lu %.0f %.0f mousedown 1 ~ -80 0 mouseup 1", window.id,
              tile.x, tile.y + 90);
    window_settle(&window);
    assert_near(window_control("tile 1").x, tile.x - 80, 1);
    window_close(&window);
}

RUN_TESTS(CASE(each_handle_changes_its_own_value_and_is_one_step_to_undo),
          CASE(handles_are_where_matrices_says_and_follow_the_pointer),
          CASE(a_lens_a_turn_or_a_resize_leaves_the_rest_alone),
          CASE(the_gizmo_snaps_and_a_double_click_retargets),
          CASE(the_wheel_keeps_what_is_under_the_pointer_and_a_divider_moves))
