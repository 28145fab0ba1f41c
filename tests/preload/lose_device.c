// Preloaded into frusta. Once a file named lose-the-device exists, waiting reports a lost device.
#include <dlfcn.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

VkResult vkWaitForFences(VkDevice device, uint32_t fenceCount, const VkFence *pFences,
                         VkBool32 waitAll, uint64_t timeout) {
    const void *symbol = dlsym(RTLD_NEXT, "vkWaitForFences");
    PFN_vkWaitForFences real = NULL;
    memcpy((void *)&real, (const void *)&symbol, sizeof real);
    const VkResult result = real(device, fenceCount, pFences, waitAll, timeout);
    return access("lose-the-device", F_OK) == 0 ? VK_ERROR_DEVICE_LOST : result;
}
