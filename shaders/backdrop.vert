// One triangle over the whole viewport, at the depth of an empty pixel.
#version 450
#include "common.glsl"
#include "lighting.glsl"

#define PASSED out
#include "backdrop.glsl"

layout(location = 0) out vec3 ray_origin;
layout(location = 1) out vec3 ray_direction;

void main() {
    vec4 corner = vec4((gl_VertexIndex & 1) * 4 - 1, (gl_VertexIndex & 2) * 2 - 1, 0.0, 1.0);
    ray_origin = (tile.ray_origin * corner).xyz;
    ray_direction = (tile.ray_direction * corner).xyz;
#ifdef QUICK
    passed = read_surroundings();
#endif
    gl_Position = vec4(corner.xy, tile.empty_depth, 1.0);
}
