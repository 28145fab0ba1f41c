// As average.frag, but its alpha is the pixel's blur, of which blending keeps the least.
#version 450
#include "features.glsl"

layout(set = 2, binding = 0) uniform sampler2D picture;
layout(set = 3, binding = 0) uniform sampler2D depths;

layout(push_constant) uniform Blur {
    BlurUniforms lens;
};

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 pixel;

void main() {
    ivec2 here = ivec2(uv * textureSize(picture, 0));
    float depth = texelFetch(depths, here, 0).r;
    float behind = max(dot(lens.ground, vec3(gl_FragCoord.xy, 1.0)), lens.at_infinity);
    float blur = mix(mix(lens.at_zero, lens.at_one, depth), behind, depth == lens.empty_depth);
    pixel = vec4(texelFetch(picture, here, 0).rgb, min(abs(blur), 1.0));
}
