// The window as a window: size, sleep, dropped files and shaders that change under it.
#include "tests/support/desktop.h"

static void write_card(const char *path, unsigned color) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0.5, 0), V(0.4, 0, 0), V(0, 0.4, 0), color);
    ply_write(&ply, path);
}

static Patch patch_on_screen(AppWindow *window, int channel) {
    Picture picture = window_screenshot(window);
    const Patch patch = find_patch(&picture, channel, whole(&picture));
    picture_free(&picture);
    return patch;
}

static void assert_size(AppWindow *window, int width, int height) {
    Picture picture = window_screenshot(window);
    assert_int_equal(picture.width, width);
    assert_int_equal(picture.height, height);
    picture_free(&picture);
}

TEST(the_screen_shows_what_render_draws) {
    AppWindow window = window_open("--scene house --bare --size 500x300 --lod-error 0");
    Picture expected = render("--scene house --bare --size 500x300 --layout split");
    wait_until("import -window %lu screen.png && compare -metric AE screen.png picture.png null:",
               window.id);
    window_do(&window, "key h");
    wait_until("import -window %lu screen.png && ! compare -metric AE screen.png picture.png null:",
               window.id);
    picture_free(&expected);
    window_close(&window);
}

TEST(it_survives_resizing_and_minimising) {
    AppWindow window = window_open("--scene cube --layout camera --hfov 70");
    window_do(&window, "windowsize --sync %lu 800 600", window.id);
    assert_size(&window, 800, 600);
    assert_near(window_matrices(&window).projection.rows[0][0], 1 / tan(to_radians(35)), 1e-5);
    window_do(&window, "windowminimize --sync %lu", window.id);
    window_do(&window, "windowactivate --sync %lu", window.id);
    window_do(&window, "windowsize --sync %lu 500 900", window.id);
    assert_size(&window, 500, 900);
    window_close(&window);
}

TEST(a_dense_screen_gets_twice_the_pixels) {
    needs_linux("Wine takes no scale from X");
    AppWindow window = window_open("--scene cube --size 800x600");
    const Matrix plain = window_matrices(&window).viewport;
    window_close(&window);
    run_ok("echo 'Xft.dpi: 192' | xrdb -nocpp -merge");
    window = window_open("--scene cube --size 800x600");
    run_ok("xrdb -remove");
    assert_size(&window, 1600, 1200);
    assert_near(window_matrices(&window).viewport.rows[1][1], 2 * plain.rows[1][1], 0.5);
    window_close(&window);
}

TEST(the_first_window_fits_a_small_dense_screen) {
    needs_linux("Wine takes no scale from X");
    // 1280 units would be 2560 pixels, on a screen of 2000.
    run_ok("echo 'Xft.dpi: 192' | xrdb -nocpp -merge");
    AppWindow window = window_open("--scene cube --msaa 1");
    run_ok("xrdb -remove");
    wait_until("xprop -id %lu _NET_WM_STATE | grep -q MAXIMIZED_HORZ", window.id);
    window_close(&window);
}

TEST(it_sleeps_when_nothing_changes) {
    needs_linux("Wine follows the pointer with a timer");
    AppWindow window = window_open("--scene cube --size 640x480");
    window_do(&window, "key 5");
    assert_size(&window, 640, 480);
    // A second in which its main thread is never once woken.
    wait_until(
        "a=$(grep ctxt /proc/%d/status); sleep 1; test \"$a\" = \"$(grep ctxt /proc/%d/status)\"",
        window.process, window.process);
    window_close(&window);
}

TEST(a_dropped_model_opens_and_a_bad_one_leaves_the_scene) {
    write_card("green.ply", GREEN);
    write_file("broken.glb", "not a model");
    AppWindow window = window_open("--layout camera --size 700x500");
    window_drop(&window, "green.ply");
    wait_until("xdotool getwindowname %lu | grep -q green.ply", window.id);
    const Patch card = patch_on_screen(&window, 1);
    assert_between(card.count, 10000, 150000);

    window_drop(&window, "broken.glb");
    wait_until("grep -q broken.glb window.log");
    assert_int_equal(patch_on_screen(&window, 1).count, card.count);
    window_close(&window);
}

TEST(a_saved_shader_is_reloaded_and_a_broken_one_is_not) {
    write_card("red.ply", RED);
    run_ok("frusta shaders glsl");
    AppWindow window = window_open("red.ply --shaders glsl --bare --layout camera --size 480x400 "
                                   "--projection front --target 0,0,0 --height 2");
    assert_near(patch_on_screen(&window, 0).centre.y, 100, 0.01);
    run_ok("sed -i 's/to_device(clip)/to_device(clip * vec4(1, -1, 1, 1))/' glsl/mesh.vert");
    // The reload's notice may cover the card in the first screenshot. The second clears it.
    assert_size(&window, 480, 400);
    assert_near(patch_on_screen(&window, 0).centre.y, 300, 0.01);

    run_ok("echo 'nonsense' >>glsl/mesh.vert");
    wait_until("grep -q 'glsl/mesh.vert:[0-9]' window.log");
    assert_near(patch_on_screen(&window, 0).centre.y, 300, 0.01);
    window_close(&window);
}

RUN_TESTS(CASE(the_screen_shows_what_render_draws), CASE(it_survives_resizing_and_minimising),
          CASE(a_dense_screen_gets_twice_the_pixels),
          CASE(the_first_window_fits_a_small_dense_screen), CASE(it_sleeps_when_nothing_changes),
          CASE(a_dropped_model_opens_and_a_bad_one_leaves_the_scene),
          CASE(a_saved_shader_is_reloaded_and_a_broken_one_is_not))
