// The sky, and a disc of ruled ground that takes the scene's shadow. Neither has depth.
#version 450
#include "common.glsl"
#include "effects.glsl"
#include "lighting.glsl"
#include "shadow.glsl"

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
    float climb = dot(ray_direction, tile.up);
    float ray_length = length(ray_direction);
    float rise = abs(climb) / ray_length;
    vec3 pole = climb > 0.0 ? tile.zenith.rgb : tile.nadir.rgb;
    float away = climb > 0.0 ? rise / (rise + 0.22) : rise / (rise + 0.035);
    vec3 color = HAS(FOG) ? tile.horizon.rgb : mix(tile.horizon.rgb, pole, away);
    color = HAS(FOG) ? color : mix(tile.nadir.rgb, color, tile.sky_strength);

    float along = dot(tile.ground_centre - ray_origin, tile.up) / min(climb, -1e-6);
    vec3 hit = ray_origin + along * ray_direction;
    vec2 cells = vec2(dot(tile.grid_x, vec4(hit, 1.0)), dot(tile.grid_z, vec4(hit, 1.0)));
    vec2 per_pixel = fwidth(cells) + 1e-6;
    float rim = distance(hit, tile.ground_centre) / tile.ground_radius;
    float depth = HAS(RADIAL) ? along * ray_length : along;
    if (climb < -1e-6 && rim < 1.0 && depth > tile.znear && depth < tile.zfar) {
        float lines = max(0.45 * ruling(cells, per_pixel), ruling(cells * 0.2, per_pixel * 0.2));
        vec3 ground = mix(tile.ground, tile.grid.rgb, lines);
        ground *= mix(tile.ground_in_shadow, 1.0, sunlight(place_in_shadow_map(hit, tile.up)));
        color = mix(color, apply_effects(ground, hit), 1.0 - smoothstep(0.45, 1.0, rim));
    }
    pixel = vec4(color, 1.0);
}
