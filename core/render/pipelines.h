// The layouts, samplers, render passes and pipelines that all drawing shares. Passes and pipelines
// are made when first asked for.
#pragma once

#include "core/gpu/binding.h"
#include "core/gpu/shaders.h"
#include "core/render/programs.h"

// Mandatory as an attachment, and what most windows use.
#define FRAME_FORMAT VK_FORMAT_B8G8R8A8_UNORM

enum { SET_TILE, SET_OBJECT, SET_TEXTURE, SET_SECOND_TEXTURE, SET_COUNT };

typedef enum { SAMPLER_CLAMP, SAMPLER_NEAREST, SAMPLER_SHADOW, SAMPLER_COUNT } Sampler;

// Keys are compared as bytes, so they have no padding.
typedef struct {
    VkFormat color, depth; // either may be undefined
    VkSampleCountFlagBits samples;
    VkAttachmentLoadOp load;
} PassKey;

typedef struct {
    PassKey pass;
    Program program;
    uint32_t features;
    VkPrimitiveTopology topology;
    VkCompareOp compare;
    VkCullModeFlags cull;
} PipelineKey;

typedef struct {
    PassKey key;
    VkRenderPass handle;
} KnownPass;

typedef struct {
    PipelineKey key;
    VkPipeline handle;
    uint64_t last_used; // the value of `trims` then
} KnownPipeline;

typedef struct {
    const Gpu *gpu;
    Shaders shaders;
    GpuSetLayout sets[SET_SECOND_TEXTURE];
    GpuSetLayout storage; // the compute shaders' second set
    VkPipelineLayout layout, compute_layout;
    VkPipelineCache cache;
    VkSampler samplers[SAMPLER_COUNT];
    ARRAY(KnownPass) passes;
    ARRAY(KnownPipeline) known;
    uint64_t trims, models_made;
} Pipelines;

#define PUSH_STAGES (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT)

// `saved` is what pipelines_save() gave in an earlier run, or empty. The driver ignores another's.
bool pipelines_create(Pipelines *pipelines, const Gpu *gpu, Bytes saved, Error *error);

// The caller frees the bytes.
Bytes pipelines_save(const Pipelines *pipelines);

void pipelines_destroy(Pipelines *pipelines);

// Switches to the folder's shaders, or fails and keeps the ones in use.
bool pipelines_reload(Pipelines *pipelines, const char *folder, Error *error);

bool pipelines_pass(Pipelines *pipelines, PassKey key, VkRenderPass *pass, Error *error);
bool pipelines_get(Pipelines *pipelines, PipelineKey key, VkPipeline *pipeline, Error *error);

// Past a limit, destroys those that have gone unused longest. Any used since the last call stays.
void pipelines_trim(Pipelines *pipelines);

// A set has two images. This one shows the same in both.
bool pipelines_texture_set(const Pipelines *pipelines, const GpuImage *image, Sampler sampler,
                           GpuSet *set, Error *error);
