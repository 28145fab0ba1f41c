// scripts/check-layers, on trees that break its rules.
#include "tests/support/shell.h"

#define CHECK "'" SOURCE_FOLDER "/scripts/check-layers' ."

TEST(an_include_may_only_point_down) {
    run_ok("mkdir -p app/panels app/window scenes core/new");
    write_file("app/window/a.c", "#include \"app/panels/a.h\"\n");
    run_ok(CHECK);
    write_file("app/panels/a.h", "\n#include \"app/window/a.h\"\n");
    expect_refusal(CHECK, 1, "app/panels/a.h:2: app/panels may not include app/window");
    write_file("app/panels/a.h", "#include \"core/new/a.h\"\n");
    expect_refusal(CHECK, 1, "no place in the order");
}

TEST(a_panel_may_only_read_the_session) {
    static const char *const WRITES[] = {"session->playing = false;",
                                         "context->session->setup.view.given.has[3] |= 1;",
                                         "session->picks++;"};
    run_ok("mkdir -p app/panels scenes core");
    write_file("app/panels/a.c", "const bool last = session->step == 2 || session->pane <= 1;\n");
    run_ok(CHECK);
    for (size_t i = 0; i < COUNT_OF(WRITES); i++) {
        write_file("app/panels/a.c", "%s\n", WRITES[i]);
        expect_refusal(CHECK, 1, "assigns to the session");
    }
}

RUN_TESTS(CASE(an_include_may_only_point_down), CASE(a_panel_may_only_read_the_session))
