#include "tests/support/desktop.h"

void wait_until(const char *format, ...) {
    char command[1024];
    FORMAT_INTO(command);
    run_ok("for _ in $(seq 1200); do (%s) && exit 0; sleep 0.05; done; cat window.log >&2; exit 1",
           command);
}

AppWindow window_open(const char *format, ...) {
    char options[1024];
    FORMAT_INTO(options);
    return window_open_with(NULL, options);
}

AppWindow window_open_with(const char *module, const char *options) {
    Text command = {0};
    text_add(&command, "rm -f frusta-*.png controls; exec env FRUSTA_CONTROLS=controls ");
    if (module) {
        text_add(&command, "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD='%s/tests/lib%s.so' ",
                 BUILD_FOLDER, module);
    }
    text_add(&command, "frusta --validate %s >window.log 2>&1", options);
    AppWindow window = {.process = shell_start(command.items)};
    free(command.items);
    // The title gains the scene's name once the first frame is under way.
    wait_until("xdotool search --all --onlyvisible --pid %d --name '^Frusta - ' >window.id",
               window.process);
    char id[32];
    read_file("window.id", id, sizeof id);
    window.id = strtoul(id, NULL, 10);
    run_ok("xdotool windowactivate --sync %lu", window.id);
    return window;
}

void window_close(AppWindow *window) {
    window_do(window, "key ctrl+q");
    const int status = shell_wait(window->process);
    char log[4096];
    read_file("window.log", log, sizeof log);
    require(status == 0, "the window exited with %d:\n%s", status, log);
}

Rect window_control(const char *name) {
    wait_until("grep -s -m 1 -E '^([^ ]+ ){4}%s$' controls >control", name);
    char line[256];
    read_file("control", line, sizeof line);
    char *at = line;
    double numbers[4];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        numbers[i] = strtod(at, &at);
    }
    return (Rect){numbers[0], numbers[1], numbers[2], numbers[3]};
}

void window_do(const AppWindow *window, const char *format, ...) {
    char commands[1024];
    FORMAT_INTO(commands);
    Text expanded = {0};
    for (const char *at = commands; *at; at++) {
        if (at > commands && at[-1] == ' ' && *at == 'F' && at[1] >= '1' && at[1] <= '9') {
            // By X's number for the key, since F12 sent by name does not arrive on Debian sid.
            const int number = (int)strtol(at + 1, NULL, 10);
            text_add(&expanded, "%d", number + (number <= 10 ? 66 : 84));
            at += 1 + (number >= 10);
        } else if (*at == '<') {
            char name[128];
            const int length = (int)strcspn(at + 1, ">");
            snprintf(name, sizeof name, "%.*s", length, at + 1);
            const Rect control = window_control(name);
            text_add(&expanded, "mousemove --window %lu %.0f %.0f", window->id,
                     floor(control.x + control.width / 2), floor(control.y + control.height / 2));
            at += length + 1;
        } else if (*at == '~') {
            text_add(&expanded, "mousemove_relative --");
        } else {
            text_add(&expanded, "%c", *at);
        }
    }
    run_ok("xdotool %s", expanded.items);
    free(expanded.items);
}

Picture window_screenshot(AppWindow *window) {
    char name[32];
    snprintf(name, sizeof name, "frusta-%03d.png", ++window->screenshots);
    // Escape clears the last screenshot's notice.
    window_do(window, "key Escape F12");
    wait_until("test -e %s", name);
    return picture_load(name);
}

void window_settle(AppWindow *window) {
    Picture at_rest = window_screenshot(window);
    picture_free(&at_rest);
}

static Matrix read_c_matrix(const char *code, const char *declaration) {
    const char *at = strstr(code, declaration);
    require(at, "no %s in:\n%s", declaration, code);
    at += strlen(declaration);
    Matrix matrix;
    for (int i = 0; i < 16; i++) {
        char *end = NULL;
        matrix.rows[i % 4][i / 4] = strtod(at + strcspn(at, "-0123456789"), &end);
        at = end;
    }
    return matrix;
}

Shown window_matrices(AppWindow *window) {
    window_settle(window);
    run_ok("echo old | xclip -selection clipboard >/dev/null 2>&1");
    wait_until("xclip -selection clipboard -out | grep -q old");
    window_do(window, "key ctrl+c");
    wait_until("xclip -selection clipboard -out >copied.c && grep -q viewport copied.c");
    char code[4096];
    read_file("copied.c", code, sizeof code);
    return (Shown){read_c_matrix(code, " view[16]"), read_c_matrix(code, " projection[16]"),
                   read_c_matrix(code, " viewport[16]")};
}

Vec3 eye_of(Matrix view) {
    Vec3 eye = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        const double *row = view.rows[i];
        eye = vec3_along(eye, V(row[0], row[1], row[2]), -row[3]);
    }
    return eye;
}

json_t *window_saved_view(AppWindow *window) {
    window_settle(window);
    run_ok("rm -f frusta-view-*.json");
    window_do(window, "key ctrl+s");
    wait_until("test -e frusta-view-001.json");
    return run_json("cat frusta-view-001.json");
}
