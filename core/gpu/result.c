#include "core/gpu/result.h"

#include "core/base/memory.h"

void gpu_describe_failure(VkResult result, const char *call, Error *error) {
    static const char SMALLER[] = "Use a smaller --size or model, or --msaa 1.";
    static const char DRIVER[] = "Update the graphics driver, or choose another with --device.";
#define KNOWN(code, fix)                                                                           \
    { code, #code, fix }
    static const struct {
        VkResult result;
        const char *name, *fix;
    } RESULTS[] = {
        KNOWN(VK_ERROR_OUT_OF_HOST_MEMORY, SMALLER),
        KNOWN(VK_ERROR_OUT_OF_DEVICE_MEMORY, SMALLER),
        KNOWN(VK_ERROR_TOO_MANY_OBJECTS, SMALLER),
        KNOWN(VK_ERROR_MEMORY_MAP_FAILED, SMALLER),
        KNOWN(VK_ERROR_DEVICE_LOST, "The device stopped responding; start Frusta again."),
        KNOWN(VK_ERROR_SURFACE_LOST_KHR, "The window is gone; start Frusta again."),
        KNOWN(VK_ERROR_INITIALIZATION_FAILED, DRIVER),
        KNOWN(VK_ERROR_EXTENSION_NOT_PRESENT, DRIVER),
        KNOWN(VK_ERROR_FEATURE_NOT_PRESENT, DRIVER),
        KNOWN(VK_ERROR_FORMAT_NOT_SUPPORTED, DRIVER),
    };
#undef KNOWN
    for (size_t i = 0; i < COUNT_OF(RESULTS); i++) {
        if (RESULTS[i].result == result) {
            error_set(error, ERROR_FAILED, "%s failed with %s. %s", call, RESULTS[i].name,
                      RESULTS[i].fix);
            return;
        }
    }
    error_set(error, ERROR_FAILED, "%s failed with VkResult %d. %s", call, (int)result, DRIVER);
}
