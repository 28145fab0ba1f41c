// What bench counts and writes. Nothing here depends on how long a frame takes.
#include "tests/support/picture.h"

#define BENCH "frusta bench --validate --bare --msaa 1 --size 160x120 --warmup 1 "

static const json_t *run_at(const json_t *report, size_t index) {
    const json_t *found = json_array_get(json_object_get(report, "runs"), index);
    assert_non_null(found);
    return found;
}

// NaN on a device without pipeline statistics.
static double statistic(const json_t *report, size_t index, const char *name) {
    const json_t *statistics = json_object_get(run_at(report, index), "statistics");
    return json_is_null(statistics) ? NAN : number_at(statistics, name);
}

static void check_times(const json_t *times) {
    static const char *const RISING[] = {"min", "median", "p95", "p99", "max"};
    for (size_t i = 1; i < COUNT_OF(RISING); i++) {
        assert_true(number_at(times, RISING[i - 1]) <= number_at(times, RISING[i]));
    }
    assert_true(number_at(times, "mean") <= number_at(times, "max"));
}

TEST(counts_match_the_mesh_and_culling_removes_work) {
    enum { RINGS = 64, TRIANGLES = 4 * RINGS * RINGS };
    Obj obj = {0};
    obj_solid(&obj, SHAPE_TORUS, FLAW_NONE, V(0, 0, 0), 1, RINGS);
    obj_write(&obj, "torus.obj");
    json_t *report = run_json(BENCH "torus.obj --eye 0,3,4 --frames 3 --vary no-cull=on,off "
                                    "--format json");
    assert_near(number_at(run_at(report, 0), "triangles"), TRIANGLES, 0);
    assert_near(number_at(run_at(report, 0), "objects"), 1, 0);
    if (!isnan(statistic(report, 0, "primitives"))) {
        assert_near(statistic(report, 0, "primitives"), TRIANGLES, 0);
        assert_near(statistic(report, 0, "vertices"), 3 * TRIANGLES, 0);
        assert_between(statistic(report, 1, "primitives"), TRIANGLES * 0.4, TRIANGLES * 0.9);
    }
    json_decref(report);
}

TEST(instances_out_of_view_are_not_drawn) {
    // Buildings stand 16 apart, so 9 are in this view and the 16 round them may be near enough.
    json_t *report = run_json(BENCH "--scene city --instances 900 --projection top --target 0,0,0 "
                                    "--height 34 --frames 2 --still --vary no-cull=on,off "
                                    "--format json");
    assert_near(number_at(run_at(report, 0), "objects"), 900, 0);
    assert_between(number_at(run_at(report, 1), "objects"), 9, 25);
    json_decref(report);
}

static void check_trace(size_t expected_frames) {
    json_t *trace = json_load_file("trace.json", 0, NULL);
    const json_t *events = json_object_get(trace, "traceEvents");
    double from = 0;
    double to = 0;
    size_t frames = 0;
    size_t passes = 0;
    for (size_t i = 0; i < json_array_size(events); i++) {
        const json_t *event = json_array_get(events, i);
        if (strcmp(string_at(event, "ph"), "X") != 0 || number_at(event, "tid") != 2) {
            continue;
        }
        const double start = round(1e3 * number_at(event, "ts"));
        const double end = start + round(1e3 * number_at(event, "dur"));
        if (json_object_get(json_object_get(event, "args"), "frame_ms")) {
            assert_true(start >= to);
            from = start;
            to = end;
            frames++;
        } else {
            assert_true(from <= start && start <= end && end <= to);
            passes++;
        }
    }
    assert_int_equal(frames, expected_frames);
    assert_true(passes >= frames);
    json_decref(trace);
}

TEST(json_has_its_fixed_keys_and_the_trace_nests) {
    json_t *report =
        run_json(BENCH "--scene cube --frames 5 --vary fov=30,60 --format json --trace trace.json");
    assert_true(strlen(string_at(report, "device")) > 0);
    assert_true(json_is_boolean(json_object_get(report, "software")));
    assert_int_equal(json_array_size(json_object_get(report, "runs")), 2);
    const json_t *second = run_at(report, 1);
    assert_contains(string_at(second, "label"), "60");
    assert_near(number_at(second, "frames"), 5, 0);
    check_times(json_object_get(second, "frame_ms"));
    check_times(json_object_get(second, "cpu_ms"));
    const double mean = number_at(json_object_get(second, "frame_ms"), "mean");
    assert_near(number_at(second, "fps") * mean / 1000, 1, 1e-3);
    assert_near(number_at(json_object_get(second, "ratio"), "value") *
                    number_at(json_object_get(run_at(report, 0), "frame_ms"), "mean") / mean,
                1, 1e-3);
    if (!json_is_null(json_object_get(second, "gpu_ms"))) {
        const json_t *pass = json_array_get(json_object_get(second, "passes"), 0);
        check_times(json_object_get(second, "gpu_ms"));
        check_times(json_object_get(pass, "gpu_ms"));
        assert_true(strlen(string_at(pass, "name")) > 0);
        check_trace(10);
    }
    json_decref(report);
}

TEST(csv_has_a_row_for_each_frame) {
    write_file("=sum.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const Run result = run_ok(BENCH "=sum.obj --frames 4 --format csv");
    int lines = 0;
    int commas = 0;
    for (const char *at = result.out; *at; at++) {
        lines += *at == '\n';
        commas += *at == ',';
    }
    assert_int_equal(lines, 5);
    assert_int_equal(commas, 5 * 15);
    assert_contains(result.out, "label,frame,frame_ms,gpu_ms,cpu_ms,");
    assert_contains(result.out, "\n\"'=sum.obj\",3,");
    expect_refusal("frusta bench --frames 0", 2, "--frames");
}

TEST(the_profilers_cost_is_a_pair_of_runs) {
    json_t *report = run_json(BENCH "--scene cube --frames 4 --profile-cost --format json");
    assert_int_equal(json_array_size(json_object_get(report, "runs")), 2);
    assert_int_equal(json_array_size(json_object_get(run_at(report, 0), "passes")), 0);
    assert_true(json_array_size(json_object_get(run_at(report, 1), "passes")) > 0);
    assert_near(number_at(run_at(report, 0), "triangles"),
                number_at(run_at(report, 1), "triangles"), 0);
    json_decref(report);
    expect_refusal("frusta bench --profile-cost --vary fov=30,60", 2, "--vary");
}

RUN_TESTS(CASE(the_profilers_cost_is_a_pair_of_runs),
          CASE(counts_match_the_mesh_and_culling_removes_work),
          CASE(instances_out_of_view_are_not_drawn),
          CASE(json_has_its_fixed_keys_and_the_trace_nests), CASE(csv_has_a_row_for_each_frame))
