// Draws depth alone, as the sun sees it.
#version 450
#include "common.glsl"
#include "placing.glsl"

layout(location = 0) in vec3 position;

void main() {
    vec4 world = to_world(position);
    gl_Position = tile.projection * (tile.view * world);
    set_clip_distances(world);
}
