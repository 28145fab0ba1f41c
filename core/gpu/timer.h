// Timestamps for one frame, read back once its fence has signalled, so reading never stalls.
#pragma once

#include "core/gpu/device.h"

typedef struct {
    VkQueryPool pool; // none on a device without timestamps
    bool recorded;
} GpuTimer;

bool gpu_timer_create(const Gpu *gpu, GpuTimer *timer, Error *error);
void gpu_timer_destroy(const Gpu *gpu, GpuTimer *timer);
void gpu_timer_start(GpuTimer *timer, VkCommandBuffer commands);
void gpu_timer_stop(GpuTimer *timer, VkCommandBuffer commands);

// False if nothing was timed since the last read.
bool gpu_timer_read(const Gpu *gpu, GpuTimer *timer, double *milliseconds);

// The counter has only `valid_bits` bits and may wrap between the two readings.
double gpu_ticks_to_ms(uint64_t start, uint64_t end, uint32_t valid_bits, float period_ns);
