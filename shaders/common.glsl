// The uniforms that every 3D shader can read.
#include "features.glsl"

layout(set = 0, binding = 0) uniform Tile {
    TileUniforms tile;
};

#ifdef CLIPPED
// Without the cull distance that the usual block has: a device need allow only eight in all.
out gl_PerVertex {
    vec4 gl_Position;
    float gl_PointSize;
    float gl_ClipDistance[8];
};
#endif

#ifdef PROBE
// For reading clip coordinates back: the real shader runs, and its result becomes one pixel.
layout(location = 7) flat out vec4 probed;
void real_main();
void main() {
    real_main();
    probed = gl_Position;
    gl_Position = vec4(0.0, 0.0, 0.5, 1.0);
    gl_PointSize = 1.0;
}
#define main real_main
#endif

// Vulkan clips depth to 0..w. For OpenGL's -w..w the viewport's depth row is applied here, before
// the divide; for the other APIs that row is (0, 0, 1, 0) and changes nothing.
vec4 to_device(vec4 clip) {
#ifndef PROBE
    clip.z = tile.viewport[2][2] * clip.z + tile.viewport[3][2] * clip.w;
#endif
    return clip;
}
