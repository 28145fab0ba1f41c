// The installer in FRUSTA_WINDOWS_INSTALLER, under Wine.
#include "tests/support/desktop.h"

#define USER "\"$WINEPREFIX/drive_c/users/$(id -un)\""
#define INSTALLED USER "/AppData/Local/Programs/Frusta"
#define SHORTCUT USER "'/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Frusta.lnk'"
#define LISTING "'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\Frusta'"

static void install(void) {
    run_ok("wine \"$FRUSTA_WINDOWS_INSTALLER\" /S");
}

// The uninstaller runs on from a copy of itself.
static void uninstall(void) {
    run_ok("wine " INSTALLED "/uninstall.exe /S");
    wait_until("! wine reg query " LISTING " && ! pgrep -f 'Un[_A-Za-z]*[.]exe'");
}

static void set_path(const char *value) {
    run_ok("wine reg add 'HKCU\\Environment' /v Path /t REG_EXPAND_SZ /d '%s' /f", value);
}

static Run path(void) {
    return run_ok("wine reg query 'HKCU\\Environment' /v Path >path; "
                  "sed -n 's/.*REG_EXPAND_SZ *//p' path | tr -d '\\r\\n'");
}

TEST(it_installs_opens_from_the_start_menu_and_uninstalls) {
    const char *const before = "%USERPROFILE%\\bin;C:\\other tools";
    set_path(before);
    install();
    install();
    char after[256];
    snprintf(after, sizeof after, "%s;C:\\users\\%.64s\\AppData\\Local\\Programs\\Frusta", before,
             run_ok("id -un | tr -d '\\n'").out);
    assert_string_equal(path().out, after);
    run_ok("wine reg query " LISTING " && test -s " INSTALLED "/notices/assimp");

    run_ok("wine start /unix " SHORTCUT);
    wait_until("xdotool search --onlyvisible --name '^Frusta - ' >window.id");
    run_ok("xprop -id $(cat window.id) 32c '$0' _NET_WM_ICON | grep -q '[1-9]'");
    run_ok("xdotool windowactivate --sync $(cat window.id) key ctrl+s");
    wait_until("test -s " USER "/Documents/frusta-view-001.json");
    run_ok("xdotool key ctrl+q");
    wait_until("! xdotool search --class 'frusta[.]exe'");

    run_ok("echo mine >" INSTALLED "/notes.txt");
    uninstall();
    assert_string_equal(run_ok("ls " INSTALLED).out, "notes.txt\n");
    assert_string_equal(path().out, before);
    run_ok("test ! -e " SHORTCUT " && rm -r " INSTALLED);
}

TEST(a_path_too_long_to_edit_is_left_whole) {
    for (size_t length = 1000; length <= 1500; length += 500) {
        char before[1501] = {0};
        memset(before, 'x', length);
        set_path(before);
        install();
        assert_string_equal(path().out, before);
        uninstall();
        assert_string_equal(path().out, before);
        run_ok("test ! -e " INSTALLED);
    }
}

RUN_TESTS(CASE(it_installs_opens_from_the_start_menu_and_uninstalls),
          CASE(a_path_too_long_to_edit_is_left_whole))
