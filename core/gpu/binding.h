// Descriptor sets, each in a pool of its own so that it can be destroyed with what it points at.
#pragma once

#include "core/gpu/image.h"

enum { GPU_MAX_BINDINGS = 8 };

// Bindings are numbered from 0 and visible to every stage.
typedef struct {
    VkDescriptorSetLayout handle;
    VkDescriptorType types[GPU_MAX_BINDINGS];
    uint32_t count;
} GpuSetLayout;

typedef struct {
    VkDescriptorPool pool;
    VkDescriptorSet set;
} GpuSet;

// Either a buffer with the range that a shader sees, or an image with its sampler.
typedef struct {
    const GpuBuffer *buffer;
    VkDeviceSize range;
    const GpuImage *image;
    VkSampler sampler;
} GpuResource;

// Creates the handle for the types and count already in `layout`.
bool gpu_set_layout_create(const Gpu *gpu, GpuSetLayout *layout, Error *error);
void gpu_set_layout_destroy(const Gpu *gpu, GpuSetLayout *layout);

// Takes one resource for each binding.
bool gpu_set_create(const Gpu *gpu, GpuSet *set, const GpuSetLayout *layout,
                    const GpuResource *resources, Error *error);
void gpu_set_destroy(const Gpu *gpu, GpuSet *set);
