// Vulkan's declarations. On Windows volk looks the functions up at run time, so that Frusta starts
// where there is no vulkan-1.dll.
#pragma once

#ifdef _WIN32
#include <volk.h>
#else
#include <vulkan/vulkan.h>
#endif
