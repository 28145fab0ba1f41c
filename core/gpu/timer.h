// Timestamps and pipeline statistics for one frame. They are read once its fence has signalled, so
// reading never stalls.
#pragma once

#include "core/base/memory.h"
#include "core/gpu/device.h"

// In the order in which Vulkan reports them.
typedef enum {
    STATISTIC_VERTICES,
    STATISTIC_PRIMITIVES,
    STATISTIC_VERTEX_SHADER_RUNS,
    STATISTIC_INTO_CLIPPING,
    STATISTIC_OUT_OF_CLIPPING,
    STATISTIC_FRAGMENTS,
    STATISTIC_COUNT,
} Statistic;

typedef struct {
    const char *name;
    int tile; // negative for work that belongs to no tile
    double start_ms, ms;
} GpuSpan;

// Times are NaN on a device without timestamps.
typedef struct {
    double ms;
    ARRAY(GpuSpan) spans;
    bool has_statistics;
    uint64_t statistics[STATISTIC_COUNT];
} GpuTimes;

typedef struct {
    VkQueryPool timestamps, statistics; // none where the device has none
    GpuTimes times;
    uint32_t nudges;
    bool was_reset, running, detailed, span_open;
} GpuTimer;

bool gpu_timer_create(const Gpu *gpu, GpuTimer *timer, Error *error);
void gpu_timer_destroy(const Gpu *gpu, GpuTimer *timer);

// All of these go outside render passes. Without `detailed` only the whole is timed.
void gpu_timer_start(GpuTimer *timer, VkCommandBuffer commands, bool detailed);
void gpu_timer_stop_counting(GpuTimer *timer, VkCommandBuffer commands);
void gpu_timer_stop(GpuTimer *timer, VkCommandBuffer commands);

// Spans do not nest. They do nothing unless the timer is running and detailed.
void gpu_span_begin(GpuTimer *timer, VkCommandBuffer commands, const char *name, int tile);
void gpu_span_end(GpuTimer *timer, VkCommandBuffer commands);

// Makes a software driver start to rasterise what it has binned so far, on its other threads, while
// it goes on with the vertices. A timestamp is what does that. It may be inside a render pass.
void gpu_timer_nudge(GpuTimer *timer, VkCommandBuffer commands);

// Fills in `timer->times` for the last recording, which must have finished.
void gpu_timer_read(const Gpu *gpu, GpuTimer *timer);

// The counter has only `valid_bits` bits and may wrap between the two readings.
double gpu_ticks_to_ms(uint64_t start, uint64_t end, uint32_t valid_bits, float period_ns);
