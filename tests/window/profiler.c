// A cost that is planted in one place must appear there and nowhere else. Load on the machine only
// adds time, so each place is judged by its quickest frame, against a cost far above all others.
#include "tests/support/desktop.h"

#define PLANTED                                                                                    \
    "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD='" BUILD_FOLDER "/tests/libplant_cost.so' "
#define PAIR                                                                                       \
    "frusta bench --validate --scene cube --bare --msaa 1 --size 64x48 --warmup 1 --frames 6 "     \
    "--format json --vary projection=perspective,equirectangular"

static const double PLANTED_MS = 100;

static double least(const json_t *holder, const char *key) {
    return number_at(json_object_get(holder, key), "min");
}

static double median(const json_t *holder, const char *key) {
    return number_at(json_object_get(holder, key), "median");
}

TEST(a_cost_on_the_host_falls_on_its_own_variant) {
    write_file("cost-on-the-host", "here");
    json_t *report = run_json(PLANTED PAIR);
    const json_t *plain = json_array_get(json_object_get(report, "runs"), 0);
    const json_t *costly = json_array_get(json_object_get(report, "runs"), 1);
    assert_between(least(costly, "record_ms"), PLANTED_MS, INFINITY);
    assert_between(least(costly, "frame_ms"), PLANTED_MS, INFINITY);
    assert_string_equal(string_at(costly, "bound"), "host");
    const double elsewhere[] = {median(plain, "frame_ms"), least(plain, "cpu_ms"),
                                least(costly, "gpu_ms"), least(costly, "update_ms"),
                                least(costly, "wait_ms")};
    for (size_t i = 0; i < COUNT_OF(elsewhere); i++) {
        assert_between(elsewhere[i], 0, PLANTED_MS / 2);
    }
    json_decref(report);
}

TEST(a_cost_in_one_pass_falls_on_that_pass) {
    write_file("cost-in-a-pass", "here");
    json_t *report = run_json(PLANTED PAIR);
    const json_t *plain = json_array_get(json_object_get(report, "runs"), 0);
    const json_t *costly = json_array_get(json_object_get(report, "runs"), 1);
    const double planted = least(costly, "gpu_ms");
    const json_t *passes = json_object_get(costly, "passes");
    assert_between(json_array_size(passes), 2, 9);
    for (size_t i = 0; i < json_array_size(passes); i++) {
        const json_t *pass = json_array_get(passes, i);
        const bool is_planted = strcmp(string_at(pass, "name"), "resample") == 0;
        assert_between(least(pass, "gpu_ms") / planted, is_planted ? 0.7 : 0, is_planted ? 1 : 0.3);
    }
    assert_string_equal(string_at(costly, "bound"), "gpu");
    assert_between(least(costly, "frame_ms") / planted, 0.7, INFINITY);
    assert_between(least(costly, "cpu_ms") / planted, 0, 0.3);
    assert_between(median(plain, "frame_ms") / planted, 0, 0.3);
    json_decref(report);
}

// Of the slices of that name, in ms.
static double shortest(const json_t *trace, const char *name) {
    const json_t *events = json_object_get(trace, "traceEvents");
    double ms = INFINITY;
    for (size_t i = 0; i < json_array_size(events); i++) {
        const json_t *event = json_array_get(events, i);
        ms = strcmp(string_at(event, "name"), name) == 0 ? fmin(ms, number_at(event, "dur") / 1000)
                                                         : ms;
    }
    require(isfinite(ms), "the trace has no slice '%s'", name);
    return ms;
}

static json_t *trace_with(const char *place) {
    const char *options = "--scene cube --bare --msaa 1 --projection equirectangular --size "
                          "200x100 --trace trace.json";
    write_file(place, "here");
    AppWindow window = window_open_with("plant_cost", options);
    for (int i = 0; i < 3; i++) {
        window_do(&window, "key Left");
        window_settle(&window);
    }
    window_close(&window);
    return run_json("rm %s && cat trace.json", place);
}

TEST(the_window_tells_presenting_from_drawing) {
    json_t *trace = trace_with("cost-in-presenting");
    assert_between(shortest(trace, "present"), PLANTED_MS, INFINITY);
    static const char *const ELSEWHERE[] = {"update", "record", "frame"};
    for (size_t i = 0; i < COUNT_OF(ELSEWHERE); i++) {
        assert_between(shortest(trace, ELSEWHERE[i]), 0, PLANTED_MS / 2);
    }
    json_decref(trace);
    trace = trace_with("cost-in-a-pass");
    assert_between(shortest(trace, "present") / shortest(trace, "resample"), 0, 0.3);
    json_decref(trace);
}

RUN_TESTS(CASE(a_cost_on_the_host_falls_on_its_own_variant),
          CASE(a_cost_in_one_pass_falls_on_that_pass),
          CASE(the_window_tells_presenting_from_drawing))
