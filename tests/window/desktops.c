// Other people's desktops: their keyboards, their screens, and drivers that say "not now".
#include "tests/support/desktop.h"

// X's numbers for keys, named as a US keyboard has them.
#define KEY_6 "15"
#define KEY_MINUS "20"
#define KEY_EQUAL "21"
#define KEY_Q "24"
#define KEY_W "25"
#define KEY_P "33"
#define KEY_RIGHT_BRACKET "35"
#define KEY_L "46"
#define KEY_APOSTROPHE "48"
#define KEY_SLASH "61"

#define START "--scene cube --eye 0,0,6 --target 0,0,0 --fov 60 --size 700x500"

static AppWindow open_with_layout(const char *layout) {
    // The server gives the test's keyboard a layout of its own at its first key.
    run_ok("xdotool key shift && setxkbmap %s", layout);
    return window_open(START);
}

// Not with Ctrl+Q, which is another key in another layout.
static void close_and_restore(const AppWindow *window) {
    window_do(window, "keydown alt key F4 keyup alt");
    assert_int_equal(shell_wait(window->process), 0);
    run_ok("setxkbmap us");
}

// After these keys: by the saved view, since xdotool finds Ctrl+S in any Latin layout.
static json_t *view_after(AppWindow *window, const char *keys) {
    window_do(window, "key %s", keys);
    return window_saved_view(window);
}

static double fov_after(AppWindow *window, const char *keys) {
    json_t *view = view_after(window, keys);
    const double fov = number_at(view, "fov");
    assert_null(json_object_get(view, "orbit"));
    json_decref(view);
    return fov;
}

TEST(plus_and_minus_go_by_what_is_printed) {
    static const struct {
        const char *layout, *plus, *minus, *neither;
    } CASES[] = {{"de", KEY_RIGHT_BRACKET, KEY_SLASH, KEY_MINUS},
                 {"fr", KEY_EQUAL, KEY_6, KEY_MINUS},
                 {"us -variant dvorak", KEY_RIGHT_BRACKET, KEY_APOSTROPHE, KEY_EQUAL}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        AppWindow window = open_with_layout(CASES[i].layout);
        assert_true(fov_after(&window, CASES[i].plus) < 59);
        assert_near(fov_after(&window, CASES[i].minus), 60, 1e-6);
        assert_near(fov_after(&window, CASES[i].neither), 60, 1e-6);
        close_and_restore(&window);
    }
}

TEST(letters_go_by_what_is_printed_and_flight_by_place) {
    needs_linux("Wine makes up the place of a key from its letter");
    AppWindow window = open_with_layout("us -variant dvorak");
    // Dvorak has L where P was, an apostrophe where Q was, and a comma where W was.
    json_t *view = view_after(&window, KEY_L " ctrl+" KEY_Q " " KEY_P " " KEY_W);
    assert_string_equal(string_at(view, "layout"), "camera");
    assert_true(vec3_at(view, "eye").z < 5.99);
    json_decref(view);
    close_and_restore(&window);
}

TEST(a_saved_view_opens_with_its_pixels_and_the_screens_text) {
    needs_linux("Wine takes no scale from X");
    AppWindow window = window_open("--scene cube --layout camera --size 1000x700");
    const Shown plain = window_matrices(&window);
    const Rect button = window_control("Learn");
    json_t *view = window_saved_view(&window);
    assert_null(json_object_get(view, "ui_scale"));
    json_decref(view);
    window_close(&window);

    run_ok("mv frusta-view-001.json kept.json && echo 'Xft.dpi: 192' | xrdb -nocpp -merge");
    window = window_open("kept.json");
    run_ok("xrdb -remove");
    const Shown dense = window_matrices(&window);
    assert_matrix(dense.viewport, plain.viewport, 0);
    assert_matrix(dense.projection, plain.projection, 0);
    assert_near(window_control("Learn").height, 2 * button.height, 1);
    window_close(&window);
}

TEST(a_frame_that_the_display_turns_away_is_shown_after_all) {
    needs_linux("it preloads a library");
    AppWindow window = window_open_with("moody_display", START " --bare");
    window_settle(&window);
    window_do(&window, "key Escape sleep 1");
    static const char *const MOODS[] = {"not-ready", "out-of-date"};
    for (size_t i = 0; i < COUNT_OF(MOODS); i++) {
        // The list of keys takes one frame to close, and nothing else would bring on another.
        window_do(&window, "key h sleep 1");
        run_ok("rm -f presented && touch %s", MOODS[i]);
        window_do(&window, "key h");
        wait_until("test ! -e %s && test -e presented", MOODS[i]);
    }
    // What the device waits for would count in the frame's timestamps.
    assert_false(file_exists("device-waited"));
    window_close(&window);
}

RUN_TESTS(CASE(plus_and_minus_go_by_what_is_printed),
          CASE(letters_go_by_what_is_printed_and_flight_by_place),
          CASE(a_saved_view_opens_with_its_pixels_and_the_screens_text),
          CASE(a_frame_that_the_display_turns_away_is_shown_after_all))
