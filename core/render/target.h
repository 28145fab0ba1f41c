// Images to draw into, with their framebuffer.
#pragma once

#include "core/render/pipelines.h"

typedef struct {
    PassKey key;
    VkExtent2D size;
    VkExtent2D area; // that passes use, from the top left; all of it once it is prepared
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    GpuImage color; // one sample, whatever the key says
    GpuImage multisampled;
    GpuImage depth;
    GpuSet color_set;
    GpuSet depth_set; // for a single sample, where the format can be sampled
} Target;

// Does nothing if the target already has this key and size.
bool target_prepare(Target *target, Pipelines *pipelines, const char *name, PassKey key,
                    VkExtent2D size, Error *error);

// Waits for the device first, unless the target is empty.
void target_destroy(Target *target, const Gpu *gpu);

// The values are used if the key's load operation is a clear.
void target_begin(Target *target, VkCommandBuffer commands, VkClearColorValue color, float depth);
