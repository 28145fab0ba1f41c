// Stores the clip coordinates that the PROBE variant of mesh.vert passes on.
#version 450

#define PASSED in
#include "varyings.glsl"

layout(location = 7) flat in vec4 probed;

layout(location = 0) out vec4 pixel;

void main() {
    // Never true; it reads the other outputs so that the two stages match.
    bool unread = gl_FragCoord.x < 0.0;
    vec3 others = world_position + world_normal;
    pixel = unread ? vec4(others, surface_uv.x) + surface_color : probed;
}
