// How much of the sun reaches a point.
layout(set = 3, binding = 0) uniform sampler2DShadow shadow_map;

// `at` comes from place_in_shadow_map().
float sunlight(vec3 at) {
    if (!HAS(SHADOW)) {
        return 1.0;
    }
    at.z = min(at.z, 1.0);
    if (!HAS(SOFT_SHADOW)) {
        return textureLod(shadow_map, at, 0.0);
    }
    vec2 texel = 1.0 / vec2(textureSize(shadow_map, 0));
    vec3 a = vec3(texel * vec2(1.0, 0.4), 0.0);
    vec3 b = vec3(texel * vec2(-0.4, 1.0), 0.0);
    return 0.25 * (textureLod(shadow_map, at + a, 0.0) + textureLod(shadow_map, at - a, 0.0) +
                   textureLod(shadow_map, at + b, 0.0) + textureLod(shadow_map, at - b, 0.0));
}
