#include "core/gpu/allocation.h"

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    MAPPABLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

uint32_t gpu_memory_types(const VkPhysicalDeviceMemoryProperties *memory,
                          VkMemoryRequirements needs, MemoryUse use,
                          uint32_t types[VK_MAX_MEMORY_TYPES]) {
    static const struct {
        VkMemoryPropertyFlags required, weighed, wished;
    } USES[] = {
        [MEMORY_DEVICE] = {0, LOCAL, LOCAL},
        // The part of a card's own memory that the host can map is often only 256 MiB.
        [MEMORY_UPLOAD] = {MAPPABLE, LOCAL, 0},
        [MEMORY_READBACK] = {MAPPABLE, CACHED, CACHED},
    };
    // Protected, lazily allocated and vendors' types each need a feature or a usage of their own.
    const VkMemoryPropertyFlags ordinary = LOCAL | MAPPABLE | CACHED;
    uint32_t count = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t type = 0; type < memory->memoryTypeCount; type++) {
            const VkMemoryType *kind = &memory->memoryTypes[type];
            const VkMemoryPropertyFlags flags = kind->propertyFlags;
            const bool serves = (needs.memoryTypeBits >> type & 1) && !(flags & ~ordinary) &&
                                (flags & USES[use].required) == USES[use].required &&
                                needs.size <= memory->memoryHeaps[kind->heapIndex].size;
            const bool preferred = (flags & USES[use].weighed) == USES[use].wished;
            if (serves && preferred == (pass == 0)) {
                types[count++] = type;
            }
        }
    }
    return count;
}

bool gpu_allocate(const Gpu *gpu, VkMemoryRequirements needs, MemoryUse use, VkDeviceMemory *memory,
                  Error *error) {
    *memory = VK_NULL_HANDLE;
    // A driver need not report either of these; past them, anything may happen.
    if (*gpu->allocations >= gpu->properties.limits.maxMemoryAllocationCount) {
        return FAIL(error,
                    "this device holds at most %u images and buffers. Use a model with fewer "
                    "textures, or fewer tiles.",
                    gpu->properties.limits.maxMemoryAllocationCount);
    }
    if (needs.size > gpu->largest_allocation) {
        const double mebibyte = 1 << 20;
        return FAIL(error,
                    "an image or buffer needs %.0f MiB, past this device's limit of %.0f MiB. Use "
                    "a smaller --size or model, or --msaa 1.",
                    (double)needs.size / mebibyte, (double)gpu->largest_allocation / mebibyte);
    }
    uint32_t types[VK_MAX_MEMORY_TYPES];
    const uint32_t count = gpu_memory_types(&gpu->memory, needs, use, types);
    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    for (uint32_t i = 0; i < count && result < 0; i++) {
        const VkMemoryAllocateInfo info = {
            .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
            .allocationSize = needs.size,
            .memoryTypeIndex = types[i],
        };
        result = vkAllocateMemory(gpu->device, &info, NULL, memory);
    }
    if (result < 0) {
        *memory = VK_NULL_HANDLE;
    } else {
        ++*gpu->allocations;
    }
    return gpu_succeeded(result, "vkAllocateMemory", error);
}

void gpu_free(const Gpu *gpu, VkDeviceMemory memory) {
    if (memory) {
        vkFreeMemory(gpu->device, memory, NULL);
        --*gpu->allocations;
    }
}
