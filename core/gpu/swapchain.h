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
    VkFence acquired;
    bool is_acquiring; // `current` is ours, but the display may still be reading it
    bool stale;
    PresentMode mode; // set `stale` after changing it

    // Wayland gives a hidden window no frames, and presenting in FIFO would wait for one without
    // end. Mailbox then stands in for it, and the caller must keep to the display's pace.
    bool fifo_may_block, needs_pacing;
} Swapchain;

typedef enum { SWAPCHAIN_READY, SWAPCHAIN_NOT_READY, SWAPCHAIN_FAILED } SwapchainState;

// Rebuilds when `size` changes, since Wayland never reports an outdated swapchain. The host waits
// for the image: a semaphore would make the device wait, and that would count in its timestamps.
SwapchainState swapchain_acquire(const Gpu *gpu, Swapchain *swapchain, VkExtent2D size,
                                 Error *error);

// Not ready if the picture did not reach the window, and must be presented again.
SwapchainState swapchain_present(const Gpu *gpu, Swapchain *swapchain, Error *error);
void swapchain_destroy(const Gpu *gpu, Swapchain *swapchain);

// FIFO is always offered.
bool swapchain_offers(const Gpu *gpu, PresentMode mode);
