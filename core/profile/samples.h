// The cost of each frame, and summaries of many.
#pragma once

#include "core/render/renderer.h"

enum { MAX_PASSES = 40 };

// In a sample of another program.
#define UNCOUNTED_TRIANGLES UINT64_MAX

// A time that was not measured is NaN.
typedef struct {
    double frame_ms;
    double gpu_ms, update_ms, record_ms, wait_ms, present_ms;
    double began, submitted, presenting, ended; // seconds
    ARRAY(GpuSpan) spans;                       // none if the frame was only timed whole
    bool has_statistics;
    uint64_t statistics[STATISTIC_COUNT];
    Drawn drawn;
} Sample;

typedef ARRAY(Sample) Samples;

// `previous` is when the host was done with the frame before, or NaN. A frame's time is the host's
// from then on, but with the wait for this frame in place of any wait for an earlier one. So the
// times add up to the clock's, and each is the frame's own whether the host or the device is
// slower.
Sample sample_of(const FrameProfile *profile, double previous);

// The copy has spans of its own, and no room for more.
Sample sample_copy(const Sample *sample);
void samples_drop_older_half(Samples *samples);
void samples_clear(Samples *samples);

// Summed over its spans; 0 if the frame had no such pass.
double sample_pass_ms(const Sample *sample, const char *name);

// The names of the passes that any sample has, in order of appearance. Returns how many.
size_t samples_pass_names(const Sample *samples, size_t count, const char *names[MAX_PASSES]);

typedef enum {
    TIME_FRAME,
    TIME_GPU,
    TIME_CPU,
    TIME_UPDATE,
    TIME_RECORD,
    TIME_WAIT,
    TIME_PRESENT,
    TIME_PASS
} TimeKind;

double sample_time(const Sample *sample, TimeKind kind, const char *pass);

// Percentiles interpolate between ranks. All are NaN if nothing was measured.
typedef struct {
    double min, median, mean, p95, p99, max;
    double slowest_percent; // the mean of the slowest 1%, at least one
} Summary;

// Sorts `values`, and passes over NaNs.
Summary summarise(double *values, size_t count);
Summary samples_summary(const Sample *samples, size_t count, TimeKind kind, const char *pass);

typedef enum { BOUND_UNKNOWN, BOUND_GPU, BOUND_HOST, BOUND_PRESENTING } Bound;

// Which takes longest in the median frame. Frames that are `continuous` never wait for input, so
// time that none of the three accounts for was spent in step with the display.
Bound samples_bound(const Sample *samples, size_t count, bool continuous);

// As in "bound by the GPU".
const char *bound_phrase(Bound bound);

// With its 95% confidence interval, whose ends are NaN for fewer than two frames.
typedef struct {
    double value, low, high;
} Ratio;

// Of total times, for frames that were drawn in pairs. Neighbouring frames are not independent, so
// the interval comes from the spread of up to ten consecutive batches.
Ratio paired_ratio(const double *times, const double *baseline, size_t count);

extern const char *const STATISTIC_NAMES[STATISTIC_COUNT];
