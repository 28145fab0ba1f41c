#include "core/gpu/swapchain.h"

#include <string.h>

enum { MAX_FORMATS = 256 };

// A hidden window may never get an image, and must still answer events.
static const uint64_t ACQUIRE_PATIENCE_NS = 250000000;

// Frames hold sRGB-encoded values already, so the copy must not encode them again.
static bool choose_format(const Gpu *gpu, VkSurfaceFormatKHR *chosen, Error *error) {
    static const VkFormat WANTED[] = {VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM,
                                      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
                                      VK_FORMAT_A2R10G10B10_UNORM_PACK32};
    VkSurfaceFormatKHR offered[MAX_FORMATS];
    uint32_t count = MAX_FORMATS;
    if (!VK_OK(vkGetPhysicalDeviceSurfaceFormatsKHR, gpu->physical, gpu->surface, &count,
               offered)) {
        return false;
    }
    for (size_t wanted = 0; wanted < COUNT_OF(WANTED); wanted++) {
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i].format == WANTED[wanted] &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
                gpu_format_has(gpu, offered[i].format, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
                *chosen = offered[i];
                return true;
            }
        }
    }
    return FAIL(error, "the display offers no 8-bit or 10-bit colour format. Set it to 24-bit "
                       "colour, or use 'frusta render'.");
}

static const VkPresentModeKHR PRESENT_MODES[PRESENT_MODE_COUNT] = {
    VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR};

bool swapchain_offers(const Gpu *gpu, PresentMode mode) {
    VkPresentModeKHR offered[16];
    uint32_t count = COUNT_OF(offered);
    bool found = mode == PRESENT_FIFO;
    if (!found && vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical, gpu->surface, &count,
                                                            offered) >= 0) {
        for (uint32_t i = 0; i < count; i++) {
            found = found || offered[i] == PRESENT_MODES[mode];
        }
    }
    return found;
}

static uint32_t within(uint32_t value, uint32_t low, uint32_t high) {
    value = value < low ? low : value;
    return value > high ? high : value;
}

static bool adopt_images(const Gpu *gpu, Swapchain *swapchain, const VkSwapchainCreateInfoKHR *info,
                         Error *error) {
    uint32_t count = 0;
    bool ok = VK_OK(vkGetSwapchainImagesKHR, gpu->device, swapchain->handle, &count, NULL);
    VkImage *handles = memory_zeroed(count, sizeof(VkImage));
    ok = ok && VK_OK(vkGetSwapchainImagesKHR, gpu->device, swapchain->handle, &count, handles);
    for (uint32_t i = 0; ok && i < count; i++) {
        SwapchainImage image = {.image = {.handle = handles[i],
                                          .format = info->imageFormat,
                                          .extent = info->imageExtent,
                                          .levels = 1}};
        const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        ok = VK_OK(vkCreateSemaphore, gpu->device, &semaphore, NULL, &image.finished);
        ARRAY_PUSH(swapchain->images, image);
    }
    free(handles);
    return ok;
}

static void release_images(const Gpu *gpu, Swapchain *swapchain) {
    for (size_t i = 0; i < swapchain->images.count; i++) {
        vkDestroySemaphore(gpu->device, swapchain->images.items[i].finished, NULL);
    }
    if (swapchain->handle) {
        vkDestroySwapchainKHR(gpu->device, swapchain->handle, NULL);
    }
    swapchain->images.count = 0;
}

static SwapchainState rebuild(const Gpu *gpu, Swapchain *swapchain, VkExtent2D size, Error *error) {
    VkSurfaceCapabilitiesKHR can;
    VkSurfaceFormatKHR format;
    if (!choose_format(gpu, &format, error) ||
        !VK_OK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR, gpu->physical, gpu->surface, &can)) {
        return SWAPCHAIN_FAILED;
    }
    if (!(can.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        error_set(error, ERROR_FAILED,
                  "this device cannot copy to a window. Choose another with --device.");
        return SWAPCHAIN_FAILED;
    }
    const VkExtent2D extent = {
        within(size.width, can.minImageExtent.width, can.maxImageExtent.width),
        within(size.height, can.minImageExtent.height, can.maxImageExtent.height)};
    if (extent.width == 0 || extent.height == 0) {
        return SWAPCHAIN_NOT_READY;
    }
    const PresentMode mode =
        swapchain_offers(gpu, swapchain->mode) ? swapchain->mode : PRESENT_FIFO;
    swapchain->needs_pacing =
        mode == PRESENT_FIFO && swapchain->fifo_may_block && swapchain_offers(gpu, PRESENT_MAILBOX);
    const uint32_t families[] = {gpu->family, gpu->present_family};
    const VkCompositeAlphaFlagsKHR alphas = can.supportedCompositeAlpha;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = gpu->surface,
        .minImageCount =
            within(3, can.minImageCount, can.maxImageCount ? can.maxImageCount : UINT32_MAX),
        .imageFormat = format.format,
        .imageColorSpace = format.colorSpace,
        .imageExtent = extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .imageSharingMode =
            families[0] == families[1] ? VK_SHARING_MODE_EXCLUSIVE : VK_SHARING_MODE_CONCURRENT,
        .queueFamilyIndexCount = 2,
        .pQueueFamilyIndices = families,
        .preTransform = can.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            : can.currentTransform,
        // The lowest bit, which is "opaque" wherever that is offered.
        .compositeAlpha = (VkCompositeAlphaFlagBitsKHR)(alphas & (~alphas + 1)),
        .presentMode = PRESENT_MODES[swapchain->needs_pacing ? PRESENT_MAILBOX : mode],
        .clipped = VK_TRUE,
        .oldSwapchain = swapchain->handle,
    };
    VkSwapchainKHR handle = VK_NULL_HANDLE;
    const bool created = VK_OK(vkCreateSwapchainKHR, gpu->device, &info, NULL, &handle);
    release_images(gpu, swapchain);
    swapchain->stale = false;
    swapchain->handle = created ? handle : VK_NULL_HANDLE;
    swapchain->wanted = size;
    swapchain->mode = mode;
    return created && adopt_images(gpu, swapchain, &info, error) ? SWAPCHAIN_READY
                                                                 : SWAPCHAIN_FAILED;
}

static SwapchainState start_acquiring(const Gpu *gpu, Swapchain *swapchain, VkExtent2D size,
                                      Error *error) {
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    if (!swapchain->acquired &&
        !VK_OK(vkCreateFence, gpu->device, &fence, NULL, &swapchain->acquired)) {
        return SWAPCHAIN_FAILED;
    }
    if (!swapchain->handle || swapchain->stale || size.width != swapchain->wanted.width ||
        size.height != swapchain->wanted.height) {
        gpu_wait_idle(gpu);
        const SwapchainState state = rebuild(gpu, swapchain, size, error);
        if (state != SWAPCHAIN_READY) {
            return state;
        }
    }
    const VkResult result =
        vkAcquireNextImageKHR(gpu->device, swapchain->handle, ACQUIRE_PATIENCE_NS, VK_NULL_HANDLE,
                              swapchain->acquired, &swapchain->current);
    swapchain->stale = result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
    // Only these two give an image, though VK_TIMEOUT and VK_NOT_READY count as success too.
    swapchain->is_acquiring = result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
    return swapchain->is_acquiring ? SWAPCHAIN_READY
           : swapchain->stale || gpu_succeeded(result, "vkAcquireNextImageKHR", error)
               ? SWAPCHAIN_NOT_READY
               : SWAPCHAIN_FAILED;
}

SwapchainState swapchain_acquire(const Gpu *gpu, Swapchain *swapchain, VkExtent2D size,
                                 Error *error) {
    const SwapchainState state =
        swapchain->is_acquiring ? SWAPCHAIN_READY : start_acquiring(gpu, swapchain, size, error);
    if (state != SWAPCHAIN_READY) {
        return state;
    }
    const VkResult result =
        vkWaitForFences(gpu->device, 1, &swapchain->acquired, VK_TRUE, ACQUIRE_PATIENCE_NS);
    if (result == VK_TIMEOUT) {
        return SWAPCHAIN_NOT_READY;
    }
    swapchain->is_acquiring = false;
    swapchain->images.items[swapchain->current].image.use = USE_ACQUIRED;
    return gpu_succeeded(result, "vkWaitForFences", error) &&
                   VK_OK(vkResetFences, gpu->device, 1, &swapchain->acquired)
               ? SWAPCHAIN_READY
               : SWAPCHAIN_FAILED;
}

SwapchainState swapchain_present(const Gpu *gpu, Swapchain *swapchain, Error *error) {
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &swapchain->images.items[swapchain->current].finished,
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &swapchain->current,
    };
    const VkResult result = vkQueuePresentKHR(gpu->present_queue, &info);
    swapchain->stale =
        swapchain->stale || result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
    return result == VK_ERROR_OUT_OF_DATE_KHR                  ? SWAPCHAIN_NOT_READY
           : gpu_succeeded(result, "vkQueuePresentKHR", error) ? SWAPCHAIN_READY
                                                               : SWAPCHAIN_FAILED;
}

void swapchain_destroy(const Gpu *gpu, Swapchain *swapchain) {
    if (swapchain->is_acquiring) {
        vkWaitForFences(gpu->device, 1, &swapchain->acquired, VK_TRUE, ACQUIRE_PATIENCE_NS);
    }
    release_images(gpu, swapchain);
    if (swapchain->acquired) {
        vkDestroyFence(gpu->device, swapchain->acquired, NULL);
    }
    free(swapchain->images.items);
    memset(swapchain, 0, sizeof *swapchain);
}
