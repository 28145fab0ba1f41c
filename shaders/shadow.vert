// Draws depth alone, as the sun sees it.
#version 450
#include "common.glsl"
#include "object.glsl"

layout(location = 0) in vec3 position;

void main() {
    vec4 at = tile.to_shadow_map * (object.model * vec4(position, 1.0));
    gl_Position = vec4(at.xy * 2.0 - 1.0, at.z, 1.0);
}
