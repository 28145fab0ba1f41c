#include "core/gpu/binding.h"

bool gpu_set_layout_create(const Gpu *gpu, GpuSetLayout *layout, Error *error) {
    VkDescriptorSetLayoutBinding bindings[GPU_MAX_BINDINGS];
    for (uint32_t i = 0; i < layout->count; i++) {
        bindings[i] = (VkDescriptorSetLayoutBinding){
            .binding = i,
            .descriptorType = layout->types[i],
            .descriptorCount = 1,
            .stageFlags = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT |
                          VK_SHADER_STAGE_COMPUTE_BIT,
        };
    }
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = layout->count,
        .pBindings = bindings,
    };
    return VK_OK(vkCreateDescriptorSetLayout, gpu->device, &info, NULL, &layout->handle);
}

void gpu_set_layout_destroy(const Gpu *gpu, GpuSetLayout *layout) {
    if (layout->handle) {
        vkDestroyDescriptorSetLayout(gpu->device, layout->handle, NULL);
    }
    layout->handle = VK_NULL_HANDLE;
}

static void write_resource(const Gpu *gpu, VkDescriptorSet set, uint32_t binding,
                           VkDescriptorType type, const GpuResource *resource) {
    VkDescriptorBufferInfo buffer = {.range = resource->range};
    VkDescriptorImageInfo image = {.sampler = resource->sampler,
                                   .imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    if (resource->buffer) {
        buffer.buffer = resource->buffer->handle;
    } else {
        image.imageView = resource->image->view;
    }
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = set,
        .dstBinding = binding,
        .descriptorCount = 1,
        .descriptorType = type,
        .pImageInfo = &image,
        .pBufferInfo = &buffer,
    };
    vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
}

bool gpu_set_create(const Gpu *gpu, GpuSet *set, const GpuSetLayout *layout,
                    const GpuResource *resources, Error *error) {
    *set = (GpuSet){0};
    VkDescriptorPoolSize sizes[GPU_MAX_BINDINGS];
    for (uint32_t i = 0; i < layout->count; i++) {
        sizes[i] = (VkDescriptorPoolSize){layout->types[i], 1};
    }
    const VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = 1,
        .poolSizeCount = layout->count,
        .pPoolSizes = sizes,
    };
    if (!VK_OK(vkCreateDescriptorPool, gpu->device, &pool, NULL, &set->pool)) {
        return false;
    }
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = set->pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &layout->handle,
    };
    if (!VK_OK(vkAllocateDescriptorSets, gpu->device, &info, &set->set)) {
        return false;
    }
    for (uint32_t i = 0; i < layout->count; i++) {
        write_resource(gpu, set->set, i, layout->types[i], &resources[i]);
    }
    return true;
}

void gpu_set_destroy(const Gpu *gpu, GpuSet *set) {
    if (set->pool) {
        vkDestroyDescriptorPool(gpu->device, set->pool, NULL);
    }
    *set = (GpuSet){0};
}
