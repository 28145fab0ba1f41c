#include "core/render/pipelines.h"

#include <string.h>

static bool create_sampler(Pipelines *pipelines, Sampler sampler, Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const bool smooth = sampler == SAMPLER_SHADOW
                            ? gpu_format_has(gpu, VK_FORMAT_D16_UNORM,
                                             VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT)
                            : sampler != SAMPLER_NEAREST;
    const bool surface = sampler == SAMPLER_REPEAT;
    const VkSamplerAddressMode edge =
        surface ? VK_SAMPLER_ADDRESS_MODE_REPEAT : VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = smooth ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = smooth ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = surface ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = edge,
        .addressModeV = edge,
        .addressModeW = edge,
        .anisotropyEnable = surface && gpu->features.samplerAnisotropy,
        .maxAnisotropy = 8,
        .compareEnable = sampler == SAMPLER_SHADOW,
        .compareOp = VK_COMPARE_OP_LESS_OR_EQUAL,
        .maxLod = surface ? VK_LOD_CLAMP_NONE : 0,
    };
    return VK_OK(vkCreateSampler, gpu->device, &info, NULL, &pipelines->samplers[sampler]);
}

bool pipelines_create(Pipelines *pipelines, const Gpu *gpu, Error *error) {
    const VkDescriptorType uniform = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    const VkDescriptorType image = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    *pipelines = (Pipelines){
        .gpu = gpu,
        .sets = {[SET_TILE] = {.types = {uniform, uniform}, .count = 2},
                 [SET_OBJECT] = {.types = {uniform, image}, .count = 2},
                 [SET_TEXTURE] = {.types = {image}, .count = 1}},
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
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = SET_COUNT,
        .pSetLayouts = sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){VK_SHADER_STAGE_VERTEX_BIT, 0, 16},
    };
    return VK_OK(vkCreatePipelineLayout, gpu->device, &info, NULL, &pipelines->layout);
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

static VkPipelineColorBlendAttachmentState blend_state(Blend blend) {
    const bool constant = blend == BLEND_CONSTANT;
    const VkBlendFactor kept =
        constant ? VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR : VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = blend != BLEND_NONE,
        .srcColorBlendFactor =
            constant ? VK_BLEND_FACTOR_CONSTANT_COLOR : VK_BLEND_FACTOR_SRC_ALPHA,
        .dstColorBlendFactor = kept,
        .srcAlphaBlendFactor = constant ? VK_BLEND_FACTOR_CONSTANT_COLOR : VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = kept,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
}

static bool link_pipeline(const Pipelines *pipelines, PipelineKey key, VkRenderPass pass,
                          const VkShaderModule modules[2], VkPipeline *pipeline, Error *error) {
    const ProgramInfo *program = program_info(key.program);
    const VkSpecializationInfo features = {1,
                                           &(VkSpecializationMapEntry){0, 0, sizeof key.features},
                                           sizeof key.features, &key.features};
    VkPipelineShaderStageCreateInfo stages[2];
    for (int i = 0; i < 2; i++) {
        stages[i] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = i == 0 ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_FRAGMENT_BIT,
            .module = modules[i],
            .pName = "main",
            .pSpecializationInfo = &features,
        };
    }
    VkPipelineVertexInputStateCreateInfo vertices = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = program->binding.stride ? 1 : 0,
        .pVertexBindingDescriptions = &program->binding,
        .pVertexAttributeDescriptions = program->attributes,
    };
    while (program->attributes[vertices.vertexAttributeDescriptionCount].format) {
        vertices.vertexAttributeDescriptionCount++;
    }
    const VkPipelineInputAssemblyStateCreateInfo assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = key.topology,
    };
    const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1,
    };
    const VkPipelineRasterizationStateCreateInfo raster = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .depthBiasEnable = key.program == PROGRAM_SHADOW,
        .depthBiasConstantFactor = 2,
        .depthBiasSlopeFactor = 1.5F,
        .lineWidth = 1,
    };
    const VkPipelineMultisampleStateCreateInfo samples = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = key.pass.samples,
    };
    const VkPipelineDepthStencilStateCreateInfo depth = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = key.pass.depth != VK_FORMAT_UNDEFINED,
        .depthWriteEnable = program->writes_depth,
        .depthCompareOp = key.compare,
    };
    const VkPipelineColorBlendAttachmentState blend = blend_state(program->blend);
    const VkPipelineColorBlendStateCreateInfo blending = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = key.pass.color ? 1 : 0,
        .pAttachments = &blend,
    };
    const VkDynamicState dynamic_states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                             VK_DYNAMIC_STATE_BLEND_CONSTANTS};
    const VkPipelineDynamicStateCreateInfo dynamic = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = program->blend == BLEND_CONSTANT ? 3 : 2,
        .pDynamicStates = dynamic_states,
    };
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = program->fragment ? 2 : 1,
        .pStages = stages,
        .pVertexInputState = &vertices,
        .pInputAssemblyState = &assembly,
        .pViewportState = &viewport,
        .pRasterizationState = &raster,
        .pMultisampleState = &samples,
        .pDepthStencilState = &depth,
        .pColorBlendState = &blending,
        .pDynamicState = &dynamic,
        .layout = pipelines->layout,
        .renderPass = pass,
    };
    return VK_OK(vkCreateGraphicsPipelines, pipelines->gpu->device, VK_NULL_HANDLE, 1, &info, NULL,
                 pipeline);
}

bool pipelines_get(Pipelines *pipelines, PipelineKey key, VkPipeline *pipeline, Error *error) {
    for (size_t i = 0; i < pipelines->known.count; i++) {
        if (memcmp(&pipelines->known.items[i].key, &key, sizeof key) == 0) {
            *pipeline = pipelines->known.items[i].handle;
            return true;
        }
    }
    const Gpu *gpu = pipelines->gpu;
    const ProgramInfo *program = program_info(key.program);
    VkShaderModule modules[2] = {VK_NULL_HANDLE, VK_NULL_HANDLE};
    VkRenderPass pass = VK_NULL_HANDLE;
    const bool ok =
        pipelines_pass(pipelines, key.pass, &pass, error) &&
        shaders_create_module(gpu, &pipelines->shaders, program->vertex, &modules[0], error) &&
        (!program->fragment ||
         shaders_create_module(gpu, &pipelines->shaders, program->fragment, &modules[1], error)) &&
        link_pipeline(pipelines, key, pass, modules, pipeline, error);
    vkDestroyShaderModule(gpu->device, modules[0], NULL);
    vkDestroyShaderModule(gpu->device, modules[1], NULL);
    if (ok) {
        GPU_NAME(gpu, PIPELINE, *pipeline, program->fragment ? program->fragment : program->vertex);
        ARRAY_PUSH(pipelines->known, (KnownPipeline){key, *pipeline});
    }
    return ok;
}

bool pipelines_texture_set(const Pipelines *pipelines, const GpuImage *image, Sampler sampler,
                           GpuSet *set, Error *error) {
    const GpuResource resource = {.image = image, .sampler = pipelines->samplers[sampler]};
    return gpu_set_create(pipelines->gpu, set, &pipelines->sets[SET_TEXTURE], &resource, error);
}
