#include "core/gpu/timer.h"

bool gpu_timer_create(const Gpu *gpu, GpuTimer *timer, Error *error) {
    *timer = (GpuTimer){0};
    const VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_TIMESTAMP,
        .queryCount = 2,
    };
    return gpu->timestamp_bits == 0 ||
           VK_OK(vkCreateQueryPool, gpu->device, &info, NULL, &timer->pool);
}

void gpu_timer_destroy(const Gpu *gpu, GpuTimer *timer) {
    if (timer->pool) {
        vkDestroyQueryPool(gpu->device, timer->pool, NULL);
    }
    *timer = (GpuTimer){0};
}

void gpu_timer_start(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->pool) {
        vkCmdResetQueryPool(commands, timer->pool, 0, 2);
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timer->pool, 0);
    }
}

void gpu_timer_stop(GpuTimer *timer, VkCommandBuffer commands) {
    if (timer->pool) {
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timer->pool, 1);
        timer->recorded = true;
    }
}

bool gpu_timer_read(const Gpu *gpu, GpuTimer *timer, double *milliseconds) {
    uint64_t ticks[2];
    const bool ready = timer->recorded &&
                       vkGetQueryPoolResults(gpu->device, timer->pool, 0, 2, sizeof ticks, ticks,
                                             sizeof *ticks, VK_QUERY_RESULT_64_BIT) == VK_SUCCESS;
    timer->recorded = false;
    if (ready) {
        *milliseconds = gpu_ticks_to_ms(ticks[0], ticks[1], gpu->timestamp_bits,
                                        gpu->properties.limits.timestampPeriod);
    }
    return ready;
}

double gpu_ticks_to_ms(uint64_t start, uint64_t end, uint32_t valid_bits, float period_ns) {
    const uint64_t mask = valid_bits >= 64 ? UINT64_MAX : (UINT64_C(1) << valid_bits) - 1;
    return (double)((end - start) & mask) * period_ns / 1e6;
}
