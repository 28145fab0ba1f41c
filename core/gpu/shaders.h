// SPIR-V for every shader: the built-in code, or what shaderc makes of a folder of GLSL.
#pragma once

#include "core/base/memory.h"
#include "core/gpu/buffer.h"

// Starts zeroed, which is the built-in code.
typedef struct {
    Bytes *compiled; // in the order of embedded_spirv
} Shaders;

// Files missing from the folder come from the built-in GLSL. On failure `shaders` is unchanged and
// the error gives the file and line.
bool shaders_compile(Shaders *shaders, const char *folder, Error *error);
void shaders_destroy(Shaders *shaders);

// Changes when any shader file in the folder does.
uint64_t shaders_folder_stamp(const char *folder);
bool shaders_check_folder(const char *folder, Error *error);

bool shaders_create_module(const Gpu *gpu, const Shaders *shaders, const char *name,
                           VkShaderModule *module, Error *error);
