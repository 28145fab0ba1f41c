// Blurs each pixel by its distance from the plane in focus.
#version 450
#include "features.glsl"

layout(set = 2, binding = 0) uniform sampler2D picture;
layout(set = 3, binding = 0) uniform sampler2D depths;

layout(push_constant) uniform Defocus {
    DefocusUniforms given;
};

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 pixel;

const int TAPS = 12;
const float GOLDEN_ANGLE = 2.39996323;

void main() {
    DefocusUniforms lens = given;
    vec2 texel = 1.0 / vec2(textureSize(picture, 0));
    float behind = max(dot(lens.ground, vec3(gl_FragCoord.xy, 1.0)), lens.at_infinity);
    float depth = textureLod(depths, uv, 0.0).r;
    float own = mix(mix(lens.at_zero, lens.at_one, depth), behind, depth == lens.empty_depth);
    // Filtering blurs by half a pixel itself.
    float radius = max(abs(own) - 0.25, 0.0);
    // Neighbours take turns with the pattern, which hides its few taps.
    vec2 turn = (vec2(ivec2(gl_FragCoord.xy) & 1) * 2.0 - 1.0) * radius * texel;

    vec4 sum = textureLod(picture, uv, 0.0);
    float total = 1.0;
    for (int i = 1; i <= TAPS; i++) {
        float reach = sqrt((float(i) + 0.5) / float(TAPS + 1));
        vec2 at = uv + turn * reach * vec2(cos(float(i) * GOLDEN_ANGLE), sin(float(i) * GOLDEN_ANGLE));
        depth = textureLod(depths, at, 0.0).r;
        float other = mix(mix(lens.at_zero, lens.at_one, depth), behind, depth == lens.empty_depth);
        // What is nearer spreads only as far as its own blur.
        float weight = mix(1.0, clamp(abs(other) - reach * radius + 1.0, 0.0, 1.0), other > own);
        sum += weight * textureLod(picture, at, 0.0);
        total += weight;
    }
    pixel = sum / total;
}
