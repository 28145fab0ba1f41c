// As shadow.vert, for a surface with holes in it.
#version 450
#include "common.glsl"
#include "placing.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;

layout(location = 0) out vec3 uv_and_alpha;

void main() {
    vec4 world = to_world(position);
    gl_Position = tile.projection * (tile.view * world);
    set_clip_distances(world);
    uv_and_alpha = vec3(uv, object.color.a * color.a);
}
