// Widens a 3D line into a strip of constant width in pixels.
#version 450
#include "common.glsl"

layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in vec4 from_color;
layout(location = 3) in vec4 to_color;
layout(location = 4) in float width;

layout(location = 0) out vec4 color;
layout(location = 1) noperspective out vec2 across; // pixels from the middle; half the width

// Lines are drawn this much of their distance nearer, so that those on a surface show.
const float LIFT = 0.002;

vec4 to_clip(vec3 position) {
    vec4 camera = tile.view * vec4(position, 1.0);
    vec4 clip = tile.projection * camera;
    float span = tile.zfar - tile.znear;
    clip.z += LIFT * (tile.eye.w == 0.0 ? tile.projection[2][2] * span
                                        : tile.projection[3][2] * min(span / tile.znear, 1.0));
    return to_device(clip);
}

// Cuts `end` back to where `inside`, which is linear along the line, is zero.
void cut(inout vec4 end, vec4 other, float inside, float other_inside) {
    if (inside < 0.0 && other_inside > 0.0) {
        end = mix(end, other, inside / (inside - other_inside));
    }
}

void main() {
    // An end behind the eye has no pixel, so the near plane is applied before the direction is taken.
    vec4 a = to_clip(from);
    vec4 b = to_clip(to);
    bool reversed = tile.reversed_z != 0.0;
    float a_inside = reversed ? a.w - a.z : a.z;
    float b_inside = reversed ? b.w - b.z : b.z;
    cut(a, b, a_inside, b_inside);
    cut(b, a, b_inside, a_inside);

    vec2 to_pixels = vec2(tile.viewport[0][0], tile.viewport[1][1]);
    vec2 direction = normalize((b.xy / b.w - a.xy / a.w) * to_pixels + vec2(1e-6, 0.0));
    float side = ((gl_VertexIndex & 1) * 2 - 1) * (0.5 * width + 1.0);
    vec4 end = gl_VertexIndex < 2 ? a : b;
    end.xy += vec2(-direction.y, direction.x) * side / to_pixels * end.w;

    gl_Position = end;
    color = gl_VertexIndex < 2 ? from_color : to_color;
    across = vec2(side, 0.5 * width);
}
