// The sky, and a disc of ruled ground that takes the scene's shadow. Neither has depth.
#version 450
#include "common.glsl"
#include "effects.glsl"
#include "lighting.glsl"
#include "shadow.glsl"

#define PASSED in
#include "backdrop.glsl"

layout(location = 0) in vec3 ray_origin;
layout(location = 1) in vec3 ray_direction;

layout(location = 0) out vec4 pixel;

// Lines a pixel wide at whole numbers, fading out before they crowd.
float ruling(vec2 cells, vec2 per_pixel) {
    vec2 line = 1.0 - min(abs(fract(cells + 0.5) - 0.5) / per_pixel, 1.0);
    line *= clamp(1.25 - 5.0 * per_pixel, 0.0, 1.0);
    return max(line.x, line.y);
}

void main() {
    Surroundings around = passed;
    float climb = dot(ray_direction, around.up.xyz);
    float ray_length = length(ray_direction);
    bool upward = climb > 0.0;
    float away = abs(climb) / (abs(climb) + (upward ? 0.22 : 0.035) * ray_length);
    vec3 sky = mix(around.horizon.rgb, mix(around.nadir.rgb, around.zenith.rgb, bvec3(upward)), away);
    if (HAS(ONLY_SKY)) {
        pixel = vec4(sky, 1.0);
        return;
    }

    float along = dot(around.centre.xyz - ray_origin, around.up.xyz) / min(climb, -1e-6);
    vec4 hit = vec4(ray_origin + along * ray_direction, 1.0);
    vec2 cells = vec2(dot(around.grid_x, hit), dot(around.grid_z, hit));
    vec2 per_pixel = fwidth(cells) + 1e-6;
    float lines = max(0.45 * ruling(cells, per_pixel), ruling(cells * 0.2, per_pixel * 0.2));
    vec3 ground = mix(around.ground.rgb, around.grid.rgb, lines);
    ground *= mix(around.up.w, 1.0, sunlight(hit * around.to_shadow_map));
    float rim = distance(hit.xyz, around.centre.xyz) * around.centre.w;
    ground = mix(apply_effects(ground, hit.xyz), sky, smoothstep(0.45, 1.0, rim));

    float depth = HAS(RADIAL) ? along * ray_length : along;
    bool is_ground = all(lessThan(vec4(climb, rim, around.zenith.w, depth), vec4(-1e-6, 1.0, depth, around.horizon.w)));
    pixel = vec4(mix(sky, ground, bvec3(is_ground)), 1.0);
}
