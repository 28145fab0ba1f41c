// A flat colour, or another tile's picture.
#version 450
#include "common.glsl"

layout(set = 2, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 sheet_uv;
layout(location = 1) in vec4 sheet_color;

layout(location = 0) out vec4 pixel;

void main() {
    pixel = sheet_color;
    if (HAS(TEXTURE)) {
        // The picture is shown small and has no mipmaps.
        vec2 x = 0.25 * dFdx(sheet_uv);
        vec2 y = 0.25 * dFdy(sheet_uv);
        pixel *= 0.25 * (texture(picture, sheet_uv + x + y) + texture(picture, sheet_uv + x - y) +
                         texture(picture, sheet_uv - x + y) + texture(picture, sheet_uv - x - y));
    }
}
