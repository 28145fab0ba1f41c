// Turns a key into a Vulkan pipeline.
#pragma once

#include "core/render/pipelines.h"

bool pipeline_link(const Pipelines *pipelines, PipelineKey key, VkRenderPass pass,
                   VkPipeline *pipeline, Error *error);
