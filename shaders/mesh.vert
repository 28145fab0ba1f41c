// Takes each vertex from its object to clip space. The hardware does the rest: it clips, divides
// by w and applies the viewport. Edit this under --shaders and save to see the change.
#version 450
#include "common.glsl"
#include "object.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;

layout(location = 0) out vec3 world_position;
layout(location = 1) out vec3 world_normal;
layout(location = 2) out vec2 surface_uv;
layout(location = 3) out vec4 surface_color;

void main() {
    vec4 world = object.model * vec4(position, 1.0);
    vec4 camera = tile.view * world;
    vec4 clip = tile.projection * camera;
    gl_Position = to_device(clip);

    gl_PointSize = 2.0;
    world_position = world.xyz;
    world_normal = mat3(object.normals) * normal;
    surface_uv = uv;
    surface_color = color * object.color;
}
