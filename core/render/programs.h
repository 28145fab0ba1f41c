// The pairs of shaders, with the vertices that they read and how they blend.
#pragma once

#include <stdbool.h>
#include <vulkan/vulkan.h>

typedef enum {
    PROGRAM_MESH,
    PROGRAM_SHADOW,
    PROGRAM_BACKDROP,
    PROGRAM_LINE,
    PROGRAM_SHEET,
    PROGRAM_PICTURE,
    PROGRAM_RESAMPLE,
    PROGRAM_AVERAGE,
    PROGRAM_OVERLAY,
} Program;

typedef enum { BLEND_NONE, BLEND_ALPHA, BLEND_CONSTANT } Blend;

enum { MAX_ATTRIBUTES = 8 };

typedef struct {
    const char *vertex, *fragment;
    VkVertexInputBindingDescription binding; // a stride of 0 for none
    VkVertexInputAttributeDescription attributes[MAX_ATTRIBUTES];
    Blend blend;
    bool writes_depth;
} ProgramInfo;

const ProgramInfo *program_info(Program program);
