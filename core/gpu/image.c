#include "core/gpu/image.h"

#include <string.h>

typedef struct {
    VkImageLayout layout;
    VkPipelineStageFlags stages;
    VkAccessFlags reads, writes;
} UseInfo;

static const UseInfo USES[] = {
    [USE_NONE] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, 0},
    [USE_ACQUIRED] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0},
    [USE_COLOR] = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                   VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                   VK_ACCESS_COLOR_ATTACHMENT_READ_BIT, VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT},
    [USE_DEPTH] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                   VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                       VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
                   VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT,
                   VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT},
    [USE_SAMPLED] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                     VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT, 0},
    [USE_COPY_FROM] = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT,
                       VK_ACCESS_TRANSFER_READ_BIT, 0},
    [USE_COPY_TO] = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT, 0,
                     VK_ACCESS_TRANSFER_WRITE_BIT},
    [USE_PRESENT] = {VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, 0},
};

// Colour or depth; a stencil is never read.
static VkImageAspectFlags main_aspect(VkFormat format) {
    const bool depth = format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
    return depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkImageSubresourceLayers level_of(const GpuImage *image, uint32_t level) {
    return (VkImageSubresourceLayers){main_aspect(image->format), level, 0, 1};
}

static VkOffset3D level_corner(const GpuImage *image, uint32_t level) {
    const uint32_t width = image->extent.width >> level;
    const uint32_t height = image->extent.height >> level;
    return (VkOffset3D){width ? (int32_t)width : 1, height ? (int32_t)height : 1, 1};
}

// A format's features say nothing of its sample counts or sizes, which depend on the usage too.
static bool check_support(const Gpu *gpu, const VkImageCreateInfo *info, const char *name,
                          Error *error) {
    VkImageFormatProperties most;
    if (vkGetPhysicalDeviceImageFormatProperties(gpu->physical, info->format, info->imageType,
                                                 info->tiling, info->usage, 0, &most) < 0 ||
        !(most.sampleCounts & info->samples)) {
        return FAIL(error,
                    "this device lacks the format or sample count of the image '%s'. Try --msaa 1, "
                    "another --depth-format or another --device.",
                    name);
    }
    if (info->extent.width > most.maxExtent.width || info->extent.height > most.maxExtent.height) {
        return FAIL(error,
                    "the image '%s' is %ux%u, past this device's limit of %ux%u. Make it smaller.",
                    name, info->extent.width, info->extent.height, most.maxExtent.width,
                    most.maxExtent.height);
    }
    return true;
}

bool gpu_image_create(const Gpu *gpu, GpuImage *image, const GpuImageDesc *desc, Error *error) {
    *image = (GpuImage){.format = desc->format, .extent = desc->extent, .levels = 1};
    while (desc->mipmapped && (desc->extent.width | desc->extent.height) >> image->levels) {
        image->levels++;
    }
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = desc->format,
        .extent = {desc->extent.width, desc->extent.height, 1},
        .mipLevels = image->levels,
        .arrayLayers = 1,
        .samples = desc->samples,
        .usage = desc->usage,
    };
    if (!check_support(gpu, &info, desc->name, error) ||
        !VK_OK(vkCreateImage, gpu->device, &info, NULL, &image->handle)) {
        image->handle = VK_NULL_HANDLE;
        return false;
    }
    GPU_NAME(gpu, IMAGE, image->handle, desc->name);
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu->device, image->handle, &needs);
    const VkImageViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image->handle,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = desc->format,
        .subresourceRange = {main_aspect(desc->format), 0, image->levels, 0, 1},
    };
    return gpu_allocate(gpu, needs, MEMORY_DEVICE, &image->memory, error) &&
           VK_OK(vkBindImageMemory, gpu->device, image->handle, image->memory, 0) &&
           VK_OK(vkCreateImageView, gpu->device, &view, NULL, &image->view);
}

void gpu_image_destroy(const Gpu *gpu, GpuImage *image) {
    if (image->handle) {
        vkDestroyImageView(gpu->device, image->view, NULL);
        vkDestroyImage(gpu->device, image->handle, NULL);
        gpu_free(gpu, image->memory);
    }
    *image = (GpuImage){0};
}

static void record_barrier(VkCommandBuffer commands, const GpuImage *image, ImageUse from,
                           ImageUse to, uint32_t first_level, uint32_t level_count) {
    const bool stencil = image->format >= VK_FORMAT_D16_UNORM_S8_UINT &&
                         image->format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
    const VkImageAspectFlags aspects =
        main_aspect(image->format) | (stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    const VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = USES[from].writes,
        .dstAccessMask = USES[to].reads | USES[to].writes,
        .oldLayout = USES[from].layout,
        .newLayout = USES[to].layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->handle,
        .subresourceRange = {aspects, first_level, level_count, 0, 1},
    };
    vkCmdPipelineBarrier(commands, USES[from].stages, USES[to].stages, 0, 0, NULL, 0, NULL, 1,
                         &barrier);
}

void gpu_image_use(VkCommandBuffer commands, GpuImage *image, ImageUse use) {
    if (use != image->use || USES[use].writes) {
        record_barrier(commands, image, image->use, use, 0, image->levels);
        image->use = use;
    }
}

void gpu_image_clear(VkCommandBuffer commands, GpuImage *image, VkClearColorValue color) {
    gpu_image_use(commands, image, USE_COPY_TO);
    const VkImageSubresourceRange all = {VK_IMAGE_ASPECT_COLOR_BIT, 0, image->levels, 0, 1};
    vkCmdClearColorImage(commands, image->handle, USES[USE_COPY_TO].layout, &color, 1, &all);
}

void gpu_image_copy(VkCommandBuffer commands, GpuImage *from, VkRect2D source, GpuImage *to,
                    VkOffset2D destination) {
    gpu_image_use(commands, from, USE_COPY_FROM);
    gpu_image_use(commands, to, USE_COPY_TO);
    const VkOffset3D start = {source.offset.x, source.offset.y, 0};
    const VkOffset3D landing = {destination.x, destination.y, 0};
    if (from->format == to->format) {
        const VkImageCopy copy = {level_of(from, 0),
                                  start,
                                  level_of(to, 0),
                                  landing,
                                  {source.extent.width, source.extent.height, 1}};
        vkCmdCopyImage(commands, from->handle, USES[USE_COPY_FROM].layout, to->handle,
                       USES[USE_COPY_TO].layout, 1, &copy);
        return;
    }
    const int32_t width = (int32_t)source.extent.width;
    const int32_t height = (int32_t)source.extent.height;
    const VkImageBlit blit = {level_of(from, 0),
                              {start, {start.x + width, start.y + height, 1}},
                              level_of(to, 0),
                              {landing, {landing.x + width, landing.y + height, 1}}};
    vkCmdBlitImage(commands, from->handle, USES[USE_COPY_FROM].layout, to->handle,
                   USES[USE_COPY_TO].layout, 1, &blit, VK_FILTER_NEAREST);
}

static VkBufferImageCopy whole_image(const GpuImage *image) {
    return (VkBufferImageCopy){.imageSubresource = level_of(image, 0),
                               .imageExtent = {image->extent.width, image->extent.height, 1}};
}

static void record_mipmaps(VkCommandBuffer commands, GpuImage *image) {
    for (uint32_t level = 1; level < image->levels; level++) {
        record_barrier(commands, image, USE_COPY_TO, USE_COPY_FROM, level - 1, 1);
        const VkImageBlit blit = {level_of(image, level - 1),
                                  {{0, 0, 0}, level_corner(image, level - 1)},
                                  level_of(image, level),
                                  {{0, 0, 0}, level_corner(image, level)}};
        vkCmdBlitImage(commands, image->handle, USES[USE_COPY_FROM].layout, image->handle,
                       USES[USE_COPY_TO].layout, 1, &blit, VK_FILTER_LINEAR);
        record_barrier(commands, image, USE_COPY_FROM, USE_SAMPLED, level - 1, 1);
    }
    record_barrier(commands, image, USE_COPY_TO, USE_SAMPLED, image->levels - 1, 1);
    image->use = USE_SAMPLED;
}

bool gpu_image_upload(const Gpu *gpu, GpuImage *image, Bytes texels, Error *error) {
    const GpuBufferDesc desc = {"staging", texels.size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT,
                                MEMORY_UPLOAD};
    GpuBuffer staging;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    bool ok =
        gpu_buffer_create(gpu, &staging, &desc, error) && gpu_once_begin(gpu, &commands, error);
    if (ok) {
        memcpy(staging.mapped, texels.bytes, texels.size);
        gpu_image_use(commands, image, USE_COPY_TO);
        const VkBufferImageCopy region = whole_image(image);
        vkCmdCopyBufferToImage(commands, staging.handle, image->handle, USES[USE_COPY_TO].layout, 1,
                               &region);
        record_mipmaps(commands, image);
        ok = gpu_once_finish(gpu, commands, error);
    }
    gpu_buffer_destroy(gpu, &staging);
    return ok;
}

bool gpu_image_download(const Gpu *gpu, GpuImage *image, size_t texel_size, GpuBuffer *buffer,
                        Error *error) {
    const GpuBufferDesc desc = {"readback", texel_size * image->extent.width * image->extent.height,
                                VK_BUFFER_USAGE_TRANSFER_DST_BIT, MEMORY_READBACK};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    if (!gpu_buffer_create(gpu, buffer, &desc, error) || !gpu_once_begin(gpu, &commands, error)) {
        return false;
    }
    gpu_image_use(commands, image, USE_COPY_FROM);
    const VkBufferImageCopy region = whole_image(image);
    vkCmdCopyImageToBuffer(commands, image->handle, USES[USE_COPY_FROM].layout, buffer->handle, 1,
                           &region);
    return gpu_once_finish(gpu, commands, error);
}
