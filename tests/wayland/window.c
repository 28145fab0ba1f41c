// The window on Wayland, whose units need not be pixels, and which gives a hidden window no frames.
#include "tests/support/desktop.h"
#include "tests/support/wayland_seat.h"

typedef struct {
    WaylandPointer *pointer;
    pid_t keyboard, process;
    int scale;
} Desk;

static Desk desk_open(int scale, const char *options) {
    run_ok("swaymsg output HEADLESS-1 resolution %dx%d scale %d", 1100 * scale, 800 * scale, scale);
    // A client may copy only while it has the keys.
    Desk desk = {wayland_pointer_add(),
                 .keyboard = shell_start("exec wtype -s 600000 x >/dev/null 2>&1"), .scale = scale};
    wait_until("swaymsg -t get_inputs | grep -q keyboard");
    run_ok("swaymsg seat - cursor set 1090 790 && grim -g '0,0 50x50' empty.png");
    char command[1024];
    snprintf(command, sizeof command,
             "rm -f controls; exec env FRUSTA_CONTROLS=controls LD_LIBRARY_PATH='%s/glfw-wayland' "
             "frusta --validate %s >window.log 2>&1",
             BUILD_FOLDER, options);
    desk.process = shell_start(command);
    wait_until("swaymsg -t get_tree | grep -q 'Frusta - '");
    // It is listed before it is on the screen, where the pointer can move over it.
    wait_until("grim -g '0,0 50x50' corner.png && ! cmp -s corner.png empty.png");
    return desk;
}

static void desk_close(Desk *desk) {
    run_ok("swaymsg '[title=Frusta] kill'");
    wait_until("! swaymsg -t get_tree | grep -q Frusta");
    const int status = shell_wait(desk->process);
    require(status == 0, "the window exited with %d:\n%s", status, run("cat window.log").out);
    run_ok("kill %d", desk->keyboard);
    shell_wait(desk->keyboard);
    wayland_pointer_remove(desk->pointer);
}

static void click(const Desk *desk, const char *name) {
    const Rect control = window_control(name);
    // GLFW 3.3 reports no place for a pointer that has entered and not yet moved.
    run_ok("swaymsg seat - cursor set %.0f %.0f && swaymsg seat - cursor move 1 0 && sleep 0.3 && "
           "swaymsg seat - cursor press "
           "button1 && swaymsg seat - cursor release button1",
           (control.x + control.width / 2) / desk->scale,
           (control.y + control.height / 2) / desk->scale);
}

TEST(the_screen_shows_what_render_draws_at_either_scale) {
    run_ok("frusta render --scene house --bare --layout camera --lod-error 0 --size 600x400 -o "
           "saved.png");
    for (int scale = 1; scale <= 2; scale++) {
        // The view has its size in pixels, so at scale 2 the window is half as many units.
        Desk desk = desk_open(scale, "saved.png");
        wait_until(
            "grim -g '0,0 %dx%d' screen.png && compare -metric AE screen.png saved.png null:",
            600 / scale, 400 / scale);
        desk_close(&desk);
    }
}

TEST(at_scale_2_the_panels_double_and_take_clicks) {
    Desk desk = desk_open(2, "--scene cube --size 900x600");
    wait_until("grep -q '^0 60 .* observer$' controls");
    click(&desk, "Compare");
    window_control("tile 2");
    desk_close(&desk);
}

TEST(a_hidden_window_still_hands_over_what_it_copied) {
    Desk desk = desk_open(1, "--scene cube --size 1000x600 --msaa 1");
    click(&desk, "Copy");
    wait_until("timeout 5 wl-paste | grep -q viewport");
    click(&desk, "Profile");
    click(&desk, "Continuous");
    run_ok("sleep 1 && swaymsg workspace elsewhere && sleep 2");
    assert_contains(run_ok("timeout 20 wl-paste").out, "viewport");
    desk_close(&desk);
}

RUN_TESTS(CASE(the_screen_shows_what_render_draws_at_either_scale),
          CASE(at_scale_2_the_panels_double_and_take_clicks),
          CASE(a_hidden_window_still_hands_over_what_it_copied))
