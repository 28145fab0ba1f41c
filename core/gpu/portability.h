// Devices that offer only a subset of Vulkan, as MoltenVK does over Metal.
#pragma once

#include "core/gpu/vulkan.h"

#include <stdbool.h>

#define PORTABILITY_EXTENSION "VK_KHR_portability_subset"

// Whether a device with that extension has the parts that Frusta uses.
bool portability_suffices(VkPhysicalDevice physical);

// Those parts, for VkDeviceCreateInfo's chain. They are off unless asked for.
const void *portability_features(void);
