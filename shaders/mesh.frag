// Lights a surface with the sun, the sky and a weak lamp at the eye.
#version 450
#include "common.glsl"
#include "effects.glsl"
#include "object.glsl"
#include "shadow.glsl"

layout(set = 2, binding = 0) uniform sampler2D base_color;

layout(location = 0) in vec3 world_position;
layout(location = 1) in vec3 world_normal;
layout(location = 2) in vec2 surface_uv;
layout(location = 3) in vec4 surface_color;

layout(location = 0) out vec4 pixel;

const vec3 SUN = vec3(0.70, 0.63, 0.52);
const vec3 SKY = vec3(0.24, 0.28, 0.36);
const vec3 BOUNCE = vec3(0.13, 0.115, 0.10);

vec3 light_at(vec3 position) {
    // Both sides are lit, whichever way a file winds its triangles or points its normals.
    vec3 facing = cross(dFdy(position), dFdx(position));
    vec3 normal = normalize(world_normal);
    normal = dot(normal, facing) < 0.0 ? -normal : normal;

    vec3 to_eye = normalize(tile.eye.xyz - position * tile.eye.w);
    float sun = max(dot(normal, tile.sun.xyz), 0.0) * sunlight(position, normal);
    vec3 ambient = mix(BOUNCE, SKY, 0.5 + 0.5 * dot(normal, tile.up.xyz));
    return ambient + SUN * sun + 0.2 * abs(dot(normal, to_eye));
}

void main() {
    vec4 color = surface_color;
    if (HAS(TEXTURE)) {
        color *= texture(base_color, surface_uv);
    }
    // Colours are stored for display. Taking that as gamma 2, light scales them by its root.
    if (!HAS(UNLIT)) {
        color.rgb *= sqrt(light_at(world_position));
    }
    if (HAS(CUTOUT) && color.a < object.surface.x) {
        discard;
    }
    if (HAS(RADIAL)) {
        float depth = depth_of(world_position);
        if (depth < tile.depths.x || depth > tile.depths.y) {
            discard;
        }
    }
    pixel = vec4(apply_effects(color.rgb, world_position), 1.0);
}
