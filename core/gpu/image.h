// 2D images that remember their last use, so that each barrier follows from the next one.
#pragma once

#include "core/gpu/buffer.h"

typedef enum {
    USE_NONE,
    USE_ACQUIRED, // fresh from the swapchain; its semaphore is awaited at the transfer stage
    USE_COLOR,
    USE_DEPTH,
    USE_SAMPLED,
    USE_COPY_FROM,
    USE_COPY_TO,
    USE_PRESENT,
} ImageUse;

typedef struct {
    VkImage handle;
    VkDeviceMemory memory;
    VkImageView view;
    VkFormat format;
    VkExtent2D extent;
    uint32_t levels;
    ImageUse use;
} GpuImage;

typedef struct {
    const char *name;
    VkFormat format;
    VkExtent2D extent;
    VkImageUsageFlags usage;
    VkSampleCountFlagBits samples;
    bool mipmapped;
} GpuImageDesc;

bool gpu_image_create(const Gpu *gpu, GpuImage *image, const GpuImageDesc *desc, Error *error);
void gpu_image_destroy(const Gpu *gpu, GpuImage *image);

// Records the barrier between the image's last use and this one. Not inside a render pass.
void gpu_image_use(VkCommandBuffer commands, GpuImage *image, ImageUse use);

void gpu_image_clear(VkCommandBuffer commands, GpuImage *image, VkClearColorValue color);

// Copies a rectangle, converting the format if the two differ.
void gpu_image_copy(VkCommandBuffer commands, GpuImage *from, VkRect2D source, GpuImage *to,
                    VkOffset2D destination);

// Fills every level from tightly packed texels and leaves the image ready for sampling.
bool gpu_image_upload(const Gpu *gpu, GpuImage *image, Bytes texels, Error *error);

// Copies the image's colour or depth into a new readback buffer, which the caller destroys.
bool gpu_image_download(const Gpu *gpu, GpuImage *image, size_t texel_size, GpuBuffer *buffer,
                        Error *error);
