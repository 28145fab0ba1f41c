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

float blur_at(DefocusUniforms lens, float behind, ivec2 at) {
    float depth = texelFetch(depths, at, 0).r;
    return mix(mix(lens.at_zero, lens.at_one, depth), behind, depth == lens.empty_depth);
}

void main() {
    DefocusUniforms lens = given;
    ivec2 last = textureSize(picture, 0) - 1;
    ivec2 here = ivec2(uv * vec2(last + 1));
    float behind = max(dot(lens.ground, vec3(gl_FragCoord.xy, 1.0)), lens.at_infinity);
    float own = blur_at(lens, behind, here);
    // A pixel beside something sharp holds part of its smoothed edge, and stays as sharp.
    float radius = abs(own);
    for (int i = 0; i < 4; i++) {
        ivec2 beside = ivec2(i == 0, i == 1) - ivec2(i == 2, i == 3);
        float other = blur_at(lens, behind, clamp(here + beside, ivec2(0), last));
        radius = min(radius, abs(max(other, own)));
    }
    // Neighbours take turns with the pattern, which hides its few taps.
    vec2 turn = (vec2(here & 1) * 2.0 - 1.0) * radius;

    vec4 sum = texelFetch(picture, here, 0);
    float total = 1.0;
    for (int i = 1; i <= TAPS; i++) {
        float reach = sqrt((float(i) + 0.5) / float(TAPS + 1));
        vec2 offset = turn * reach * vec2(cos(float(i) * GOLDEN_ANGLE), sin(float(i) * GOLDEN_ANGLE));
        ivec2 at = clamp(ivec2(gl_FragCoord.xy + offset), ivec2(0), last);
        float other = blur_at(lens, behind, at);
        // What is nearer spreads only as far as its own blur.
        float weight = float(other <= own || abs(other) >= reach * radius);
        sum += weight * texelFetch(picture, at, 0);
        total += weight;
    }
    pixel = sum / total;
}
