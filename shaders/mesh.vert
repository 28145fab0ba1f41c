// Takes each vertex from its object to clip space. The hardware does the rest: it clips, divides
// by w and applies the viewport. Edit this under --shaders and save to see the change.
#version 450
#include "common.glsl"
#include "teaching.glsl"
#include "lighting.glsl"
#include "placing.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 6) in vec4 instance_color;

#define PASSED out
#define PASSES_ON
#include "varyings.glsl"
#include "quick_light.glsl"

// Passes on only what this variant's fragment shader reads.
void describe_surface(vec3 world, vec3 direction) {
    vec4 tone = HAS(INSTANCES) ? color * instance_color : color;
    if (HAS(VERTEX_LIGHT)) {
        vec3 paint = HAS(COLORS) ? object.color.rgb * tone.rgb : object.color.rgb;
        vec3 unit = normalize(direction);
        color_in_sun = paint * sqrt(light_in_shade(unit) + light_of_sun(unit));
        if (HAS(SHADOW)) {
            color_in_shade = paint * sqrt(light_in_shade(unit));
            shadow_place = place_in_shadow_map(world + unit * object.shadow_lift, unit);
        }
    } else {
        world_normal = direction;
        if (HAS(COLORS)) {
            surface_color = tone;
        }
#ifdef QUICK
        surface_color = HAS(COLORS) ? object.color * tone : object.color;
        pass_light(world, direction);
#endif
    }
    if (HAS(TEXTURE) || HAS(EMISSION_MAP)) {
        surface_uv = uv;
    }
    world_position = world;
    if (HAS(POINTS)) {
        gl_PointSize = 2.0;
    }
}

void main() {
    vec4 world = to_world(position);
    vec4 camera = tile.view * morph(world);
    vec4 clip = tile.projection * camera;
    gl_Position = make_mistakes(to_device(clip), world);

    set_clip_distances(world);
    describe_surface(world.xyz, normal_to_world(normal));
}
