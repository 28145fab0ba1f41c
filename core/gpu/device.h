// One logical device with its queues.
#pragma once

#include "core/gpu/instance.h"

enum { GPU_BEST_DEVICE = -1 };

typedef struct {
    GpuInstanceDesc instance;
    int device; // an index into the instance's devices, or GPU_BEST_DEVICE

    // Left NULL when there is no window.
    VkResult (*create_surface)(VkInstance instance, void *window, VkSurfaceKHR *surface);
    void *window;
} GpuDesc;

// Must not move once created.
typedef struct {
    GpuInstance instance;
    VkSurfaceKHR surface;
    VkPhysicalDevice physical;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    VkPhysicalDeviceFeatures features; // the enabled ones
    VkDeviceSize largest_allocation;
    VkDevice device;
    uint32_t *allocations; // how many are live; apart, so that a const Gpu can allocate
    uint32_t family, present_family;
    VkQueue queue, present_queue;
    uint32_t timestamp_bits; // 0 if the queue has no timestamps
    VkCommandPool commands;

    PFN_vkSetDebugUtilsObjectNameEXT set_name;
    PFN_vkCmdBeginDebugUtilsLabelEXT begin_label;
    PFN_vkCmdEndDebugUtilsLabelEXT end_label;
} Gpu;

// Here and throughout core/gpu and core/render, destroy accepts whatever create left behind,
// whether or not it succeeded, and also a zeroed struct.
bool gpu_create(Gpu *gpu, const GpuDesc *desc, Error *error);
void gpu_destroy(Gpu *gpu);

// Its names are empty if the driver does not tell them.
VkPhysicalDeviceDriverProperties gpu_driver(const Gpu *gpu);

bool gpu_is_software(const Gpu *gpu);
bool gpu_format_has(const Gpu *gpu, VkFormat format, VkFormatFeatureFlags features);

// The largest width or height that can be drawn to.
uint32_t gpu_largest_side(const Gpu *gpu);
bool gpu_check_size(const Gpu *gpu, double width, double height, Error *error);

void gpu_wait_idle(const Gpu *gpu);

bool gpu_commands_allocate(const Gpu *gpu, VkCommandBuffer *commands, Error *error);
bool gpu_commands_begin(VkCommandBuffer commands, Error *error);

// Orders two uses of any buffers. Not inside a render pass.
void gpu_memory_barrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkAccessFlags written,
                        VkPipelineStageFlags to, VkAccessFlags accessed);

// Submits the commands and waits for them.
bool gpu_commands_finish(const Gpu *gpu, VkCommandBuffer commands, Error *error);

// For work outside the frame loop: finish submits the commands, waits for them and frees them.
bool gpu_once_begin(const Gpu *gpu, VkCommandBuffer *commands, Error *error);
bool gpu_once_finish(const Gpu *gpu, VkCommandBuffer commands, Error *error);

// Names and labels for debuggers such as RenderDoc.
#define GPU_NAME(gpu, type, handle, name)                                                          \
    gpu_name(gpu, VK_OBJECT_TYPE_##type, (uint64_t)(handle), name)
void gpu_name(const Gpu *gpu, VkObjectType type, uint64_t handle, const char *name);
void gpu_label_begin(const Gpu *gpu, VkCommandBuffer commands, const char *name);
void gpu_label_end(const Gpu *gpu, VkCommandBuffer commands);
