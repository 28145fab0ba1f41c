// Preloaded into frusta. Calls the device a discrete GPU, so that the code for hardware runs.
#include <dlfcn.h>
#include <string.h>
#include <vulkan/vulkan.h>

void vkGetPhysicalDeviceProperties2(VkPhysicalDevice physicalDevice,
                                    VkPhysicalDeviceProperties2 *pProperties) {
    const void *symbol = dlsym(RTLD_NEXT, "vkGetPhysicalDeviceProperties2");
    PFN_vkGetPhysicalDeviceProperties2 real = NULL;
    memcpy((void *)&real, (const void *)&symbol, sizeof real);
    real(physicalDevice, pProperties);
    pProperties->properties.deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}
