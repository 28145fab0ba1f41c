#include "core/render/tile_target.h"

#include "core/view/values.h"

// Devices offer a depth format alone or with a stencil. One that has neither is reported.
static PassKey scene_key(Recorder *recorder, DepthFormat format, uint32_t samples) {
    static const VkFormat FORMS[DEPTH_FORMAT_COUNT][2] = {
        [DEPTH_D32F] = {VK_FORMAT_D32_SFLOAT, VK_FORMAT_D32_SFLOAT_S8_UINT},
        [DEPTH_D24] = {VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D24_UNORM_S8_UINT},
        [DEPTH_D16] = {VK_FORMAT_D16_UNORM, VK_FORMAT_D16_UNORM}};
    PassKey key = {FRAME_FORMAT, VK_FORMAT_UNDEFINED, (VkSampleCountFlagBits)samples,
                   VK_ATTACHMENT_LOAD_OP_CLEAR};
    for (int form = 1; form >= 0; form--) {
        if (gpu_format_has(recorder->pipelines->gpu, FORMS[format][form],
                           VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)) {
            key.depth = FORMS[format][form];
        }
    }
    if (!key.depth && !recorder->failed) {
        recorder->failed = true;
        error_set(&recorder->error, ERROR_USAGE,
                  "this device has no %s depth buffer. Choose another --depth-format or --device.",
                  choice_name(option_info(OPTION_DEPTH_FORMAT)->choices, (int)format));
    }
    return key;
}

Target *tile_target_sized(Recorder *recorder, Target *target, const Tile *tile, uint32_t samples,
                          VkExtent2D size) {
    const PassKey key = scene_key(recorder, tile->camera.depth_format, samples);
    return recorder_prepare(recorder, target, "tile", key, size) ? target : NULL;
}

Target *tile_target(Recorder *recorder, Target *target, const Tile *tile, uint32_t samples) {
    return tile_target_sized(recorder, target, tile, samples, to_vulkan_rect(tile->rect).extent);
}
