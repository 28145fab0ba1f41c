// Preloaded into frusta: a display that does what the specification allows and lavapipe never does.
// A file named for a mood brings it on once, and is then removed.
#include "tests/preload/real.h"

#include <stdbool.h>
#include <stdio.h>
#include <vulkan/vulkan.h>

static bool is_in_mood(const char *mood) {
    return remove(mood) == 0;
}

static void leave_mark(const char *name) {
    FILE *mark = fopen(name, "w");
    if (mark) {
        fclose(mark);
    }
}

VkResult vkAcquireNextImageKHR(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout,
                               VkSemaphore semaphore, VkFence fence, uint32_t *pImageIndex) {
    REAL(vkAcquireNextImageKHR);
    return is_in_mood("not-ready")
               ? VK_NOT_READY
               : real(device, swapchain, timeout, semaphore, fence, pImageIndex);
}

// The picture that is turned away is presented all the same, so that its semaphore is used.
VkResult vkQueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *pPresentInfo) {
    REAL(vkQueuePresentKHR);
    const VkResult result = real(queue, pPresentInfo);
    leave_mark("presented");
    if (is_in_mood("out-of-date")) {
        remove("presented");
        return VK_ERROR_OUT_OF_DATE_KHR;
    }
    return result;
}

VkResult vkQueueSubmit(VkQueue queue, uint32_t submitCount, const VkSubmitInfo *pSubmits,
                       VkFence fence) {
    REAL(vkQueueSubmit);
    for (uint32_t i = 0; i < submitCount; i++) {
        if (pSubmits[i].waitSemaphoreCount > 0) {
            leave_mark("device-waited");
        }
    }
    return real(queue, submitCount, pSubmits, fence);
}
