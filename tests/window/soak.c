// Seeded random input. FRUSTA_SOAK_EVENTS and FRUSTA_SOAK_SEED make it longer, or different.
#include "tests/support/desktop.h"

enum { DEFAULT_EVENTS = 1200, STRETCHES = 3, BATCH = 200 };

// The pointer stays within the smallest size, so that no click goes to another window.
enum { WIDTH = 760, HEIGHT = 560, SIDE_PANEL = 290, SLACK = 30 };
enum { BAR = 30, MODES_LEFT = 170, MODES_WIDTH = 430 };

// In MiB. Without ASan nobody's share is known, and Frusta's counts as 0.
typedef struct {
    double all, own;
} Heap;

// What is made at a first use stays, so a leak is what grows in each later stretch. The driver's
// share swings by 2.5 with the last frame's bins, and the validation layer leaks by itself.
static const Heap ALLOWED_IN_A_STRETCH = {3, 0.25};
static const double ALLOWED_AFTER_LARGE_VIEWS = 6;

#define EVERY_DEPTH                                                                                \
    "\"scene\": \"cube\", \"vary\": [\"depth-format=d16,d24,d32f\", \"reversed-z=off,on\"]"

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
    const size_t y = random_below(random, HEIGHT);
    // Of the bar only the modes are pressed, since the menus and the search can quit.
    const size_t x = y < BAR ? MODES_LEFT + random_below(random, MODES_WIDTH)
                             : left + random_below(random, WIDTH - left);
    text_add(script, "mousemove --window %lu %zu %zu\n", window, x, y);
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

static void show(AppWindow *window, const char *keys) {
    write_file("shown.json", "{\"frusta\": \"view\", \"version\": 1, \"theme\": \"dark\", %s}",
               keys);
    window_drop(window, "shown.json");
    window_settle(window);
}

// The window keeps its latest pipelines, so it is weighed after views that replace them all.
static Heap weigh(AppWindow *window) {
    run_ok("xdotool windowsize %lu %d %d", window->id, WIDTH, HEIGHT);
    show(window, EVERY_DEPTH ", \"fog\": true");
    show(window, EVERY_DEPTH);
    show(window, "\"scene\": \"cube\", \"msaa\": 1");
    run_ok("rm -f heap.txt; touch weigh-the-heap; xdotool key Escape");
    wait_until("test -e heap.txt");
    Heap heap = {.all = strtod(run_ok("cat heap.txt").out, NULL) / (1 << 20)};
    heap.own = strtod(run_ok("awk '/ byte.s. .* allocation/ {bytes = $1} / #1 / && "
                             "!/libVkLayer|libvulkan|libLLVM/ {sum += bytes} "
                             "END {print sum / 2 ^ 20}' owners.txt")
                          .out,
                      NULL);
    printf("%.2f MiB allocated, %.2f of it by Frusta\n", heap.all, heap.own);
    fflush(stdout);
    return heap;
}

static void close_cleanly(AppWindow *window) {
    // Leaks are found by the sanitiser, and Vulkan objects by the layer, when the window closes.
    window_close(window);
    assert_null(strstr(run_ok("cat window.log").out, "alidation"));
}

static void send_events(const AppWindow *window, Random *random, size_t total) {
    for (size_t sent = 0; sent < total;) {
        Text script = {0};
        for (const size_t end = sent + BATCH; sent < end;) {
            sent += add_action(&script, random, window->id);
        }
        write_file("events.txt", "%s", text_string(&script));
        free(script.items);
        run_ok("xdotool events.txt");
        await_queue(window);
    }
}

TEST(random_input_brings_no_crash_no_message_and_no_growth) {
    Random random = {setting("FRUSTA_SOAK_SEED", 7)};
    AppWindow window = window_open_with("weigh_heap", "--scene cube");
    Heap heap[STRETCHES];
    for (size_t i = 0; i < STRETCHES; i++) {
        send_events(&window, &random, setting("FRUSTA_SOAK_EVENTS", DEFAULT_EVENTS) / STRETCHES);
        heap[i] = weigh(&window);
    }
    assert_between(fmin(heap[1].all - heap[0].all, heap[2].all - heap[1].all), -INFINITY,
                   ALLOWED_IN_A_STRETCH.all);
    assert_between(fmin(heap[1].own - heap[0].own, heap[2].own - heap[1].own), -INFINITY,
                   ALLOWED_IN_A_STRETCH.own);
    close_cleanly(&window);
}

TEST(what_large_views_needed_is_given_back) {
    AppWindow window = window_open_with("weigh_heap", "--scene cube");
    const double before = weigh(&window).all;
    show(&window, "\"scene\": \"city\", \"instances\": 100000, \"layout\": \"camera\"");
    show(&window, "\"scene\": \"house\", \"projection\": \"equirectangular\"");
    show(&window, "\"scene\": \"cube\", \"vary\": [\"fov=30,40,50\", \"roll=0,10,20\"]");
    assert_between(weigh(&window).all - before, -INFINITY, ALLOWED_AFTER_LARGE_VIEWS);
    close_cleanly(&window);
}

RUN_TESTS(CASE(random_input_brings_no_crash_no_message_and_no_growth),
          CASE(what_large_views_needed_is_given_back))
