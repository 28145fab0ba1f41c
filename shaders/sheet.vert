// Unlit triangles in the world: the planes of a frustum, or a picture on a view plane.
#version 450
#include "common.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;

layout(location = 0) out vec2 sheet_uv;
layout(location = 1) out vec4 sheet_color;

void main() {
    gl_Position = to_device(tile.projection * (tile.view * vec4(position, 1.0)));
    sheet_uv = uv;
    sheet_color = color;
}
