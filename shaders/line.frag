// Gives a line's edges their share of each pixel.
#version 450
#include "common.glsl"

layout(location = 0) in vec4 color;
layout(location = 1) noperspective in vec2 across;

layout(location = 0) out vec4 pixel;

void main() {
    float coverage = clamp(across.y + 0.5 - abs(across.x), 0.0, 1.0);
    pixel = vec4(color.rgb, color.a * coverage * (HAS(HIDDEN) ? 0.3 : 1.0));
}
