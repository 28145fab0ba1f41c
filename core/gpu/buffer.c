#include "core/gpu/buffer.h"

#include <string.h>

// Large meshes pass through a staging buffer of this size, so they are never held three times.
static const VkDeviceSize STAGING_SIZE = 8 << 20;

bool gpu_buffer_create(const Gpu *gpu, GpuBuffer *buffer, const GpuBufferDesc *desc, Error *error) {
    *buffer = (GpuBuffer){.size = desc->size ? desc->size : 4};
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = buffer->size,
        .usage = desc->usage,
    };
    if (!VK_OK(vkCreateBuffer, gpu->device, &info, NULL, &buffer->handle)) {
        buffer->handle = VK_NULL_HANDLE;
        return false;
    }
    GPU_NAME(gpu, BUFFER, buffer->handle, desc->name);
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &needs);
    void *mapped = NULL;
    const bool ok = gpu_allocate(gpu, needs, desc->memory, &buffer->memory, error) &&
                    VK_OK(vkBindBufferMemory, gpu->device, buffer->handle, buffer->memory, 0) &&
                    (desc->memory == MEMORY_DEVICE ||
                     VK_OK(vkMapMemory, gpu->device, buffer->memory, 0, VK_WHOLE_SIZE, 0, &mapped));
    buffer->mapped = mapped;
    return ok;
}

void gpu_buffer_destroy(const Gpu *gpu, GpuBuffer *buffer) {
    if (buffer->handle) {
        vkDestroyBuffer(gpu->device, buffer->handle, NULL);
        gpu_free(gpu, buffer->memory);
    }
    *buffer = (GpuBuffer){0};
}

static bool copy_staged(const Gpu *gpu, const GpuBuffer *staging, const GpuBuffer *buffer,
                        VkBufferCopy *region, Error *error) {
    VkCommandBuffer commands = VK_NULL_HANDLE;
    if (!gpu_once_begin(gpu, &commands, error)) {
        return false;
    }
    vkCmdCopyBuffer(commands, staging->handle, buffer->handle, 1, region);
    region->dstOffset += region->size;
    region->size = 0;
    return gpu_once_finish(gpu, commands, error);
}

bool gpu_buffer_create_filled(const Gpu *gpu, GpuBuffer *buffer, const GpuBufferDesc *desc,
                              const Bytes *pieces, size_t piece_count, Error *error) {
    VkDeviceSize total = 0;
    for (size_t i = 0; i < piece_count; i++) {
        total += pieces[i].size;
    }
    const GpuBufferDesc local = {desc->name, total, desc->usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                                 MEMORY_DEVICE};
    const GpuBufferDesc mapped = {"staging", total < STAGING_SIZE ? total : STAGING_SIZE,
                                  VK_BUFFER_USAGE_TRANSFER_SRC_BIT, MEMORY_UPLOAD};
    GpuBuffer staging = {0};
    bool ok = gpu_buffer_create(gpu, buffer, &local, error) &&
              gpu_buffer_create(gpu, &staging, &mapped, error);
    VkBufferCopy region = {0};
    for (size_t i = 0; i < piece_count; i++) {
        for (size_t done = 0; ok && done < pieces[i].size;) {
            const size_t room = (size_t)(staging.size - region.size);
            const size_t step = pieces[i].size - done < room ? pieces[i].size - done : room;
            memcpy(staging.mapped + region.size, (const char *)pieces[i].bytes + done, step);
            done += step;
            region.size += step;
            if (region.size == staging.size || region.dstOffset + region.size == total) {
                ok = copy_staged(gpu, &staging, buffer, &region, error);
            }
        }
    }
    gpu_buffer_destroy(gpu, &staging);
    return ok;
}

VkDeviceSize gpu_aligned(const Gpu *gpu, VkDeviceSize size) {
    // Both limits are powers of two, so OR-ing their masks gives the larger.
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    const VkDeviceSize mask = (limits->minUniformBufferOffsetAlignment - 1) |
                              (limits->minStorageBufferOffsetAlignment - 1) | 15;
    return (size + mask) & ~mask;
}
