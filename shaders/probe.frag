// Stores the clip coordinates that the PROBE variant of mesh.vert passes on.
#version 450

layout(location = 0) in vec3 world_position;
layout(location = 1) in vec3 world_normal;
layout(location = 2) in vec2 surface_uv;
layout(location = 3) in vec4 surface_color;
layout(location = 4) flat in vec4 probed;

layout(location = 0) out vec4 pixel;

void main() {
    // Never true; it reads the other outputs so that the two stages match.
    bool unread = gl_FragCoord.x < 0.0;
    pixel = unread ? vec4(world_position + world_normal, surface_uv.x) + surface_color : probed;
}
