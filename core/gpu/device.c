#include "core/gpu/device.h"

#include "core/base/memory.h"
#include "core/base/os.h"
#include "core/gpu/portability.h"

#include <math.h>

enum { MAX_FAMILIES = 32 };
static const uint32_t NO_FAMILY = UINT32_MAX;

typedef struct {
    uint32_t family, present_family, timestamp_bits;
} Queues;

// Prefers one family that draws and presents, and accepts two.
static Queues find_queues(VkPhysicalDevice physical, VkSurfaceKHR surface) {
    VkQueueFamilyProperties families[MAX_FAMILIES];
    uint32_t count = MAX_FAMILIES;
    vkGetPhysicalDeviceQueueFamilyProperties(physical, &count, families);
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    Queues queues = {NO_FAMILY, NO_FAMILY, 0};
    for (uint32_t i = 0; i < count; i++) {
        const bool draws = (families[i].queueFlags & needed) == needed;
        VkBool32 presents = draws;
        if (surface && vkGetPhysicalDeviceSurfaceSupportKHR(physical, i, surface, &presents) < 0) {
            presents = VK_FALSE;
        }
        if (draws && presents) {
            return (Queues){i, i, families[i].timestampValidBits};
        }
        if (draws) {
            queues.family = i;
            queues.timestamp_bits = families[i].timestampValidBits;
        } else if (presents) {
            queues.present_family = i;
        }
    }
    return queues;
}

static bool device_has_extension(VkPhysicalDevice physical, const char *name) {
    uint32_t count = 0;
    vkEnumerateDeviceExtensionProperties(physical, NULL, &count, NULL);
    VkExtensionProperties *offered = memory_zeroed(count, sizeof *offered);
    vkEnumerateDeviceExtensionProperties(physical, NULL, &count, offered);
    const bool found = gpu_lists_extension(offered, count, name);
    free(offered);
    return found;
}

// 0 for a device that cannot do the job.
static int rank_device(VkPhysicalDevice physical, VkSurfaceKHR surface) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(physical, &properties);
    const Queues queues = find_queues(physical, surface);
    if (properties.apiVersion < VK_API_VERSION_1_1 || queues.family == NO_FAMILY ||
        queues.present_family == NO_FAMILY) {
        return 0;
    }
    if ((surface && !device_has_extension(physical, VK_KHR_SWAPCHAIN_EXTENSION_NAME)) ||
        (device_has_extension(physical, PORTABILITY_EXTENSION) &&
         !portability_suffices(physical))) {
        return 0;
    }
    switch (properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 4;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 3;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 1;
    default:
        return 2;
    }
}

static bool choose_device(Gpu *gpu, int wanted, Error *error) {
    const int count = (int)gpu->instance.device_count;
    if (wanted >= count) {
        return REFUSE(error, "there is no device %d. Choose 0 to %d; 'frusta devices' lists them.",
                      wanted, count - 1);
    }
    int best_rank = 0;
    for (int i = 0; i < count; i++) {
        const int rank = rank_device(gpu->instance.devices[i], gpu->surface);
        if ((wanted == GPU_BEST_DEVICE || wanted == i) && rank > best_rank) {
            best_rank = rank;
            gpu->physical = gpu->instance.devices[i];
        }
    }
    if (!gpu->physical) {
        return FAIL(error,
                    "%s can draw with Vulkan 1.1%s. Choose another from 'frusta devices', or "
                    "install " OS_VULKAN_DRIVER ".",
                    wanted == GPU_BEST_DEVICE ? "no device" : "no device of that number",
                    gpu->surface ? " on this display" : "");
    }
    VkPhysicalDeviceMaintenance3Properties sizes = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                       .pNext = &sizes};
    vkGetPhysicalDeviceProperties2(gpu->physical, &all);
    gpu->properties = all.properties;
    gpu->largest_allocation = sizes.maxMemoryAllocationSize;
    vkGetPhysicalDeviceMemoryProperties(gpu->physical, &gpu->memory);
    const Queues queues = find_queues(gpu->physical, gpu->surface);
    gpu->family = queues.family;
    gpu->present_family = queues.present_family;
    gpu->timestamp_bits = queues.timestamp_bits;
    return true;
}

static bool create_device(Gpu *gpu, Error *error) {
    VkPhysicalDeviceFeatures offered;
    vkGetPhysicalDeviceFeatures(gpu->physical, &offered);
    gpu->features = (VkPhysicalDeviceFeatures){
        .fullDrawIndexUint32 = offered.fullDrawIndexUint32,
        .multiDrawIndirect = offered.multiDrawIndirect,
        .pipelineStatisticsQuery = offered.pipelineStatisticsQuery,
        .shaderClipDistance = offered.shaderClipDistance,
        .largePoints = offered.largePoints,
        // Software drivers pay dearly for it.
        .samplerAnisotropy = offered.samplerAnisotropy && !gpu_is_software(gpu),
    };

    const char *extensions[2];
    uint32_t extension_count = 0;
    if (gpu->surface) {
        extensions[extension_count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
    // A device that offers this one, as MoltenVK does, requires it.
    const bool subset = device_has_extension(gpu->physical, PORTABILITY_EXTENSION);
    if (subset) {
        extensions[extension_count++] = PORTABILITY_EXTENSION;
    }
    const float priority = 1;
    VkDeviceQueueCreateInfo queues[2];
    for (int i = 0; i < 2; i++) {
        queues[i] = (VkDeviceQueueCreateInfo){
            .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
            .queueFamilyIndex = i == 0 ? gpu->family : gpu->present_family,
            .queueCount = 1,
            .pQueuePriorities = &priority,
        };
    }
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = subset ? portability_features() : NULL,
        .queueCreateInfoCount = gpu->family == gpu->present_family ? 1 : 2,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = extension_count,
        .ppEnabledExtensionNames = extensions,
        .pEnabledFeatures = &gpu->features,
    };
    if (!VK_OK(vkCreateDevice, gpu->physical, &info, NULL, &gpu->device)) {
        gpu->device = VK_NULL_HANDLE;
        return false;
    }
    gpu->allocations = memory_zeroed(1, sizeof *gpu->allocations);
    vkGetDeviceQueue(gpu->device, gpu->family, 0, &gpu->queue);
    vkGetDeviceQueue(gpu->device, gpu->present_family, 0, &gpu->present_queue);
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
        .queueFamilyIndex = gpu->family,
    };
    return VK_OK(vkCreateCommandPool, gpu->device, &pool, NULL, &gpu->commands);
}

bool gpu_create(Gpu *gpu, const GpuDesc *desc, Error *error) {
    *gpu = (Gpu){0};
    if (!gpu_instance_create(&gpu->instance, &desc->instance, error)) {
        return false;
    }
    VkInstance instance = gpu->instance.handle;
    if (gpu->instance.has_debug_utils) {
#define LOAD(function) (PFN_##function) vkGetInstanceProcAddr(instance, #function)
        gpu->set_name = LOAD(vkSetDebugUtilsObjectNameEXT);
        gpu->begin_label = LOAD(vkCmdBeginDebugUtilsLabelEXT);
        gpu->end_label = LOAD(vkCmdEndDebugUtilsLabelEXT);
#undef LOAD
    }
    if (desc->create_surface &&
        !gpu_succeeded(desc->create_surface(instance, desc->window, &gpu->surface),
                       "creating the window's surface", error)) {
        return false;
    }
    return choose_device(gpu, desc->device, error) && create_device(gpu, error);
}

void gpu_destroy(Gpu *gpu) {
    if (gpu->device) {
        gpu_wait_idle(gpu);
        vkDestroyCommandPool(gpu->device, gpu->commands, NULL);
        vkDestroyDevice(gpu->device, NULL);
        free(gpu->allocations);
        gpu->allocations = NULL;
        gpu->device = VK_NULL_HANDLE;
    }
    if (gpu->surface) {
        vkDestroySurfaceKHR(gpu->instance.handle, gpu->surface, NULL);
        gpu->surface = VK_NULL_HANDLE;
    }
    gpu_instance_destroy(&gpu->instance);
}

VkPhysicalDeviceDriverProperties gpu_driver(const Gpu *gpu) {
    VkPhysicalDeviceDriverProperties driver = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                       .pNext = &driver};
    if (device_has_extension(gpu->physical, VK_KHR_DRIVER_PROPERTIES_EXTENSION_NAME)) {
        vkGetPhysicalDeviceProperties2(gpu->physical, &all);
    }
    return driver;
}

bool gpu_is_software(const Gpu *gpu) {
    return gpu->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
}

bool gpu_format_has(const Gpu *gpu, VkFormat format, VkFormatFeatureFlags features) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(gpu->physical, format, &properties);
    return (properties.optimalTilingFeatures & features) == features;
}

uint32_t gpu_largest_side(const Gpu *gpu) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    const uint32_t sides[] = {limits->maxFramebufferWidth, limits->maxFramebufferHeight,
                              limits->maxViewportDimensions[0], limits->maxViewportDimensions[1]};
    uint32_t least = limits->maxImageDimension2D;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        least = sides[i] < least ? sides[i] : least;
    }
    return least;
}

bool gpu_check_size(const Gpu *gpu, double width, double height, Error *error) {
    const uint32_t largest = gpu_largest_side(gpu);
    return fmax(width, height) <= largest ||
           REFUSE(error,
                  "a size of %.0fx%.0f is past this device's limit of %u pixels a side. Give a "
                  "smaller --size.",
                  width, height, largest);
}

void gpu_wait_idle(const Gpu *gpu) {
    // A lost device is reported by the next submission.
    (void)vkDeviceWaitIdle(gpu->device);
}

bool gpu_commands_allocate(const Gpu *gpu, VkCommandBuffer *commands, Error *error) {
    const VkCommandBufferAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = gpu->commands,
        .commandBufferCount = 1,
    };
    return VK_OK(vkAllocateCommandBuffers, gpu->device, &info, commands);
}

bool gpu_commands_begin(VkCommandBuffer commands, Error *error) {
    const VkCommandBufferBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    return VK_OK(vkBeginCommandBuffer, commands, &info);
}

bool gpu_once_begin(const Gpu *gpu, VkCommandBuffer *commands, Error *error) {
    return gpu_commands_allocate(gpu, commands, error) && gpu_commands_begin(*commands, error);
}

void gpu_memory_barrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkAccessFlags written,
                        VkPipelineStageFlags to, VkAccessFlags accessed) {
    const VkMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                     .srcAccessMask = written,
                                     .dstAccessMask = accessed};
    vkCmdPipelineBarrier(commands, from, to, 0, 1, &barrier, 0, NULL, 0, NULL);
}

bool gpu_commands_finish(const Gpu *gpu, VkCommandBuffer commands, Error *error) {
    // Whatever was written becomes visible to all later work and to the host.
    gpu_memory_barrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT,
                       VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_HOST_READ_BIT);
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .commandBufferCount = 1,
        .pCommandBuffers = &commands,
    };
    return VK_OK(vkEndCommandBuffer, commands) &&
           VK_OK(vkQueueSubmit, gpu->queue, 1, &submit, VK_NULL_HANDLE) &&
           VK_OK(vkQueueWaitIdle, gpu->queue);
}

bool gpu_once_finish(const Gpu *gpu, VkCommandBuffer commands, Error *error) {
    const bool ok = gpu_commands_finish(gpu, commands, error);
    vkFreeCommandBuffers(gpu->device, gpu->commands, 1, &commands);
    return ok;
}

void gpu_name(const Gpu *gpu, VkObjectType type, uint64_t handle, const char *name) {
    if (gpu->set_name && handle) {
        gpu->set_name(gpu->device, &(VkDebugUtilsObjectNameInfoEXT){
                                       .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                       .objectType = type,
                                       .objectHandle = handle,
                                       .pObjectName = name});
    }
}

void gpu_label_begin(const Gpu *gpu, VkCommandBuffer commands, const char *name) {
    if (gpu->begin_label) {
        gpu->begin_label(commands,
                         &(VkDebugUtilsLabelEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                                 .pLabelName = name});
    }
}

void gpu_label_end(const Gpu *gpu, VkCommandBuffer commands) {
    if (gpu->end_label) {
        gpu->end_label(commands);
    }
}
