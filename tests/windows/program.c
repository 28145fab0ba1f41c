// The Windows program under Wine: terminals, Explorer, its importer, and a machine with no Vulkan.
#include "tests/support/desktop.h"

#define NO_VULKAN "WINEDLLOVERRIDES=\"$WINEDLLOVERRIDES;vulkan-1=d\" "
#define FIND_IMPORTER "pgrep -f '^frusta.* [-]-internal-read-model.*big'"

TEST(a_terminal_gets_the_text_and_the_exit_code) {
    write_file("t.bat",
               "@echo off\r\nfrusta --version\r\nfrusta --nope\r\necho code %%errorlevel%%\r\n"
               "frusta matrices --format json | frusta explain - >piped.txt\r\n"
               "frusta matrices\r\n");
    // In a terminal of its own, so that the program writes to a console and not to a file.
    const Run shown =
        run_ok("WINEPATH=\"$FRUSTA_WINDOWS_FOLDER\" script -qec 'wine cmd /c t.bat' /dev/null | "
               "sed 's/\\x1b\\[[0-9]*C/ /g; s/\\x1b\\[[0-9;?]*[a-zA-Z]//g'");
    assert_contains(shown.out, "frusta 0.");
    assert_contains(shown.out, "--nope");
    assert_contains(shown.out, "code 2");
    assert_contains(shown.out, "45.000°");
    assert_contains(run_ok("cat piped.txt").out, "perspective");
}

TEST(a_picture_on_standard_output_is_not_taken_for_text) {
    run_ok("frusta render --size 200x200 -o - >piped.png && frusta render --size 200x200 -o a.png");
    assert_same_picture(picture_load("a.png"), picture_load("piped.png"));
}

TEST(without_vulkan_the_arithmetic_works_and_the_window_says_what_to_install) {
    run_ok(NO_VULKAN "frusta matrices --format glsl >camera.txt");
    assert_contains(run_ok(NO_VULKAN "frusta explain camera.txt").out, "perspective");
    expect_refusal(NO_VULKAN "frusta render -o a.png", 1, "graphics driver from");
    expect_refusal(NO_VULKAN "frusta devices", 1, "graphics driver from");
    expect_refusal(NO_VULKAN "frusta", 1, "graphics driver from");

    // As from Explorer, with nowhere to print: it waits in a message box, the only window on show.
    run_ok(NO_VULKAN "wine start /unix \"$FRUSTA_WINDOWS_FOLDER/frusta.exe\"");
    wait_until("xdotool search --onlyvisible --name '^Frusta$' windowactivate --sync");
    run_ok("xdotool key Return");
    wait_until("! xdotool search --class 'frusta[.]exe'");
}

// Starts to read a large model, and stops the importer part of the way through.
static pid_t start_import(void) {
    run_ok("awk 'BEGIN { for (i = 0; i < 2000000; i++) print \"v\", i, i %% 7, i %% 3; "
           "print \"f 1 2 3\" }' >big.obj");
    const pid_t process = shell_start("exec frusta matrices big.obj >window.log 2>&1");
    // Not while it has the file open: Wine turns a signal in a read into an error of that read.
    wait_until(FIND_IMPORTER " >importer && [ $(ps -o rss= $(cat importer)) -gt 60000 ] && "
                             "! ls -l /proc/$(cat importer)/fd | grep -q big.obj && "
                             "kill -STOP $(cat importer)");
    return process;
}

TEST(a_crash_of_the_importer_is_an_error) {
    const pid_t process = start_import();
    run_ok("kill -SEGV $(cat importer) && kill -CONT $(cat importer)");
    assert_int_equal(shell_wait(process), 1);
    assert_contains(run_ok("cat window.log").out, "the importer crashed on it with exception 0xC");
}

TEST(an_importer_that_hangs_is_ended_with_the_program) {
    const pid_t process = start_import();
    run_ok("kill -KILL %d", process);
    shell_wait(process);
    wait_until("! " FIND_IMPORTER);
}

TEST(the_copied_command_line_suits_cmd) {
    write_file("a & b.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    AppWindow window = window_open("'a & b.obj' --size 900x600");
    window_do(&window, "<File> click 1");
    window_do(&window, "<Copy as command line> click 1");
    wait_until("xclip -selection clipboard -out >t.bat && grep -q 'frusta render' t.bat");
    window_close(&window);
    run_ok("WINEPATH=\"$FRUSTA_WINDOWS_FOLDER\" wine cmd /c t.bat && test -s picture.png");
}

TEST(the_open_dialog_reaches_other_drives_and_takes_a_quoted_path) {
    run_ok("mkdir drive && ln -sfn \"$PWD/drive\" \"$WINEPREFIX/dosdevices/m:\"");
    write_file("drive/a b.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    AppWindow window = window_open("--scene cube --size 900x600");
    window_do(&window, "key ctrl+o type 'C:\\'");
    window_do(&window, "key Return");
    window_control("Z:\\\\");
    window_do(&window, "type '\"M:\\a b.obj\"'");
    window_do(&window, "key Return");
    wait_until("xdotool getwindowname %lu | grep -q 'a b'", window.id);
    window_close(&window);
}

static void set_dots_per_inch(int dots) {
    run_ok("wine reg add 'HKCU\\Control Panel\\Desktop' /v LogPixels /t REG_DWORD /d %d /f", dots);
}

TEST(at_200_percent_the_panels_double_and_the_window_stays_on_the_screen) {
    set_dots_per_inch(192);
    AppWindow window = window_open("--scene cube --msaa 1");
    set_dots_per_inch(96);
    wait_until("grep -q '^0 60 .* observer$' controls");
    wait_until("xdotool getwindowgeometry --shell %lu >place && . ./place && [ $WIDTH -le 2000 ]",
               window.id);
    window_close(&window);
}

TEST(watching_says_that_it_needs_linux) {
    expect_refusal("frusta watch --frames 5 -- game.exe", 1, "not available on this system");
}

RUN_TESTS(CASE(watching_says_that_it_needs_linux), CASE(a_terminal_gets_the_text_and_the_exit_code),
          CASE(a_picture_on_standard_output_is_not_taken_for_text),
          CASE(without_vulkan_the_arithmetic_works_and_the_window_says_what_to_install),
          CASE(a_crash_of_the_importer_is_an_error),
          CASE(an_importer_that_hangs_is_ended_with_the_program),
          CASE(the_copied_command_line_suits_cmd),
          CASE(at_200_percent_the_panels_double_and_the_window_stays_on_the_screen),
          CASE(the_open_dialog_reaches_other_drives_and_takes_a_quoted_path))
