// Buffers, each with its own memory.
#pragma once

#include "core/gpu/allocation.h"

typedef struct {
    VkBuffer handle;
    VkDeviceMemory memory;
    VkDeviceSize size;
    unsigned char *mapped;
} GpuBuffer;

typedef struct {
    const char *name;
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    MemoryUse memory;
} GpuBufferDesc;

typedef struct {
    const void *bytes;
    size_t size;
} Bytes;

bool gpu_buffer_create(const Gpu *gpu, GpuBuffer *buffer, const GpuBufferDesc *desc, Error *error);
void gpu_buffer_destroy(const Gpu *gpu, GpuBuffer *buffer);

// A device-local buffer holding `pieces` end to end. The size and memory of `desc` are not read.
bool gpu_buffer_create_filled(const Gpu *gpu, GpuBuffer *buffer, const GpuBufferDesc *desc,
                              const Bytes *pieces, size_t piece_count, Error *error);

// `size` rounded up so that any kind of buffer binding may start there.
VkDeviceSize gpu_aligned(const Gpu *gpu, VkDeviceSize size);
