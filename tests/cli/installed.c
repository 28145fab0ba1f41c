// Configuring the build, and what is installed beside the program.
#include "tests/support/shell.h"

static void install(void) {
    run_ok("cmake --install '%s' --prefix usr", BUILD_FOLDER);
}

// `words` are as bash splits them, and the last is being completed.
static Run complete(const char *words) {
    return run_ok("bash -c 'source usr/share/bash-completion/completions/frusta; "
                  "COMP_WORDS=(frusta %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                  "_frusta frusta; echo \"${COMPREPLY[*]}\"'",
                  words);
}

TEST(the_man_page_and_the_completion_have_each_option_of_the_help) {
    install();
    const Run page = run_ok("zcat usr/share/man/man1/frusta.1.gz | "
                            "sed -e 's/\\\\f.//g' -e 's/\\\\&//g' -e 's/\\\\-/-/g'");
    Run commands = run_ok("frusta --help | sed -n 's/^  frusta \\([a-z]\\+\\)  .*/\\1/p'");
    assert_contains(commands.out, "render\n");
    char *more_commands = NULL;
    for (const char *command = strtok_r(commands.out, "\n", &more_commands); command;
         command = strtok_r(NULL, "\n", &more_commands)) {
        char text[128];
        snprintf(text, sizeof text, ".SS frusta %s", command);
        assert_contains(page.out, text);
        assert_contains(complete("\"\"").out, command);
        snprintf(text, sizeof text, "%s --", command);
        write_file("offered", "%s", complete(text).out);
        Run options = run_ok(
            "frusta %s --help-all | sed -n 's/^  \\(--[a-z0-9-]*\\).*/\\1/p' | sort", command);
        assert_string_equal(run_ok("tr ' ' '\\n' <offered | sort").out, options.out);
        char *more_options = NULL;
        for (const char *option = strtok_r(options.out, "\n", &more_options); option;
             option = strtok_r(NULL, "\n", &more_options)) {
            assert_contains(page.out, option);
        }
    }
}

TEST(values_and_files_are_completed) {
    install();
    write_file("teapot.obj", "v 0 0 0\n");
    assert_string_equal(complete("ren").out, "render\n");
    assert_string_equal(complete("--scene hou").out, "house\n");
    assert_string_equal(complete("--lesson camera-f").out, "camera-frame\n");
    assert_string_equal(complete("render --lesson = v").out, "view-volume vanishing-points\n");
    assert_string_equal(complete("--lesson tea").out, "teapot.obj\n");
    assert_string_equal(complete("render --api = vul").out, "vulkan\n");
    assert_string_equal(complete("render --vary proj").out, "projection=\n");
    assert_string_equal(complete("trace --format \"\"").out, "text json\n");
    assert_string_equal(complete("render --bare tea").out, "teapot.obj\n");
    assert_string_equal(complete("render -o tea").out, "teapot.obj\n");
    assert_string_equal(complete("render --near tea").out, "\n");
}

TEST(the_tarball_runs_from_any_folder_with_its_own_libraries) {
    run_ok(
        "mkdir 'a b' && tar -xzf \"$('%s/scripts/bundle' '%s' .)\" -C 'a b' --strip-components 1",
        SOURCE_FOLDER, BUILD_FOLDER);
    run_ok("ldd 'a b/bin/frusta' | grep -q 'libassimp.* => .*/a b/'");
    run_ok("ls 'a b/share/doc/frusta/notices' | grep -q assimp && ! ls 'a b/lib' | grep -E "
           "'vulkan|libc\\.|stdc|X11'");
    write_file("t.obj", "v 0 0 0\nv 2 0 0\nv 0 2 0\nf 1 2 3\n");
    assert_contains(run_ok("'a b/frusta' clip t.obj --format json").out, "\"inside\": 1");
}

TEST(the_desktop_entry_has_its_icon_and_the_fonts_their_notices) {
    install();
    run_ok("test -s usr/share/icons/hicolor/scalable/apps/"
           "$(sed -n 's/^Icon=//p' usr/share/applications/frusta.desktop).svg");
    assert_contains(run_ok("cat usr/share/doc/frusta/copyright").out, "MIT License");
    assert_contains(run_ok("cat usr/share/doc/frusta/notices/fonts-*").out, "Open Font License");
}

TEST(cmake_names_all_that_is_missing_and_finds_fonts_in_any_folder) {
    run_ok("mkdir -p fonts/some/where && touch fonts/some/where/DejaVuSansMono.ttf");
    const Run result = run("PKG_CONFIG_LIBDIR=none cmake -G Ninja -S '%s' -B build "
                           "-DFRUSTA_FONT_FOLDERS=\"$PWD/fonts\" -DFRUSTA_IMGUI_SOURCE=fonts",
                           SOURCE_FOLDER);
    assert_int_equal(result.status, 1);
    const char *const missing[] = {"libassimp-dev", "libglfw3-dev", "imgui_impl_vulkan.cpp",
                                   "FRUSTA_TEXT_FONT"};
    for (size_t i = 0; i < COUNT_OF(missing); i++) {
        assert_contains(result.err, missing[i]);
    }
    assert_null(strstr(result.err, "FRUSTA_CODE_FONT"));
    run_ok("grep -q 'CODE_FONT.*some/where/DejaVuSansMono' build/CMakeCache.txt");
}

RUN_TESTS(CASE(cmake_names_all_that_is_missing_and_finds_fonts_in_any_folder),
          CASE(the_tarball_runs_from_any_folder_with_its_own_libraries),
          CASE(the_man_page_and_the_completion_have_each_option_of_the_help),
          CASE(values_and_files_are_completed),
          CASE(the_desktop_entry_has_its_icon_and_the_fonts_their_notices))
