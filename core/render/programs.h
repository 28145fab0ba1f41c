// The pairs of shaders, with the vertices that they read and how they blend.
#pragma once

#include "core/gpu/vulkan.h"

#include <stdbool.h>

typedef enum {
    PROGRAM_MESH,
    PROGRAM_QUICK_MESH,   // the same picture, with its uniforms read at the vertices
    PROGRAM_LIT_MESH,     // lit at its vertices
    PROGRAM_PAINTED_MESH, // the same, with nothing left to do for each pixel
    PROGRAM_BLENDED_MESH,
    PROGRAM_MESH_DEPTH, // leaves the colours as they are
    PROGRAM_SHADOW,
    PROGRAM_CUTOUT_SHADOW,
    PROGRAM_BACKDROP,
    PROGRAM_QUICK_BACKDROP,
    PROGRAM_LINE,
    PROGRAM_SHEET,
    PROGRAM_PICTURE,
    PROGRAM_RESAMPLE,
    PROGRAM_RESAMPLE_DEPTH,
    PROGRAM_AVERAGE,
    PROGRAM_AVERAGE_SHARPEST,
    PROGRAM_DEFOCUS,
    PROGRAM_KEPT_MESHES,
    PROGRAM_OVERLAY,
    PROGRAM_PROBE,
    PROGRAM_CULL_CLUSTERS,
    PROGRAM_CULL_INSTANCES,
    PROGRAM_DEPTH_TEST,
    PROGRAM_COUNT
} Program;

// BLEND_LEAST_ALPHA is BLEND_CONSTANT for the colour.
typedef enum { BLEND_NONE, BLEND_ALPHA, BLEND_CONSTANT, BLEND_LEAST_ALPHA, BLEND_KEEP } Blend;

enum { MAX_ATTRIBUTES = 8 };

typedef struct {
    const char *vertex, *fragment;
    VkVertexInputBindingDescription binding; // a stride of 0 for none
    VkVertexInputAttributeDescription attributes[MAX_ATTRIBUTES];
    Blend blend;
    bool writes_depth;
    bool casts_shadow;
    bool instanced;             // also reads an Instance from a second binding
    const char *clipped_vertex; // in place of `vertex` for FEATURE_CLIP_PLANES
    const char *compute;        // in place of all the above
} ProgramInfo;

const ProgramInfo *program_info(Program program);
