#include "core/render/linking.h"

#include "core/render/geometry.h"
#include "shaders/layouts.h"

static bool takes_constant(Blend blend) {
    return blend == BLEND_CONSTANT || blend == BLEND_LEAST_ALPHA;
}

static VkPipelineColorBlendAttachmentState blend_state(Blend blend) {
    if (blend == BLEND_KEEP) {
        return (VkPipelineColorBlendAttachmentState){.colorWriteMask = 0};
    }
    const bool constant = takes_constant(blend);
    const VkBlendFactor kept =
        constant ? VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR : VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = blend != BLEND_NONE,
        .srcColorBlendFactor =
            constant ? VK_BLEND_FACTOR_CONSTANT_COLOR : VK_BLEND_FACTOR_SRC_ALPHA,
        .dstColorBlendFactor = kept,
        .srcAlphaBlendFactor = constant ? VK_BLEND_FACTOR_CONSTANT_COLOR : VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = kept,
        .alphaBlendOp = blend == BLEND_LEAST_ALPHA ? VK_BLEND_OP_MIN : VK_BLEND_OP_ADD,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
}

static bool link_graphics(const Pipelines *pipelines, PipelineKey key, VkRenderPass pass,
                          const VkSpecializationInfo *features, const VkShaderModule modules[2],
                          VkPipeline *pipeline, Error *error) {
    const ProgramInfo *program = program_info(key.program);
    VkPipelineShaderStageCreateInfo stages[2];
    for (int i = 0; i < 2; i++) {
        stages[i] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = i == 0 ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_FRAGMENT_BIT,
            .module = modules[i],
            .pName = "main",
            .pSpecializationInfo = features,
        };
    }
    const VkVertexInputBindingDescription bindings[] = {
        program->binding, {1, sizeof(Instance), VK_VERTEX_INPUT_RATE_INSTANCE}};
    VkPipelineVertexInputStateCreateInfo vertices = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = (program->binding.stride ? 1U : 0U) + program->instanced,
        .pVertexBindingDescriptions = bindings,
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
        .cullMode = key.cull,
        .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
        .depthBiasEnable = program->casts_shadow,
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
        .dynamicStateCount = takes_constant(program->blend) ? 3 : 2,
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
    return VK_OK(vkCreateGraphicsPipelines, pipelines->gpu->device, pipelines->cache, 1, &info,
                 NULL, pipeline);
}

static bool link_compute(const Pipelines *pipelines, const VkSpecializationInfo *features,
                         VkShaderModule module, VkPipeline *pipeline, Error *error) {
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = module,
                  .pName = "main",
                  .pSpecializationInfo = features},
        .layout = pipelines->compute_layout,
    };
    return VK_OK(vkCreateComputePipelines, pipelines->gpu->device, pipelines->cache, 1, &info, NULL,
                 pipeline);
}

bool pipeline_link(const Pipelines *pipelines, PipelineKey key, VkRenderPass pass,
                   VkPipeline *pipeline, Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const ProgramInfo *program = program_info(key.program);
    const char *first = program->compute ? program->compute : program->vertex;
    if (key.features & FEATURE_CLIP_PLANES && program->clipped_vertex) {
        first = program->clipped_vertex;
        if (!gpu->features.shaderClipDistance) {
            return REFUSE(error, "this device has no clip distances, which --clip-plane and "
                                 "--clip-box need. Leave them out, or choose another --device.");
        }
    }
    const VkSpecializationInfo features = {1,
                                           &(VkSpecializationMapEntry){0, 0, sizeof key.features},
                                           sizeof key.features, &key.features};
    VkShaderModule modules[2] = {VK_NULL_HANDLE, VK_NULL_HANDLE};
    const bool ok =
        shaders_create_module(gpu, &pipelines->shaders, first, &modules[0], error) &&
        (!program->fragment ||
         shaders_create_module(gpu, &pipelines->shaders, program->fragment, &modules[1], error)) &&
        (program->compute
             ? link_compute(pipelines, &features, modules[0], pipeline, error)
             : link_graphics(pipelines, key, pass, &features, modules, pipeline, error));
    vkDestroyShaderModule(gpu->device, modules[0], NULL);
    vkDestroyShaderModule(gpu->device, modules[1], NULL);
    if (ok) {
        GPU_NAME(gpu, PIPELINE, *pipeline, program->fragment ? program->fragment : first);
    }
    return ok;
}
