// Seeded random input. FRUSTA_SOAK_EVENTS and FRUSTA_SOAK_SEED make it longer, or different.
#include "tests/support/desktop.h"

enum { DEFAULT_EVENTS = 1000, BATCH = 250 };

// The pointer stays within the smallest size, so that no click goes to another window.
enum { WIDTH = 760, HEIGHT = 560, SIDE_PANEL = 290, SLACK = 30 };

static size_t setting(const char *name, size_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoul(text, NULL, 10) : otherwise;
}

// Returns how many events that makes.
static size_t add_action(Text *script, Random *random, unsigned long window) {
    static const char *const KEYS[] = {
        "w",      "a",      "s",      "d",      "q",      "e",      "c",    "space", "Left",
        "Up",     "1",      "2",      "3",      "4",      "5",      "7",    "9",     "0",
        "f",      "r",      "l",      "h",      "plus",   "minus",  "Next", "Prior", "Return",
        "Escape", "period", "ctrl+z", "ctrl+y", "ctrl+c", "ctrl+v", "Tab",  "Delete"};
    const size_t kind = random_below(random, 100);
    if (kind < 1) {
        text_add(script, "windowsize %lu %zu %zu\n", window, WIDTH + random_below(random, SLACK),
                 HEIGHT + random_below(random, SLACK));
        return 1;
    }
    if (kind < 30) {
        text_add(script, "key --delay 0 %s\n", KEYS[random_below(random, COUNT_OF(KEYS))]);
        return 2;
    }
    const size_t left = random_below(random, 3) ? WIDTH - SIDE_PANEL : 0;
    text_add(script, "mousemove --window %lu %zu %zu\n", window,
             left + random_below(random, WIDTH - left), random_below(random, HEIGHT));
    if (kind < 40) {
        text_add(script, "click --delay 0 %zu\n", 4 + random_below(random, 2));
        return 2;
    }
    const size_t button = kind < 50 ? 2 + random_below(random, 2) : 1;
    text_add(script, "mousedown %zu\n", button);
    if (kind < 65) {
        text_add(script, "mousemove --window %lu %zu %zu\n", window, random_below(random, WIDTH),
                 random_below(random, HEIGHT));
    }
    text_add(script, "mouseup %zu\n", button);
    return kind < 65 ? 4 : 3;
}

// Saving is the one answer that shows the queue of events has been worked through.
static void await_queue(const AppWindow *window) {
    run_ok("rm -f frusta-view-*.json");
    wait_until("xdotool key Escape Escape ctrl+s; sleep 0.5; test -e frusta-view-001.json || "
               "! xdotool getwindowname %lu",
               window->id);
}

// Leaks are found by the sanitiser, and Vulkan objects by the layer, when the window closes.
TEST(random_input_brings_no_crash_and_no_message) {
    const size_t total = setting("FRUSTA_SOAK_EVENTS", DEFAULT_EVENTS);
    Random random = {setting("FRUSTA_SOAK_SEED", 7)};
    AppWindow window = window_open("--scene cube --size %dx%d --msaa 1", WIDTH, HEIGHT);
    for (size_t sent = 0; sent < total;) {
        Text script = {0};
        for (const size_t end = sent + BATCH; sent < end;) {
            sent += add_action(&script, &random, window.id);
        }
        write_file("events.txt", "%s", text_string(&script));
        free(script.items);
        run_ok("xdotool events.txt");
        await_queue(&window);
        fflush(stdout);
        printf("%zu events, %s", sent,
               run_ok("grep VmRSS /proc/%d/status || cat window.log", window.process).out);
    }
    window_close(&window);
    assert_null(strstr(run_ok("cat window.log").out, "alidation"));
}

RUN_TESTS(CASE(random_input_brings_no_crash_and_no_message))
