#include "core/render/target.h"

#include <string.h>

static bool create_color(Target *target, const Pipelines *pipelines, const char *name,
                         Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const GpuImageDesc single = {
        .name = name,
        .format = target->key.color,
        .extent = target->size,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                 VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .samples = VK_SAMPLE_COUNT_1_BIT,
    };
    GpuImageDesc multisampled = single;
    multisampled.usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    multisampled.samples = target->key.samples;
    // Not every device can filter the wider formats.
    const Sampler sampler =
        gpu_format_has(gpu, single.format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT)
            ? SAMPLER_CLAMP
            : SAMPLER_NEAREST;
    return gpu_image_create(gpu, &target->color, &single, error) &&
           pipelines_texture_set(pipelines, &target->color, sampler, &target->color_set, error) &&
           (multisampled.samples == VK_SAMPLE_COUNT_1_BIT ||
            gpu_image_create(gpu, &target->multisampled, &multisampled, error));
}

static bool create_depth(Target *target, const Pipelines *pipelines, const char *name,
                         Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const bool single = target->key.samples == VK_SAMPLE_COUNT_1_BIT;
    const bool sampled =
        single && gpu_format_has(gpu, target->key.depth, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    const GpuImageDesc desc = {
        .name = name,
        .format = target->key.depth,
        .extent = target->size,
        .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
                 (single ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT : 0U) |
                 (sampled ? VK_IMAGE_USAGE_SAMPLED_BIT : 0U),
        .samples = target->key.samples,
    };
    return gpu_image_create(gpu, &target->depth, &desc, error) &&
           (!sampled || pipelines_texture_set(pipelines, &target->depth, SAMPLER_NEAREST,
                                              &target->depth_set, error));
}

// In the order of the render pass's attachments.
static uint32_t list_images(Target *target, GpuImage *images[3]) {
    const bool resolves = target->multisampled.handle != VK_NULL_HANDLE;
    uint32_t count = 0;
    if (target->key.color) {
        images[count++] = resolves ? &target->multisampled : &target->color;
    }
    if (target->key.depth) {
        images[count++] = &target->depth;
    }
    if (resolves) {
        images[count++] = &target->color;
    }
    return count;
}

bool target_prepare(Target *target, Pipelines *pipelines, const char *name, PassKey key,
                    VkExtent2D size, Error *error) {
    if (target->framebuffer && memcmp(&target->key, &key, sizeof key) == 0 &&
        target->size.width == size.width && target->size.height == size.height) {
        target->area = size;
        return true;
    }
    const Gpu *gpu = pipelines->gpu;
    target_destroy(target, gpu);
    *target = (Target){.key = key, .size = size, .area = size};
    if (!pipelines_pass(pipelines, key, &target->pass, error) ||
        (key.color && !create_color(target, pipelines, name, error)) ||
        (key.depth && !create_depth(target, pipelines, name, error))) {
        return false;
    }
    GpuImage *images[3];
    VkImageView views[3];
    const uint32_t count = list_images(target, images);
    for (uint32_t i = 0; i < count; i++) {
        views[i] = images[i]->view;
    }
    const VkFramebufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = target->pass,
        .attachmentCount = count,
        .pAttachments = views,
        .width = size.width,
        .height = size.height,
        .layers = 1,
    };
    return VK_OK(vkCreateFramebuffer, gpu->device, &info, NULL, &target->framebuffer);
}

void target_destroy(Target *target, const Gpu *gpu) {
    if (target->framebuffer) {
        gpu_wait_idle(gpu);
        vkDestroyFramebuffer(gpu->device, target->framebuffer, NULL);
    }
    gpu_set_destroy(gpu, &target->color_set);
    gpu_set_destroy(gpu, &target->depth_set);
    gpu_image_destroy(gpu, &target->color);
    gpu_image_destroy(gpu, &target->multisampled);
    gpu_image_destroy(gpu, &target->depth);
    *target = (Target){0};
}

void target_begin(Target *target, VkCommandBuffer commands, VkClearColorValue color, float depth) {
    GpuImage *images[3];
    VkClearValue clears[3];
    const uint32_t count = list_images(target, images);
    for (uint32_t i = 0; i < count; i++) {
        const bool is_depth = images[i] == &target->depth;
        gpu_image_use(commands, images[i], is_depth ? USE_DEPTH : USE_COLOR);
        clears[i] =
            is_depth ? (VkClearValue){.depthStencil = {depth, 0}} : (VkClearValue){.color = color};
    }
    const VkRenderPassBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = target->pass,
        .framebuffer = target->framebuffer,
        .renderArea = {.extent = target->area},
        .clearValueCount = count,
        .pClearValues = clears,
    };
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}
