// The extension is provisional, so its declarations are hidden without this.
#define VK_ENABLE_BETA_EXTENSIONS
#include "core/gpu/portability.h"

// The shadow map's sampler compares depths, and is written into a descriptor set.
static const VkPhysicalDevicePortabilitySubsetFeaturesKHR NEEDED = {
    .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR,
    .mutableComparisonSamplers = VK_TRUE,
};

bool portability_suffices(VkPhysicalDevice physical) {
    VkPhysicalDevicePortabilitySubsetFeaturesKHR offered = {.sType = NEEDED.sType};
    VkPhysicalDeviceFeatures2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                     .pNext = &offered};
    vkGetPhysicalDeviceFeatures2(physical, &all);
    return offered.mutableComparisonSamplers;
}

const void *portability_features(void) {
    return &NEEDED;
}
