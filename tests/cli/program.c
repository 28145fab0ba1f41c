#include "tests/support/shell.h"

TEST(every_command_has_help_with_an_example) {
    const Run checked = run_ok(
        "for command in $(frusta --help | sed -n 's/^  frusta \\([a-z]\\+\\)  .*/\\1/p'); do "
        "frusta $command --help | grep -A1 '^Example:' | grep -q \"frusta $command\" && echo "
        "$command "
        "|| exit 1; done");
    assert_contains(checked.out, "render\nmatrices\n");
    assert_memory_equal(run_ok("frusta --version").out, "frusta ", 7);
}

TEST(lists_have_the_name_first) {
    assert_memory_equal(run_ok("frusta scenes | cut -d' ' -f1").out, "colonnade\nhouse\ncube\n",
                        21);
    assert_contains(run_ok("frusta devices").out, "--device 0");
}

TEST(the_installed_program_needs_no_other_file) {
    run_ok("cmake --install '%s' --prefix prefix && mv prefix/bin/frusta alone && rm -r prefix",
           BUILD_FOLDER);
    assert_string_equal(
        run_ok(
            "./alone render --validate --layout split --size 200x100 -o - | head -c 4 | tail -c 3")
            .out,
        "PNG");
    run_ok("./alone shaders glsl && ./alone render --shaders glsl --size 20x10 -o a.png");
}

TEST(the_help_fits_on_two_screens) {
    assert_between(strtol(run_ok("frusta --help | wc -l").out, NULL, 10), 20, 70);
    assert_contains(run_ok("frusta --help-all").out, "--second-clip-plane");
}

RUN_TESTS(CASE(the_help_fits_on_two_screens), CASE(every_command_has_help_with_an_example),
          CASE(lists_have_the_name_first), CASE(the_installed_program_needs_no_other_file))
