#include "core/profile/bench_report.h"

#include "core/report/json.h"

#include <stdio.h>
#include <string.h>

static Summary summary_of(const BenchRun *run, TimeKind kind, const char *pass) {
    return samples_summary(run->samples.items, run->samples.count, kind, pass);
}

static Bound bound_of(const BenchRun *run) {
    return samples_bound(run->samples.items, run->samples.count, true);
}

static Ratio ratio_of(const Bench *bench, size_t index) {
    const size_t count = bench->runs[0].samples.count;
    double *times = memory_zeroed(2 * count, sizeof *times);
    for (size_t i = 0; i < count; i++) {
        times[i] = bench->runs[index].samples.items[i].frame_ms;
        times[count + i] = bench->runs[0].samples.items[i].frame_ms;
    }
    const Ratio ratio = paired_ratio(times, times + count, count);
    free(times);
    return ratio;
}

// The counts of a mean frame: the statistics, then objects and triangles.
enum { MEAN_OBJECTS = STATISTIC_COUNT, MEAN_TRIANGLES, MEAN_COUNT };

static void mean_counts(const BenchRun *run, double means[MEAN_COUNT]) {
    memset(means, 0, MEAN_COUNT * sizeof *means);
    for (size_t i = 0; i < run->samples.count; i++) {
        const Sample *sample = &run->samples.items[i];
        for (size_t k = 0; k < STATISTIC_COUNT; k++) {
            means[k] += sample->has_statistics ? (double)sample->statistics[k] : NAN;
        }
        means[MEAN_OBJECTS] += (double)sample->drawn.objects;
        means[MEAN_TRIANGLES] += (double)sample->drawn.triangles;
    }
    for (size_t k = 0; k < MEAN_COUNT; k++) {
        means[k] = round(means[k] / (double)run->samples.count);
    }
}

static void add_times(Text *text, int width, const char *name, Summary s) {
    if (isnan(s.mean)) {
        text_add(text, "  %-*s%s\n", width, name, "   not measured on this device");
    } else {
        text_add(text, "  %-*s%9.3f%9.3f%9.3f%9.3f%9.3f%9.3f\n", width, name, s.min, s.median,
                 s.mean, s.p95, s.p99, s.max);
    }
}

void bench_times_text(Text *text, const BenchRun *run) {
    static const char *const NAMES[] = {"frame",    "GPU",     "CPU",       "  update",
                                        "  record", "waiting", "presenting"};
    const Summary frames = summary_of(run, TIME_FRAME, NULL);
    text_add(text, "\n%s: %zu frame%s", run->label, run->samples.count,
             run->samples.count == 1 ? "" : "s");
    text_add(text, isnan(frames.mean) ? "\n" : ", %.1f fps on average, 1%% low %.1f fps\n",
             1000 / frames.mean, 1000 / frames.slowest_percent);
    const char *passes[MAX_PASSES];
    const size_t pass_count = samples_pass_names(run->samples.items, run->samples.count, passes);
    int width = 14;
    for (size_t i = 0; i < pass_count; i++) {
        width = (int)fmax(width, (double)strlen(passes[i]) + 2);
    }
    text_add(text, "  %-*s%9s%9s%9s%9s%9s%9s\n", width, "ms", "min", "median", "mean", "p95", "p99",
             "max");
    for (TimeKind kind = TIME_FRAME; kind < TIME_PASS; kind++) {
        // Another program's host times are not known, nor is the time of a first frame.
        const Summary times = summary_of(run, kind, NULL);
        if (kind == TIME_GPU || !isnan(times.mean)) {
            add_times(text, width, NAMES[kind], times);
        }
        for (size_t i = 0; kind == TIME_GPU && i < pass_count; i++) {
            char name[80];
            snprintf(name, sizeof name, "  %s", passes[i]);
            add_times(text, width, name, summary_of(run, TIME_PASS, passes[i]));
        }
    }
}

static void run_text(Text *text, const Bench *bench, size_t index) {
    const BenchRun *run = &bench->runs[index];
    bench_times_text(text, run);
    text_add(text, "  The frame is bound by %s.\n", bound_phrase(bound_of(run)));
    double means[MEAN_COUNT];
    mean_counts(run, means);
    text_add(text, "  %.0f objects and %.0f triangles in a mean frame\n", means[MEAN_OBJECTS],
             means[MEAN_TRIANGLES]);
    if (!isnan(means[0])) {
        text_add(text,
                 "  %.0f vertices, %.0f primitives into clipping and %.0f out, %.0f fragments\n",
                 means[STATISTIC_VERTICES], means[STATISTIC_INTO_CLIPPING],
                 means[STATISTIC_OUT_OF_CLIPPING], means[STATISTIC_FRAGMENTS]);
    }
    if (index > 0) {
        const Ratio ratio = ratio_of(bench, index);
        text_add(text, "  %.3f times the frame time of %s", ratio.value, bench->runs[0].label);
        text_add(text, isnan(ratio.low) ? "\n" : " (95%% interval %.3f to %.3f)\n", ratio.low,
                 ratio.high);
    }
}

void bench_text(Text *text, const Bench *bench) {
    text_add(text, "%s\n", bench->device);
    if (bench->is_software) {
        text_add(text,
                 "This is a software device: its GPU times are CPU times, and it may count several "
                 "fragments for a pixel.\n");
    }
    for (size_t i = 0; i < bench->count; i++) {
        run_text(text, bench, i);
    }
}

static json_t *json_ms(double value) {
    return json_number(round(value * 1e6) / 1e6);
}

static json_t *json_times(const BenchRun *run, TimeKind kind, const char *pass) {
    const Summary s = summary_of(run, kind, pass);
    return isnan(s.mean) ? json_null()
                         : json_pack("{so so so so so so}", "min", json_ms(s.min), "median",
                                     json_ms(s.median), "mean", json_ms(s.mean), "p95",
                                     json_ms(s.p95), "p99", json_ms(s.p99), "max", json_ms(s.max));
}

void bench_put_times(json_t *object, const BenchRun *run) {
    const Summary frames = summary_of(run, TIME_FRAME, NULL);
    json_put(object, "frames", json_integer((json_int_t)run->samples.count));
    json_put(object, "fps", json_number(1000 / frames.mean));
    json_put(object, "fps_1_percent_low", json_number(1000 / frames.slowest_percent));
    json_put(object, "frame_ms", json_times(run, TIME_FRAME, NULL));
    json_put(object, "gpu_ms", json_times(run, TIME_GPU, NULL));
    const char *names[MAX_PASSES];
    const size_t count = samples_pass_names(run->samples.items, run->samples.count, names);
    json_t *passes = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(passes, json_pack("{so so}", "name", json_text(names[i]), "gpu_ms",
                                                json_times(run, TIME_PASS, names[i])));
    }
    json_put(object, "passes", passes);
}

static json_t *run_json(const Bench *bench, size_t index) {
    static const char *const KEYS[] = {[TIME_CPU] = "cpu_ms", "update_ms", "record_ms", "wait_ms"};
    const BenchRun *run = &bench->runs[index];
    double means[MEAN_COUNT];
    mean_counts(run, means);
    json_t *object =
        json_pack("{so sI sI}", "label", json_text(run->label), "objects",
                  (json_int_t)means[MEAN_OBJECTS], "triangles", (json_int_t)means[MEAN_TRIANGLES]);
    bench_put_times(object, run);
    for (TimeKind kind = TIME_CPU; kind <= TIME_WAIT; kind++) {
        json_object_set_new(object, KEYS[kind], json_times(run, kind, NULL));
    }
    json_put(object, "bound", json_string(bound_of(run) == BOUND_GPU ? "gpu" : "host"));
    json_t *statistics = isnan(means[0]) ? json_null() : json_object();
    for (size_t k = 0; json_is_object(statistics) && k < STATISTIC_COUNT; k++) {
        json_object_set_new(statistics, STATISTIC_NAMES[k], json_integer((json_int_t)means[k]));
    }
    json_object_set_new(object, "statistics", statistics);
    if (index > 0) {
        const Ratio ratio = ratio_of(bench, index);
        json_object_set_new(object, "ratio",
                            json_pack("{so so so}", "value", json_number(ratio.value), "low",
                                      json_number(ratio.low), "high", json_number(ratio.high)));
    }
    return object;
}

void bench_json(Text *text, const Bench *bench) {
    json_t *runs = json_array();
    for (size_t i = 0; i < bench->count; i++) {
        json_array_append_new(runs, run_json(bench, i));
    }
    json_print(text, json_pack("{so sb so}", "device", json_text(bench->device), "software",
                               bench->is_software, "runs", runs));
}

// Quoted, and led by an apostrophe if a spreadsheet would run it as a formula.
static void add_csv_text(Text *text, const char *value) {
    text_add(text, "\"%s", *value && strchr("=+-@", *value) ? "'" : "");
    for (; *value; value++) {
        text_add(text, *value == '"' ? "\"%c" : "%c", *value);
    }
    text_add(text, "\"");
}

void bench_csv(Text *text, const Bench *bench) {
    text_add(text,
             "label,frame,frame_ms,gpu_ms,cpu_ms,update_ms,record_ms,wait_ms,objects,triangles");
    for (size_t k = 0; k < STATISTIC_COUNT; k++) {
        text_add(text, ",%s", STATISTIC_NAMES[k]);
    }
    text_add(text, "\n");
    for (size_t row = 0; row < bench->count * bench->runs[0].samples.count; row++) {
        const BenchRun *run = &bench->runs[row % bench->count];
        const Sample *sample = &run->samples.items[row / bench->count];
        add_csv_text(text, run->label);
        text_add(text, ",%zu", row / bench->count);
        for (TimeKind kind = TIME_FRAME; kind <= TIME_WAIT; kind++) {
            const double ms = sample_time(sample, kind, NULL);
            text_add(text, isnan(ms) ? "," : ",%.4f", ms);
        }
        text_add(text, sample->drawn.triangles == UNCOUNTED_TRIANGLES ? ",%.0f," : ",%.0f,%.0f",
                 (double)sample->drawn.objects, (double)sample->drawn.triangles);
        for (size_t k = 0; k < STATISTIC_COUNT; k++) {
            text_add(text, sample->has_statistics ? ",%.0f" : ",", (double)sample->statistics[k]);
        }
        text_add(text, "\n");
    }
}
