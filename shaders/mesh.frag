// Lights a surface with the sun, the sky and a weak lamp at the eye.
#version 450
#include "common.glsl"
#include "effects.glsl"
#include "object.glsl"
#include "shadow.glsl"

layout(set = 2, binding = 0) uniform sampler2D base_color;

layout(push_constant) uniform Draw {
    vec4 tint;
};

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
    vec3 normal = normalize(world_normal);
    if (!HAS(OUTWARD)) {
        vec3 facing = cross(dFdy(position), dFdx(position)) * tile.counts.w;
        normal = dot(normal, facing) < 0.0 ? -normal : normal;
    }

    vec3 to_eye = normalize(tile.eye.xyz - position * tile.eye.w);
    float sun = max(dot(normal, tile.sun.xyz), 0.0) * sunlight(position, normal);
    vec3 ambient = mix(BOUNCE, SKY, 0.5 + 0.5 * dot(normal, tile.up.xyz));
    return ambient + SUN * sun + 0.2 * abs(dot(normal, to_eye));
}

bool is_left_out(float alpha) {
    float depth = depth_of(world_position);
    return (HAS(CUTOUT) && alpha < object.surface.x) ||
           (HAS(RADIAL) && (depth < tile.depths.x || depth > tile.depths.y)) ||
           (HAS(CUT) && !volume_holds(int(tile.counts.x), world_position));
}

float depth_as_grey() {
    float depth = depth_of(world_position);
    float near = tile.depths.x;
    if (HAS(SHOW_LINEAR)) {
        return (depth - near) / (tile.depths.z - near);
    }
    // A curved picture's depth is not that of the cube face being drawn.
    float stored = (1.0 - near / depth) / (1.0 - near / tile.depths.y);
    return HAS(RADIAL) ? mix(stored, 1.0 - stored, tile.depths.w) : gl_FragCoord.z;
}

void main() {
    vec4 color = HAS(COLORS) ? object.color * surface_color : object.color;
    if (HAS(TEXTURE)) {
        color *= texture(base_color, surface_uv);
    }
    if (HAS(TINT)) {
        color.rgb = mix(color.rgb, tint.rgb, tint.a);
    }
    // Colours are stored for display. Taking that as gamma 2, light scales them by its root.
    if (!HAS(UNLIT)) {
        color.rgb *= sqrt(light_at(world_position));
    }
    if (is_left_out(color.a)) {
        discard;
    }
    bool shows_depth = HAS(SHOW_DEPTH) || HAS(SHOW_LINEAR);
    pixel = vec4(shows_depth ? vec3(depth_as_grey()) : apply_effects(color.rgb, world_position), 1.0);
}
