// Preloaded into frusta: adds a cost at the one place that a file in the working folder names.
// Of bare pictures, only a curved one calls vkCmdDraw, in its pass "resample".
#include <stdbool.h>
#include <time.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#include "tests/preload/real.h"

enum { PLANTED_NS = 100000000, PLANTED_COPIES = 2000 };

static bool is_planted(const char *place) {
    return access(place, F_OK) == 0;
}

static void stall_if_planted(const char *place) {
    if (is_planted(place)) {
        nanosleep(&(struct timespec){.tv_nsec = PLANTED_NS}, NULL);
    }
}

void vkCmdDraw(VkCommandBuffer commandBuffer, uint32_t vertexCount, uint32_t instanceCount,
               uint32_t firstVertex, uint32_t firstInstance) {
    REAL(vkCmdDraw);
    stall_if_planted("cost-on-the-host");
    real(commandBuffer, vertexCount,
         is_planted("cost-in-a-pass") && vertexCount == 3 ? PLANTED_COPIES : instanceCount,
         firstVertex, firstInstance);
}

VkResult vkQueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *pPresentInfo) {
    REAL(vkQueuePresentKHR);
    stall_if_planted("cost-in-presenting");
    return real(queue, pPresentInfo);
}
