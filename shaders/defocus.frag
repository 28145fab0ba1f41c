// Blurs each pixel by a share of the least blur that any part of the lens saw there, which is in its
// alpha. So nothing sharp is smeared, nor smeared over.
#version 450

layout(set = 2, binding = 0) uniform sampler2D mean;

layout(push_constant) uniform Defocus {
    vec4 bounds;     // the first and the last pixel of the picture, within its bars
    float to_radius; // from alpha
};

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 pixel;

const int TAPS = 16;
const float GOLDEN_ANGLE = 2.39996323;

void main() {
    ivec4 within = ivec4(bounds);
    ivec2 here = ivec2(uv * textureSize(mean, 0));
    vec4 own = texelFetch(mean, here, 0);
    // Neighbours take turns with the pattern, which hides its few taps.
    vec2 turn = (vec2(here & 1) * 2.0 - 1.0) * own.a * to_radius;

    vec4 sum = vec4(own.rgb, 1.0);
    for (int i = 1; i <= TAPS; i++) {
        float reach = sqrt((float(i) + 0.5) / float(TAPS + 1));
        vec2 offset = turn * reach * vec2(cos(float(i) * GOLDEN_ANGLE), sin(float(i) * GOLDEN_ANGLE));
        vec4 other = texelFetch(mean, clamp(ivec2(gl_FragCoord.xy + offset), within.xy, within.zw), 0);
        sum += float(other.a >= reach * own.a * 0.9) * vec4(other.rgb, 1.0);
    }
    bool is_in_bar = clamp(here, within.xy, within.zw) != here;
    pixel = vec4(mix(sum.rgb / sum.a, own.rgb, bvec3(is_in_bar)), 1.0);
}
