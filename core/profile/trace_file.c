#include "core/profile/bench_report.h"

#include "core/base/files.h"
#include "core/report/json.h"

enum { HOST_TRACK = 1, DEVICE_TRACK = 2 };

// Perfetto drops a slice that overhangs its parent by a nanosecond, so it is the two ends that are
// rounded, and not the length.
static json_t *add_event(json_t *events, const char *name, int track, double start_ms, double ms) {
    const double start_ns = round(1e6 * start_ms);
    const double end_ns = round(1e6 * (start_ms + ms));
    json_t *event =
        json_pack("{so ss si si so so}", "name", json_text(name), "ph", "X", "pid", 1, "tid", track,
                  "ts", json_number(start_ns / 1e3), "dur", json_number((end_ns - start_ns) / 1e3));
    json_array_append_new(events, event);
    return event;
}

// The device's clock is its own, so its work is placed as early as it can have run: after it was
// submitted, and after the frame before.
static void add_frame(json_t *events, const char *label, const Sample *sample, double zero,
                      double *device_free) {
    const double began = 1000 * (sample->began - zero);
    if (!isnan(sample->update_ms)) {
        add_event(events, "update", HOST_TRACK, began - sample->update_ms, sample->update_ms);
        const double submitted = 1000 * (sample->submitted - zero);
        const double presenting = 1000 * (sample->presenting - zero);
        add_event(events, "wait", HOST_TRACK, began, submitted - sample->record_ms - began);
        add_event(events, "record", HOST_TRACK, submitted - sample->record_ms, sample->record_ms);
        add_event(events, "wait", HOST_TRACK, submitted, presenting - submitted);
        if (!isnan(sample->present_ms)) {
            add_event(events, "present", HOST_TRACK, presenting,
                      1000 * (sample->ended - sample->presenting));
        }
    } else if (!isnan(sample->frame_ms)) {
        add_event(events, "frame", HOST_TRACK, began, sample->frame_ms);
    }
    if (isnan(sample->gpu_ms)) {
        return;
    }
    const double start = fmax(1000 * (sample->submitted - zero), *device_free);
    *device_free = start + sample->gpu_ms;
    const bool has_triangles = sample->drawn.triangles != UNCOUNTED_TRIANGLES;
    json_object_set_new(
        add_event(events, label, DEVICE_TRACK, start, sample->gpu_ms), "args",
        json_pack("{so sI}", "frame_ms", json_number(sample->frame_ms),
                  has_triangles ? "triangles" : "draws",
                  (json_int_t)(has_triangles ? sample->drawn.triangles : sample->drawn.objects)));
    for (size_t i = 0; i < sample->spans.count; i++) {
        const GpuSpan *span = &sample->spans.items[i];
        json_t *event =
            add_event(events, span->name, DEVICE_TRACK, start + span->start_ms, span->ms);
        if (span->tile >= 0) {
            json_object_set_new(event, "args", json_pack("{si}", "tile", span->tile));
        }
    }
}

// Of those that have frames left.
static size_t earliest_run(const Bench *bench, const size_t *written) {
    size_t earliest = 0;
    double moment = INFINITY;
    for (size_t i = 0; i < bench->count; i++) {
        const Samples *samples = &bench->runs[i].samples;
        if (written[i] < samples->count && samples->items[written[i]].began < moment) {
            earliest = i;
            moment = samples->items[written[i]].began;
        }
    }
    return earliest;
}

bool bench_write_trace(const Bench *bench, const char *path, Error *error) {
    json_t *events = json_array();
    const char *const tracks[] = {"host", bench->is_software ? "device (software)" : "device"};
    for (int i = 0; i < 2; i++) {
        json_array_append_new(events, json_pack("{ss ss si si s{ss}}", "name", "thread_name", "ph",
                                                "M", "pid", 1, "tid", HOST_TRACK + i, "args",
                                                "name", tracks[i]));
    }
    const Samples *first = &bench->runs[0].samples;
    double device_free = 0;
    size_t *written = memory_zeroed(bench->count, sizeof *written);
    for (size_t row = 0; row < bench->count * first->count; row++) {
        const size_t next = earliest_run(bench, written);
        const BenchRun *run = &bench->runs[next];
        add_frame(events, run->label, &run->samples.items[written[next]++],
                  first->items[0].began - fmax(first->items[0].update_ms, 0) / 1000, &device_free);
    }
    free(written);
    json_t *document = json_pack("{ss so}", "displayTimeUnit", "ms", "traceEvents", events);
    Output output;
    bool ok = output_open(&output, path, error);
    if (ok) {
        json_dumpf(document, output.stream, JSON_COMPACT | JSON_REAL_PRECISION(15));
        ok = output_commit(&output, error);
    }
    json_decref(document);
    return ok;
}
