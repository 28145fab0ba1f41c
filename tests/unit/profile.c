// The profiler's arithmetic and reports, on frames whose times are made up.
#include "core/profile/bench_report.h"
#include "tests/support/shell.h"

TEST(ticks_wrap_at_the_valid_bits) {
    const uint64_t wrap = UINT64_C(1) << 36;
    assert_near(gpu_ticks_to_ms(1000, 3000, 36, 52.5F), 0.105, 1e-12);
    assert_near(gpu_ticks_to_ms(wrap - 500, 1500, 36, 52.5F), 0.105, 1e-12);
    assert_near(gpu_ticks_to_ms(UINT64_MAX - 499, 1500, 64, 0.5F), 0.001, 1e-12);
    assert_near(gpu_ticks_to_ms(0, wrap, 64, 1), 68719.476736, 1e-6);
}

TEST(percentiles_interpolate_between_ranks) {
    double values[201] = {NAN};
    for (int i = 1; i <= 200; i++) {
        values[i] = i * 77 % 200 + 1; // 1 to 200, shuffled
    }
    const Summary summary = summarise(values, COUNT_OF(values));
    assert_near(summary.min, 1, 0);
    assert_near(summary.median, 100.5, 1e-9);
    assert_near(summary.mean, 100.5, 1e-9);
    assert_near(summary.p95, 190.05, 1e-9);
    assert_near(summary.p99, 198.01, 1e-9);
    assert_near(summary.max, 200, 0);
    assert_near(summary.slowest_percent, 199.5, 1e-9);
    assert_near(summarise((double[]){7}, 1).p99, 7, 0);
    assert_true(isnan(summarise((double[]){NAN}, 1).mean));
}

TEST(the_ratio_has_students_interval) {
    // The logarithms are 0, ln 2 and ln 4, whose standard deviation is ln 2.
    const double baseline[] = {3, 3, 3};
    const Ratio ratio = paired_ratio((const double[]){3, 6, 12}, baseline, 3);
    assert_near(ratio.value, 7.0 / 3, 1e-12);
    assert_near(ratio.low, 7.0 / 3 / pow(2, 4.303 / sqrt(3)), 1e-3);
    assert_near(ratio.high, 7.0 / 3 * pow(2, 4.303 / sqrt(3)), 1e-2);
    assert_true(isnan(paired_ratio(baseline, baseline, 1).low));
}

TEST(the_interval_holds_the_truth_19_times_in_20) {
    Random random = {71};
    int held = 0;
    for (int trial = 0; trial < 2000; trial++) {
        double times[2][47];
        for (int i = 0; i < 47; i++) {
            const double drift = 10 + i / 10.0;
            times[0][i] = drift * random_between(&random, 0.7, 1.3);
            times[1][i] = drift * random_between(&random, 0.7, 1.3) * 1.5;
        }
        const Ratio ratio = paired_ratio(times[1], times[0], 47);
        held += ratio.low < 1.5 && ratio.high > 1.5;
    }
    assert_between(held, 1860, 1940);
}

TEST(what_was_not_measured_is_null_or_empty) {
    Sample samples[] = {{.frame_ms = 10, .gpu_ms = NAN}, {.frame_ms = 40, .gpu_ms = NAN}};
    const BenchRun runs[] = {{"=1+\"2\",3", {.items = samples, .count = 2}}};
    const Bench bench = {"made up", false, runs, 1};
    Text text = {0};
    bench_json(&text, &bench);
    json_t *report = json_loads(text.items, 0, NULL);
    const json_t *only = json_array_get(json_object_get(report, "runs"), 0);
    // The mean of the two frame rates would be 62.5.
    assert_near(number_at(only, "fps"), 40, 1e-9);
    assert_near(number_at(only, "fps_1_percent_low"), 25, 1e-9);
    assert_true(json_is_null(json_object_get(only, "gpu_ms")));
    assert_true(json_is_null(json_object_get(only, "statistics")));
    json_decref(report);
    text.count = 0;
    bench_csv(&text, &bench);
    assert_contains(text.items, "\n\"'=1+\"\"2\"\",3\",1,40.0000,,0.0000,");
    assert_contains(text.items, ",0,0,,,,,,\n");
    free(text.items);
}

// Perfetto counts in nanoseconds, and drops a slice that overhangs its parent by even one.
TEST(passes_stay_inside_their_frames_after_rounding) {
    enum { FRAMES = 200 };
    Random random = {72};
    Sample *samples = memory_zeroed(FRAMES, sizeof *samples);
    for (int i = 0; i < FRAMES; i++) {
        const double first = random_between(&random, 0.1, 1);
        const double second = random_between(&random, 0.1, 1);
        samples[i] = (Sample){.gpu_ms = first + second, .began = i / 1e3, .submitted = i / 1e3};
        ARRAY_PUSH(samples[i].spans, ((GpuSpan){.name = "pass", .ms = first}));
        ARRAY_PUSH(samples[i].spans, ((GpuSpan){.name = "pass", .start_ms = first, .ms = second}));
    }
    BenchRun only = {"frame", {.items = samples, .count = FRAMES}};
    Error error;
    assert_true(bench_write_trace(&(Bench){"made up", false, &only, 1}, "trace.json", &error));
    json_t *trace = json_load_file("trace.json", 0, NULL);
    const json_t *events = json_object_get(trace, "traceEvents");
    double frame_end = 0;
    double free_from = 0;
    int passes = 0;
    for (size_t i = 0; i < json_array_size(events); i++) {
        const json_t *event = json_array_get(events, i);
        const bool is_pass = strcmp(string_at(event, "name"), "pass") == 0;
        if (is_pass || strcmp(string_at(event, "name"), "frame") == 0) {
            const double start = round(1e3 * number_at(event, "ts"));
            const double end = start + round(1e3 * number_at(event, "dur"));
            assert_true(is_pass ? start >= free_from && end <= frame_end : start >= frame_end);
            free_from = is_pass ? end : start;
            frame_end = is_pass ? frame_end : end;
            passes += is_pass;
        }
    }
    assert_int_equal(passes, 2 * FRAMES);
    json_decref(trace);
    samples_clear(&only.samples);
}

TEST(the_slowest_of_the_three_bounds_a_frame) {
    static const struct {
        double frame, gpu, host, wait, present;
        bool continuous;
        Bound bound;
    } CASES[] = {
        {10, 9.9, 1, 9, NAN, true, BOUND_GPU},        {10, 2, 9.9, 0, NAN, true, BOUND_HOST},
        {16.7, 2, 1, 0, 15, false, BOUND_PRESENTING}, {16.7, 2, 1, 0, 0.1, true, BOUND_PRESENTING},
        {90, 2, 1, 0, 0.1, false, BOUND_GPU},         {10, NAN, 6, 4, NAN, true, BOUND_GPU},
        {10, NAN, 10, 0.01, NAN, true, BOUND_HOST}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Sample sample = {CASES[i].frame, CASES[i].gpu, .record_ms = CASES[i].host,
                               .wait_ms = CASES[i].wait, .present_ms = CASES[i].present};
        assert_int_equal(samples_bound(&sample, 1, CASES[i].continuous), CASES[i].bound);
    }
}

RUN_TESTS(CASE(the_slowest_of_the_three_bounds_a_frame), CASE(ticks_wrap_at_the_valid_bits),
          CASE(percentiles_interpolate_between_ranks), CASE(the_ratio_has_students_interval),
          CASE(the_interval_holds_the_truth_19_times_in_20),
          CASE(what_was_not_measured_is_null_or_empty),
          CASE(passes_stay_inside_their_frames_after_rounding))
