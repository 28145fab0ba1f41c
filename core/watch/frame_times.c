#include "core/watch/frame_times.h"

#include <stdio.h>
#include <string.h>

static const char *kept_name(FrameTimes *times, const char *name) {
    size_t at = 0;
    while (at < times->name_count && strcmp(times->names[at], name) != 0) {
        at++;
    }
    if (at == MAX_PASSES) {
        return times->names[at - 1];
    }
    if (at == times->name_count) {
        snprintf(times->names[times->name_count++], WIRE_LABEL_SIZE, "%s",
                 at + 1 < MAX_PASSES ? name : "other passes");
    }
    return times->names[at];
}

static bool is_time(double ms) {
    return ms >= 0 && ms < 1e7;
}

// The device's time runs from the first pass of each submission to the end of its last. Between
// submissions it may have had nothing to do.
static void add_passes(FrameTimes *times, const Capture *capture, Sample *sample) {
    const CapturedPass *before = NULL;
    double end = 0;
    for (size_t i = 0; i < capture->passes.count; i++) {
        const CapturedPass *pass = &capture->passes.items[i];
        if (!is_time(pass->wire.ms)) {
            continue;
        }
        const double gap = before && before->submitted == pass->submitted
                               ? pass->wire.start_ms - before->wire.start_ms - before->wire.ms
                               : 0;
        const GpuSpan span = {kept_name(times, pass->name), NONE, end + (is_time(gap) ? gap : 0),
                              pass->wire.ms};
        ARRAY_PUSH(sample->spans, span);
        sample->gpu_ms = end = span.start_ms + span.ms;
        before = pass;
    }
}

void frame_times_add(FrameTimes *times, const Capture *capture, size_t most) {
    const WireFrame *frame = &capture->frame;
    const double since = 1000 * (frame->at - times->last.at);
    const bool follows =
        frame->number > 1 && frame->number == times->last.number + 1 && is_time(since);
    const double at = is_time(frame->at / 1e3) ? frame->at : 0;
    const double submitted = capture->passes.count > 0 ? capture->passes.items->submitted : at;
    Sample sample = {.frame_ms = follows ? since : NAN,
                     .gpu_ms = NAN,
                     .update_ms = NAN,
                     .record_ms = NAN,
                     .wait_ms = NAN,
                     .present_ms = NAN,
                     .submitted = is_time(at - submitted) ? submitted : at,
                     .drawn = {frame->draw_count, UNCOUNTED_TRIANGLES}};
    sample.began = follows ? at - since / 1000 : sample.submitted;
    add_passes(times, capture, &sample);
    if (times->samples.count >= most) {
        samples_drop_older_half(&times->samples);
    }
    ARRAY_PUSH(times->samples, sample_copy(&sample));
    free(sample.spans.items);
    times->last = *frame;
}

void frame_times_clear(FrameTimes *times) {
    samples_clear(&times->samples);
    *times = (FrameTimes){0};
}
