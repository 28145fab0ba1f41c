// The manual's examples, run as they are printed.
#include "tests/support/shell.h"

TEST(every_example_command_works) {
    run_ok("sed -n '/^```sh$/,/^```$/p' '%s'/README.md '%s'/docs/*.md | grep -E '(^|\\| )frusta ' "
           ">examples.sh",
           SOURCE_FOLDER, SOURCE_FOLDER);
    Run examples = run_ok("cat examples.sh");
    char *rest = NULL;
    size_t count = 0;
    for (char *line = strtok_r(examples.out, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        const Run result = run("%s", line);
        // Finding a fault is what some of explain's examples are for.
        require(result.status == 0 || (result.status == 3 && strstr(line, "frusta explain")),
                "%s\nexited with %d: %s", line, result.status, result.err);
        count++;
    }
    assert_between(count, 15, 99);
}

TEST(the_example_files_open) {
    run_ok("mkdir views models && cd views && awk '/^```$/ {out = \"\"} out {print >out} "
           "/^```json$/ {out = ++n \".json\"}' '%s/docs/file-formats.md'",
           SOURCE_FOLDER);
    write_file("models/teapot.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_string_equal(run_ok("frusta views/1.json --save-view views/frusta-view-001.json").err,
                        "");
    assert_string_equal(run_ok("frusta matrices --lesson views/2.json --step 2").err, "");
    assert_contains(run_ok("frusta matrices --lesson views/3.json").out, "is not solved");
    assert_contains(run_ok("frusta matrices --lesson views/3.json --solution").out, "is solved");
}

RUN_TESTS(CASE(every_example_command_works), CASE(the_example_files_open))
