#include "core/render/pipelines.h"

#include "core/render/linking.h"
#include "shaders/layouts.h"

#include <string.h>

// What every device offers, so that none has to be asked.
enum { LEAST_UNIFORM_RANGE = 16384, LEAST_BOUND_SETS = 4, LEAST_WORK_GROUP = 128 };
_Static_assert(sizeof(TileUniforms) <= LEAST_UNIFORM_RANGE &&
                   MAX_VOLUMES * sizeof(Volume) <= LEAST_UNIFORM_RANGE,
               "maxUniformBufferRange");
_Static_assert((int)SET_COUNT <= LEAST_BOUND_SETS, "maxBoundDescriptorSets");
_Static_assert(CULL_GROUP <= LEAST_WORK_GROUP, "maxComputeWorkGroupInvocations");

// Options combine into thousands, and a software driver holds megabytes for each. One picture, in
// motion and at rest, takes about twenty.
enum { MOST_PIPELINES_KEPT = 40 };

static bool create_sampler(Pipelines *pipelines, Sampler sampler, Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const bool smooth = sampler == SAMPLER_SHADOW
                            ? gpu_format_has(gpu, VK_FORMAT_D16_UNORM,
                                             VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT)
                            : sampler != SAMPLER_NEAREST;
    const VkSamplerAddressMode edge = sampler == SAMPLER_SHADOW
                                          ? VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER
                                          : VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = smooth ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = smooth ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = edge,
        .addressModeV = edge,
        .addressModeW = edge,
        .compareEnable = sampler == SAMPLER_SHADOW,
        .compareOp = VK_COMPARE_OP_LESS_OR_EQUAL,
        .borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE,
    };
    return VK_OK(vkCreateSampler, gpu->device, &info, NULL, &pipelines->samplers[sampler]);
}

static bool create_layout(const Gpu *gpu, const VkDescriptorSetLayout *sets, uint32_t count,
                          VkShaderStageFlags stages, VkPipelineLayout *layout, Error *error) {
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = count,
        .pSetLayouts = sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){stages, 0, 32},
    };
    return VK_OK(vkCreatePipelineLayout, gpu->device, &info, NULL, layout);
}

bool pipelines_create(Pipelines *pipelines, const Gpu *gpu, Bytes saved, Error *error) {
    const VkDescriptorType storage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    const VkDescriptorType uniform = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    const VkDescriptorType image = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    *pipelines = (Pipelines){
        .gpu = gpu,
        .sets = {[SET_TILE] = {.types = {uniform, uniform}, .count = 2},
                 [SET_OBJECT] = {.types = {uniform}, .count = 1},
                 [SET_TEXTURE] = {.types = {image, image}, .count = 2}},
        .storage = {.types = {storage, storage, storage, storage}, .count = 4},
    };
    VkDescriptorSetLayout sets[SET_COUNT];
    for (size_t i = 0; i < COUNT_OF(pipelines->sets); i++) {
        if (!gpu_set_layout_create(gpu, &pipelines->sets[i], error)) {
            return false;
        }
        sets[i] = pipelines->sets[i].handle;
    }
    sets[SET_SECOND_TEXTURE] = sets[SET_TEXTURE];
    for (Sampler sampler = 0; sampler < SAMPLER_COUNT; sampler++) {
        if (!create_sampler(pipelines, sampler, error)) {
            return false;
        }
    }
    const VkPipelineCacheCreateInfo cache = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                             .initialDataSize = saved.size,
                                             .pInitialData = saved.bytes};
    return gpu_set_layout_create(gpu, &pipelines->storage, error) &&
           create_layout(gpu, sets, SET_COUNT, PUSH_STAGES, &pipelines->layout, error) &&
           create_layout(gpu,
                         (const VkDescriptorSetLayout[]){sets[SET_TILE], pipelines->storage.handle},
                         2, VK_SHADER_STAGE_COMPUTE_BIT, &pipelines->compute_layout, error) &&
           VK_OK(vkCreatePipelineCache, gpu->device, &cache, NULL, &pipelines->cache);
}

Bytes pipelines_save(const Pipelines *pipelines) {
    size_t size = 0;
    vkGetPipelineCacheData(pipelines->gpu->device, pipelines->cache, &size, NULL);
    void *bytes = memory_zeroed(size, 1);
    const bool whole = vkGetPipelineCacheData(pipelines->gpu->device, pipelines->cache, &size,
                                              bytes) == VK_SUCCESS;
    return (Bytes){bytes, whole ? size : 0};
}

static void forget_pipelines(Pipelines *pipelines) {
    for (size_t i = 0; i < pipelines->known.count; i++) {
        vkDestroyPipeline(pipelines->gpu->device, pipelines->known.items[i].handle, NULL);
    }
    pipelines->known.count = 0;
}

void pipelines_destroy(Pipelines *pipelines) {
    const Gpu *gpu = pipelines->gpu;
    if (!gpu) {
        return;
    }
    forget_pipelines(pipelines);
    for (size_t i = 0; i < pipelines->passes.count; i++) {
        vkDestroyRenderPass(gpu->device, pipelines->passes.items[i].handle, NULL);
    }
    for (Sampler sampler = 0; sampler < SAMPLER_COUNT; sampler++) {
        vkDestroySampler(gpu->device, pipelines->samplers[sampler], NULL);
    }
    vkDestroyPipelineLayout(gpu->device, pipelines->layout, NULL);
    vkDestroyPipelineLayout(gpu->device, pipelines->compute_layout, NULL);
    vkDestroyPipelineCache(gpu->device, pipelines->cache, NULL);
    gpu_set_layout_destroy(gpu, &pipelines->storage);
    for (size_t i = 0; i < COUNT_OF(pipelines->sets); i++) {
        gpu_set_layout_destroy(gpu, &pipelines->sets[i]);
    }
    shaders_destroy(&pipelines->shaders);
    free(pipelines->known.items);
    free(pipelines->passes.items);
    *pipelines = (Pipelines){0};
}

bool pipelines_reload(Pipelines *pipelines, const char *folder, Error *error) {
    if (!shaders_compile(&pipelines->shaders, folder, error)) {
        return false;
    }
    gpu_wait_idle(pipelines->gpu);
    forget_pipelines(pipelines);
    return true;
}

// Layouts never change inside a pass: gpu_image_use() makes every transition and dependency.
static VkAttachmentDescription attachment(VkFormat format, VkSampleCountFlagBits samples,
                                          VkAttachmentLoadOp load, VkImageLayout layout) {
    return (VkAttachmentDescription){
        .format = format,
        .samples = samples,
        .loadOp = load,
        .storeOp = samples == VK_SAMPLE_COUNT_1_BIT ? VK_ATTACHMENT_STORE_OP_STORE
                                                    : VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .initialLayout = layout,
        .finalLayout = layout,
    };
}

// The attachments are colour, depth and the resolved colour, as far as the key has them.
static bool create_pass(const Gpu *gpu, PassKey key, VkRenderPass *pass, Error *error) {
    VkAttachmentDescription attachments[3];
    uint32_t count = 0;
    VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    VkAttachmentReference depth = {0, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    VkAttachmentReference resolved = color;
    VkSubpassDescription subpass = {.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS};
    if (key.color) {
        attachments[count++] = attachment(key.color, key.samples, key.load, color.layout);
        subpass.colorAttachmentCount = 1;
        subpass.pColorAttachments = &color;
    }
    if (key.depth) {
        depth.attachment = count;
        attachments[count++] = attachment(key.depth, key.samples, key.load, depth.layout);
        subpass.pDepthStencilAttachment = &depth;
    }
    if (key.samples != VK_SAMPLE_COUNT_1_BIT) {
        resolved.attachment = count;
        attachments[count++] = attachment(key.color, VK_SAMPLE_COUNT_1_BIT,
                                          VK_ATTACHMENT_LOAD_OP_DONT_CARE, color.layout);
        subpass.pResolveAttachments = &resolved;
    }
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = count,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    return VK_OK(vkCreateRenderPass, gpu->device, &info, NULL, pass);
}

bool pipelines_pass(Pipelines *pipelines, PassKey key, VkRenderPass *pass, Error *error) {
    for (size_t i = 0; i < pipelines->passes.count; i++) {
        if (memcmp(&pipelines->passes.items[i].key, &key, sizeof key) == 0) {
            *pass = pipelines->passes.items[i].handle;
            return true;
        }
    }
    if (!create_pass(pipelines->gpu, key, pass, error)) {
        return false;
    }
    ARRAY_PUSH(pipelines->passes, (KnownPass){key, *pass});
    return true;
}

bool pipelines_get(Pipelines *pipelines, PipelineKey key, VkPipeline *pipeline, Error *error) {
    for (size_t i = 0; i < pipelines->known.count; i++) {
        if (memcmp(&pipelines->known.items[i].key, &key, sizeof key) == 0) {
            *pipeline = pipelines->known.items[i].handle;
            pipelines->known.items[i].last_used = pipelines->trims;
            return true;
        }
    }
    VkRenderPass pass = VK_NULL_HANDLE;
    if ((!program_info(key.program)->compute &&
         !pipelines_pass(pipelines, key.pass, &pass, error)) ||
        !pipeline_link(pipelines, key, pass, pipeline, error)) {
        return false;
    }
    ARRAY_PUSH(pipelines->known, (KnownPipeline){key, *pipeline, pipelines->trims});
    return true;
}

void pipelines_trim(Pipelines *pipelines) {
    while (pipelines->known.count > MOST_PIPELINES_KEPT) {
        KnownPipeline *oldest = pipelines->known.items;
        for (size_t i = 1; i < pipelines->known.count; i++) {
            KnownPipeline *other = &pipelines->known.items[i];
            oldest = other->last_used < oldest->last_used ? other : oldest;
        }
        if (oldest->last_used == pipelines->trims) {
            break;
        }
        gpu_wait_idle(pipelines->gpu);
        vkDestroyPipeline(pipelines->gpu->device, oldest->handle, NULL);
        *oldest = pipelines->known.items[--pipelines->known.count];
    }
    pipelines->trims++;
}

bool pipelines_texture_set(const Pipelines *pipelines, const GpuImage *image, Sampler sampler,
                           GpuSet *set, Error *error) {
    const GpuResource resource = {.image = image, .sampler = pipelines->samplers[sampler]};
    return gpu_set_create(pipelines->gpu, set, &pipelines->sets[SET_TEXTURE],
                          (const GpuResource[]){resource, resource}, error);
}
