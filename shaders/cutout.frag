// Lets the sun through a surface's holes.
#version 450
#include "common.glsl"
#include "object.glsl"

layout(set = 2, binding = 0) uniform sampler2D base_color;

layout(location = 0) in vec3 uv_and_alpha;

void main() {
    if (uv_and_alpha.z * texture(base_color, uv_and_alpha.xy).a < object.alpha_cutoff) {
        discard;
    }
}
