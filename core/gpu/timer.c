#include "core/gpu/timer.h"

#include <math.h>

// The frame's own two come first. Spans past the last are part of the whole, but not listed.
enum { MOST_SPANS = 1023, TIMESTAMPS = 2 + 2 * MOST_SPANS, MOST_NUDGES = 128 };

bool gpu_timer_create(const Gpu *gpu, GpuTimer *timer, Error *error) {
    *timer = (GpuTimer){0};
    const VkQueryPoolCreateInfo timestamps = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_TIMESTAMP,
        .queryCount = TIMESTAMPS + MOST_NUDGES,
    };
    const VkQueryPoolCreateInfo statistics = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_PIPELINE_STATISTICS,
        .queryCount = 1,
        .pipelineStatistics = VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_VERTICES_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_PRIMITIVES_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_CLIPPING_INVOCATIONS_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_CLIPPING_PRIMITIVES_BIT |
                              VK_QUERY_PIPELINE_STATISTIC_FRAGMENT_SHADER_INVOCATIONS_BIT,
    };
    return (gpu->timestamp_bits == 0 ||
            VK_OK(vkCreateQueryPool, gpu->device, &timestamps, NULL, &timer->timestamps)) &&
           (!gpu->features.pipelineStatisticsQuery ||
            VK_OK(vkCreateQueryPool, gpu->device, &statistics, NULL, &timer->statistics));
}

void gpu_timer_destroy(const Gpu *gpu, GpuTimer *timer) {
    vkDestroyQueryPool(gpu->device, timer->timestamps, NULL);
    vkDestroyQueryPool(gpu->device, timer->statistics, NULL);
    free(timer->times.spans.items);
    *timer = (GpuTimer){0};
}

// Once all earlier work is done, so that a span holds only its own.
static void stamp(const GpuTimer *timer, VkCommandBuffer commands, size_t query) {
    if (timer->timestamps) {
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timer->timestamps,
                            (uint32_t)query);
    }
}

void gpu_timer_start(GpuTimer *timer, VkCommandBuffer commands, bool detailed) {
    // Only those used last time need resetting, but a new pool needs it throughout.
    const size_t used =
        !timer->was_reset ? TIMESTAMPS + MOST_NUDGES : 2 + 2 * timer->times.spans.count;
    if (timer->timestamps) {
        vkCmdResetQueryPool(commands, timer->timestamps, 0, (uint32_t)used);
    }
    if (timer->nudges > 0) {
        vkCmdResetQueryPool(commands, timer->timestamps, TIMESTAMPS, timer->nudges);
    }
    timer->nudges = 0;
    timer->running = timer->was_reset = true;
    timer->detailed = detailed;
    timer->times.ms = NAN;
    timer->times.spans.count = 0;
    timer->times.has_statistics = detailed && timer->statistics;
    stamp(timer, commands, 0);
    if (timer->times.has_statistics) {
        vkCmdResetQueryPool(commands, timer->statistics, 0, 1);
        vkCmdBeginQuery(commands, timer->statistics, 0, 0);
    }
}

void gpu_timer_stop_counting(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->running && timer->times.has_statistics) {
        vkCmdEndQuery(commands, timer->statistics, 0);
    }
}

void gpu_timer_stop(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->running) {
        stamp(timer, commands, 1);
    }
    timer->running = false;
}

void gpu_span_begin(GpuTimer *timer, VkCommandBuffer commands, const char *name, int tile) {
    timer->span_open = timer->running && timer->detailed && timer->times.spans.count < MOST_SPANS;
    if (timer->span_open) {
        ARRAY_PUSH(timer->times.spans, (GpuSpan){name, tile, NAN, NAN});
        stamp(timer, commands, 2 * timer->times.spans.count);
    }
}

void gpu_span_end(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->span_open) {
        stamp(timer, commands, 2 * timer->times.spans.count + 1);
    }
    timer->span_open = false;
}

void gpu_timer_nudge(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->running && timer->timestamps && timer->nudges < MOST_NUDGES) {
        stamp(timer, commands, TIMESTAMPS + timer->nudges++);
    }
}

static bool read_pool(const Gpu *gpu, VkQueryPool pool, size_t count, uint64_t *values,
                      size_t per_query) {
    const size_t stride = per_query * sizeof *values;
    return pool && vkGetQueryPoolResults(gpu->device, pool, 0, (uint32_t)count, count * stride,
                                         values, stride, VK_QUERY_RESULT_64_BIT) == VK_SUCCESS;
}

void gpu_timer_read(const Gpu *gpu, GpuTimer *timer) {
    GpuTimes *times = &timer->times;
    times->has_statistics = times->has_statistics && read_pool(gpu, timer->statistics, 1,
                                                               times->statistics, STATISTIC_COUNT);
    uint64_t ticks[TIMESTAMPS];
    if (!read_pool(gpu, timer->timestamps, 2 + 2 * times->spans.count, ticks, 1)) {
        return;
    }
    const uint32_t bits = gpu->timestamp_bits;
    const float period = gpu->properties.limits.timestampPeriod;
    times->ms = gpu_ticks_to_ms(ticks[0], ticks[1], bits, period);
    for (size_t i = 0; i < times->spans.count; i++) {
        const uint64_t *pair = &ticks[2 + 2 * i];
        times->spans.items[i].start_ms = gpu_ticks_to_ms(ticks[0], pair[0], bits, period);
        times->spans.items[i].ms = gpu_ticks_to_ms(pair[0], pair[1], bits, period);
    }
}

double gpu_ticks_to_ms(uint64_t start, uint64_t end, uint32_t valid_bits, float period_ns) {
    const uint64_t mask = valid_bits >= 64 ? UINT64_MAX : (UINT64_C(1) << valid_bits) - 1;
    return (double)((end - start) & mask) * period_ns / 1e6;
}
