#include "core/profile/samples.h"

#include <string.h>

const char *const STATISTIC_NAMES[STATISTIC_COUNT] = {"vertices",           "primitives",
                                                      "vertex_shader_runs", "into_clipping",
                                                      "out_of_clipping",    "fragments"};

Sample sample_copy(const Sample *sample) {
    Sample copy = *sample;
    copy.spans.items =
        sample->spans.count ? memory_copy(sample->spans.items, ARRAY_BYTES(sample->spans)) : NULL;
    copy.spans.capacity = copy.spans.count;
    return copy;
}

Sample sample_of(const FrameProfile *profile, double previous) {
    const GpuTimes *gpu = profile->gpu;
    Sample sample = {.frame_ms = 1000 * (profile->ended - previous) - profile->wait_ms +
                                 profile->awaited_ms,
                     .gpu_ms = gpu->ms,
                     .update_ms = profile->update_ms,
                     .record_ms = profile->record_ms,
                     .wait_ms = profile->wait_ms,
                     .present_ms = profile->present_ms,
                     .presenting = profile->presenting,
                     .ended = profile->ended,
                     .began = profile->began,
                     .submitted = profile->submitted,
                     .has_statistics = gpu->has_statistics,
                     .drawn = profile->drawn};
    memcpy(sample.statistics, gpu->statistics, sizeof sample.statistics);
    for (size_t i = 0; i < gpu->spans.count; i++) {
        ARRAY_PUSH(sample.spans, gpu->spans.items[i]);
    }
    return sample;
}

void samples_drop_older_half(Samples *samples) {
    const size_t dropped = samples->count / 2;
    for (size_t i = 0; i < dropped; i++) {
        free(samples->items[i].spans.items);
    }
    samples->count -= dropped;
    memmove(samples->items, samples->items + dropped, ARRAY_BYTES(*samples));
}

void samples_clear(Samples *samples) {
    for (size_t i = 0; i < samples->count; i++) {
        free(samples->items[i].spans.items);
    }
    free(samples->items);
    memset(samples, 0, sizeof *samples);
}

double sample_pass_ms(const Sample *sample, const char *name) {
    double ms = isnan(sample->gpu_ms) ? NAN : 0;
    for (size_t i = 0; i < sample->spans.count; i++) {
        ms += strcmp(sample->spans.items[i].name, name) == 0 ? sample->spans.items[i].ms : 0;
    }
    return ms;
}

size_t samples_pass_names(const Sample *samples, size_t count, const char *names[MAX_PASSES]) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < samples[i].spans.count; k++) {
            size_t known = 0;
            while (known < found && strcmp(names[known], samples[i].spans.items[k].name) != 0) {
                known++;
            }
            if (known == found && found < MAX_PASSES) {
                names[found++] = samples[i].spans.items[k].name;
            }
        }
    }
    return found;
}

double sample_time(const Sample *sample, TimeKind kind, const char *pass) {
    const double times[] = {[TIME_FRAME] = sample->frame_ms,
                            [TIME_GPU] = sample->gpu_ms,
                            [TIME_CPU] = sample->update_ms + sample->record_ms,
                            [TIME_UPDATE] = sample->update_ms,
                            [TIME_RECORD] = sample->record_ms,
                            [TIME_WAIT] = sample->wait_ms,
                            [TIME_PRESENT] = sample->present_ms};
    if (kind != TIME_PASS) {
        return times[kind];
    }
    // A frame that was only timed whole says nothing of its passes.
    return sample->spans.count > 0 ? sample_pass_ms(sample, pass) : NAN;
}

static double percentile(const double *sorted, size_t count, double share) {
    const double rank = share * (double)(count - 1);
    const double low = sorted[(size_t)floor(rank)];
    return low + (sorted[(size_t)ceil(rank)] - low) * (rank - floor(rank));
}

static double mean_of(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum / (double)count;
}

Summary summarise(double *values, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        values[kept] = values[i];
        kept += isnan(values[i]) ? 0 : 1;
    }
    if (kept == 0) {
        return (Summary){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    }
    qsort(values, kept, sizeof *values, compare_doubles);
    const size_t slowest = (kept + 99) / 100;
    return (Summary){values[0],
                     percentile(values, kept, 0.5),
                     mean_of(values, kept),
                     percentile(values, kept, 0.95),
                     percentile(values, kept, 0.99),
                     values[kept - 1],
                     mean_of(values + kept - slowest, slowest)};
}

Summary samples_summary(const Sample *samples, size_t count, TimeKind kind, const char *pass) {
    double *values = memory_zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        values[i] = sample_time(&samples[i], kind, pass);
    }
    const Summary summary = summarise(values, count);
    free(values);
    return summary;
}

Bound samples_bound(const Sample *samples, size_t count, bool continuous) {
    const double frame = samples_summary(samples, count, TIME_FRAME, NULL).median;
    const double host = samples_summary(samples, count, TIME_CPU, NULL).median;
    const double wait = fmax(samples_summary(samples, count, TIME_WAIT, NULL).median, 0);
    const double timed = samples_summary(samples, count, TIME_GPU, NULL).median;
    // Without timestamps, the device is known only by the host's waiting for it.
    const double gpu = isnan(timed) ? (wait > 0.1 * host ? host + wait : 0) : timed;
    double present = samples_summary(samples, count, TIME_PRESENT, NULL).median;
    if (continuous && !isnan(present)) {
        present = fmax(present, frame - host - wait);
    }
    return isnan(host)                 ? BOUND_UNKNOWN
           : present > fmax(gpu, host) ? BOUND_PRESENTING
           : gpu > host                ? BOUND_GPU
                                       : BOUND_HOST;
}

const char *bound_phrase(Bound bound) {
    static const char *const PHRASES[] = {"something unknown", "the GPU", "the host's CPU",
                                          "presenting"};
    return PHRASES[bound];
}

Ratio paired_ratio(const double *times, const double *baseline, size_t count) {
    // Student's t at 97.5%, by degrees of freedom.
    static const double T[] = {NAN, 12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
    const size_t batches = count < COUNT_OF(T) ? count : COUNT_OF(T);
    double logs[COUNT_OF(T)] = {0};
    for (size_t batch = 0; batch < batches; batch++) {
        const size_t first = batch * count / batches;
        const size_t size = (batch + 1) * count / batches - first;
        logs[batch] = log(mean_of(times + first, size) / mean_of(baseline + first, size));
    }
    double squares = 0;
    for (size_t batch = 0; batch < batches; batch++) {
        squares += pow(logs[batch] - mean_of(logs, batches), 2);
    }
    const double value = mean_of(times, count) / mean_of(baseline, count);
    const double spread =
        batches < 2 ? NAN : exp(T[batches - 1] * sqrt(squares / (double)(batches * (batches - 1))));
    return (Ratio){value, value / spread, value * spread};
}
