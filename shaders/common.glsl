// The uniforms that every 3D shader can read.
#include "layouts.h"

layout(constant_id = 0) const uint FEATURES = 0U;
#define HAS(feature) ((FEATURES & FEATURE_##feature) != 0U)

layout(set = 0, binding = 0) uniform Tile {
    TileUniforms tile;
};

// Vulkan clips depth to 0..w. For OpenGL's -w..w the viewport's depth row is applied here, before
// the divide; for the other APIs that row is (0, 0, 1, 0) and changes nothing.
vec4 to_device(vec4 clip) {
    clip.z = tile.viewport[2][2] * clip.z + tile.viewport[3][2] * clip.w;
    return clip;
}
