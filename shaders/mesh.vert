// Takes each vertex from its object to clip space. The hardware does the rest: it clips, divides
// by w and applies the viewport. Edit this under --shaders and save to see the change.
#version 450
#include "common.glsl"
#include "detours.glsl"
#include "placing.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 6) in vec4 instance_color;

layout(location = 0) out vec3 world_position;
layout(location = 1) out vec3 world_normal;
layout(location = 2) out vec2 surface_uv;
layout(location = 3) out vec4 surface_color;

void main() {
    vec4 world = to_world(position);
    vec4 camera = tile.view * morph(world);
    vec4 clip = tile.projection * camera;
    gl_Position = make_mistakes(to_device(clip), world);
    set_clip_distances(world);

    world_position = world.xyz;
    world_normal = normal_to_world(normal);
    if (HAS(TEXTURE)) {
        surface_uv = uv;
    }
    if (HAS(COLORS)) {
        surface_color = HAS(INSTANCES) ? color * instance_color : color;
    }
    if (HAS(POINTS)) {
        gl_PointSize = 2.0;
    }
}
