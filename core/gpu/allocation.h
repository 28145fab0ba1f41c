// Device memory: which type to take, and the device's limits on it.
#pragma once

#include "core/gpu/device.h"

typedef enum {
    MEMORY_DEVICE,   // for the device alone
    MEMORY_UPLOAD,   // mapped; the host writes it
    MEMORY_READBACK, // mapped; the host reads it
} MemoryUse;

// Lists the types that can serve, best first, and returns their number.
uint32_t gpu_memory_types(const VkPhysicalDeviceMemoryProperties *memory,
                          VkMemoryRequirements needs, MemoryUse use,
                          uint32_t types[VK_MAX_MEMORY_TYPES]);

bool gpu_allocate(const Gpu *gpu, VkMemoryRequirements needs, MemoryUse use, VkDeviceMemory *memory,
                  Error *error);
void gpu_free(const Gpu *gpu, VkDeviceMemory memory);
