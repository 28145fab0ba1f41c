// Builds a curved picture: each pixel finds its direction, and the cube face that saw it.
#version 450
#include "features.glsl"
#include "mapping.glsl"

layout(set = 0, binding = 0) uniform Resample {
    ResampleUniforms resample;
};
layout(set = 2, binding = 0) uniform sampler2D face_colors;
layout(set = 3, binding = 0) uniform sampler2D face_depths;

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 pixel;

// The direction in the axes of its face: right, up, forward. cube_faces.c has the same order.
vec3 in_face(vec3 d, out int face) {
    vec3 size = abs(d);
    if (size.z >= size.x && size.z >= size.y) {
        face = d.z < 0.0 ? 0 : 1;
        return vec3(d.z < 0.0 ? d.x : -d.x, d.y, size.z);
    }
    if (size.x >= size.y) {
        face = d.x > 0.0 ? 2 : 3;
        return vec3(d.x > 0.0 ? d.z : -d.z, d.y, size.x);
    }
    face = d.y > 0.0 ? 4 : 5;
    return vec3(d.x, d.y > 0.0 ? d.z : -d.z, size.y);
}

void main() {
    vec3 direction;
    vec2 point = mix(resample.window.xw, resample.window.yz, uv);
    bool exists = curved_unmap(int(resample.mapping), point, direction);

    int face;
    vec3 local = in_face(direction, face);
    vec2 at = resample.faces[face].xy * local.xy / local.z + resample.faces[face].zw;
    pixel = exists ? textureLod(face_colors, at, 0.0) : resample.beyond;

    gl_FragDepth = resample.empty_depth;
    if (HAS(DEPTH)) {
        // Faces store near / depth, and 0 where they are empty. It holds at the texel's centre.
        vec2 size = textureSize(face_depths, 0);
        vec2 centre = (floor(at * size) + 0.5) / size;
        vec2 tangents = (centre - resample.faces[face].zw) / resample.faces[face].xy;
        float stored = textureLod(face_depths, centre, 0.0).r;
        float closeness = stored / resample.face_near / length(vec3(tangents, 1.0));
        if (exists && stored > 0.0) {
            gl_FragDepth = clamp(resample.depth_a + resample.depth_b * closeness, 0.0, 1.0);
        }
    }
}
