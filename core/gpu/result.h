// Turning a VkResult into an Error that names the call.
#pragma once

#include "core/base/error.h"
#include "core/gpu/vulkan.h"

void gpu_describe_failure(VkResult result, const char *call, Error *error);

static inline bool gpu_succeeded(VkResult result, const char *call, Error *error) {
    if (result < 0) {
        gpu_describe_failure(result, call, error);
    }
    return result >= 0;
}

// Calls a Vulkan function and is true if it succeeded. Needs an `error` in scope.
#define VK_OK(function, ...) gpu_succeeded(function(__VA_ARGS__), #function, error)
