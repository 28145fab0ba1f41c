// The sun, the sky and a weak lamp along the view direction. Colours are stored for display; taking
// that as gamma 2, light scales them by its root.
const vec3 SUN = vec3(0.70, 0.63, 0.52);
const vec3 SKY = vec3(0.24, 0.28, 0.36);
const vec3 BOUNCE = vec3(0.13, 0.115, 0.10);

vec3 light_in_shade(vec3 normal) {
    return mix(BOUNCE, SKY, 0.5 + 0.5 * dot(normal, tile.up)) + 0.2 * abs(dot(normal, tile.lamp));
}

vec3 light_of_sun(vec3 normal) {
    return SUN * max(dot(normal, tile.sun), 0.0);
}

// Stepping off the surface keeps it from shadowing itself.
vec3 place_in_shadow_map(vec3 position, vec3 normal) {
    return (tile.to_shadow_map * vec4(position + normal * (2.5 * tile.shadow_texel), 1.0)).xyz;
}
