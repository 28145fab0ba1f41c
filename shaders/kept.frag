// Puts back meshes that were drawn earlier, and dims them for where the watched cameras are now.
#version 450
#include "common.glsl"
#include "effects.glsl"

layout(set = 2, binding = 0) uniform sampler2D colors;
layout(set = 3, binding = 0) uniform sampler2D depths;

// The distances at stored depths 0 and 1, each as a quotient.
layout(push_constant) uniform Ends {
    vec2 at_zero, at_one;
};

layout(location = 0) in vec3 ray_origin;
layout(location = 1) in vec3 ray_direction;

layout(location = 0) out vec4 pixel;

void main() {
    float depth = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
    vec2 along = mix(at_zero, at_one, depth);
    pixel = texelFetch(colors, ivec2(gl_FragCoord.xy), 0);
    vec3 dimmed = apply_effects(pixel.rgb, ray_origin + along.x / along.y * ray_direction);
    pixel.rgb = mix(dimmed, pixel.rgb, bvec3(depth == tile.empty_depth));
    gl_FragDepth = depth;
}
