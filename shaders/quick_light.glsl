// Lighting for each pixel that reads no uniform there, since lavapipe checks bounds at each. All that
// it needs of them is linear in the position or the normal, so the vertices work it out.
#ifdef QUICK
layout(location = 4) PASSED vec3 leanings;     // of the normal toward up, the lamp and the sun
layout(location = 5) PASSED vec3 shadow_start; // where the surface is in the shadow map
layout(location = 6) PASSED vec3 shadow_step;  // from there along the normal

#ifdef PASSES_ON
void pass_light(vec3 world, vec3 normal) {
    leanings = normal * mat3(tile.up, tile.lamp, tile.sun);
    shadow_start = place_in_shadow_map(world, vec3(0.0));
    shadow_step = mat3(tile.to_shadow_map) * normal * (object.shadow_lift + 2.5 * tile.shadow_texel);
}
#else
// `scale` makes a unit vector of the normal, on the side that is seen.
vec3 quick_light(float scale) {
    vec3 lean = leanings * scale;
    return mix(BOUNCE, SKY, 0.5 + 0.5 * lean.x) + 0.2 * abs(lean.y) +
           SUN * max(lean.z, 0.0) * sunlight(shadow_start + shadow_step * scale);
}
#endif
#endif
