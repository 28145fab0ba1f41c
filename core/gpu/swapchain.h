// The window's images. Frames are copied into them, so nothing else depends on their format.
#pragma once

#include "core/base/memory.h"
#include "core/gpu/image.h"

typedef struct {
    GpuImage image;
    VkSemaphore finished; // one for each image, since only reacquiring it shows that it was used
} SwapchainImage;

typedef enum { PRESENT_FIFO, PRESENT_MAILBOX, PRESENT_IMMEDIATE, PRESENT_MODE_COUNT } PresentMode;

// Starts zeroed; swapchain_acquire() creates it.
typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D wanted;
    ARRAY(SwapchainImage) images;
    uint32_t current;
    bool stale;
    PresentMode mode; // set `stale` after changing it
} Swapchain;

typedef enum { SWAPCHAIN_READY, SWAPCHAIN_NOT_READY, SWAPCHAIN_FAILED } SwapchainState;

// Rebuilds when `size` changes, since Wayland never reports an outdated swapchain.
SwapchainState swapchain_acquire(const Gpu *gpu, Swapchain *swapchain, VkExtent2D size,
                                 VkSemaphore acquired, Error *error);
bool swapchain_present(const Gpu *gpu, Swapchain *swapchain, Error *error);
void swapchain_destroy(const Gpu *gpu, Swapchain *swapchain);

// FIFO is always offered.
bool swapchain_offers(const Gpu *gpu, PresentMode mode);
