// Lights a surface with the sun, the sky and a weak lamp at the eye.
#version 450
#include "common.glsl"
#include "effects.glsl"
#include "lighting.glsl"
#include "object.glsl"
#include "shadow.glsl"

layout(set = 2, binding = 0) uniform sampler2D base_color;
layout(set = 2, binding = 1) uniform sampler2D emission_map;

layout(push_constant) uniform Draw {
    vec4 tint;
};

#define PASSED in
#include "varyings.glsl"
#include "quick_light.glsl"

layout(location = 0) out vec4 pixel;

vec3 light_at(vec3 position) {
    // Both sides are lit, whichever way a file winds its triangles or points its normals.
    float scale = inversesqrt(dot(world_normal, world_normal));
    if (!HAS(OUTWARD)) {
        vec3 facing = cross(dFdy(position), dFdx(position));
        scale = dot(world_normal, facing) * tile.handedness < 0.0 ? -scale : scale;
    }
#ifdef QUICK
    return quick_light(scale);
#else
    vec3 normal = world_normal * scale;
    vec3 lifted = position + normal * object.shadow_lift;
    return light_in_shade(normal) + light_of_sun(normal) * sunlight(place_in_shadow_map(lifted, normal));
#endif
}

// Light adds up before it is stored for display.
vec3 add_emission(vec3 lit) {
    vec3 own = object.emission;
    if (HAS(EMISSION_MAP)) {
        vec3 uv = vec3(surface_uv, 1.0);
        own *= texture(emission_map, vec2(dot(object.emission_u, uv), dot(object.emission_v, uv))).rgb;
    }
    return min(sqrt(lit * lit + own * own), 1.0);
}

bool is_left_out(float alpha) {
    float depth = depth_of(world_position);
    return (HAS(CUTOUT) && alpha < object.alpha_cutoff) ||
           (HAS(RADIAL) && (depth < tile.znear || depth > tile.zfar)) ||
           (HAS(CUT) && !volume_holds(int(tile.watched_count), world_position));
}

float depth_as_grey() {
    float depth = depth_of(world_position);
    float near = tile.znear;
    if (HAS(SHOW_LINEAR)) {
        return (depth - near) / (tile.finite_far - near);
    }
    // A curved picture's depth is not that of the cube face being drawn.
    float stored = (1.0 - near / depth) / (1.0 - near / tile.zfar);
    return HAS(RADIAL) ? mix(stored, 1.0 - stored, tile.reversed_z) : gl_FragCoord.z;
}

void main() {
#ifdef QUICK
    vec4 color = surface_color;
#else
    vec4 color = HAS(COLORS) ? object.color * surface_color : object.color;
#endif
    if (HAS(TEXTURE)) {
        color *= texture(base_color, surface_uv);
    }
    if (HAS(TINT)) {
        color.rgb = mix(color.rgb, tint.rgb, tint.a);
    }
    if (HAS(VERTEX_LIGHT)) {
        color.rgb = HAS(SHADOW) ? mix(color_in_shade, color_in_sun, sunlight(shadow_place)) : color_in_sun;
    } else if (!HAS(UNLIT)) {
        color.rgb *= sqrt(light_at(world_position));
    }
    if (HAS(EMISSION) && !HAS(TINT)) {
        color.rgb = add_emission(color.rgb);
    }
    if (is_left_out(color.a)) {
        discard;
    }
    bool shows_depth = HAS(SHOW_DEPTH) || HAS(SHOW_LINEAR);
    pixel.rgb = shows_depth ? vec3(depth_as_grey()) : apply_effects(color.rgb, world_position);
    pixel.a = HAS(BLEND) ? color.a : 1.0;
}
