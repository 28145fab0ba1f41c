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
layout(location = 1) flat in vec4 window;
layout(location = 2) flat in vec4 beyond;
layout(location = 3) flat in vec4 faces[6];

layout(location = 0) out vec4 pixel;

// The direction in the axes of its face: right, up, forward. cube_faces.c has the same order.
vec3 in_face(vec3 d, out vec4 face) {
    vec3 size = abs(d);
    bvec3 positive = greaterThan(d, vec3(0.0));
    bool along_z = size.z >= max(size.x, size.y);
    bool along_x = size.x >= size.y;
    face = mix(mix(faces[5], faces[4], bvec4(positive.y)), mix(faces[3], faces[2], bvec4(positive.x)), bvec4(along_x));
    face = mix(face, mix(faces[0], faces[1], bvec4(positive.z)), bvec4(along_z));
    vec3 local = mix(vec3(d.x, mix(-d.z, d.z, positive.y), size.y), vec3(mix(-d.z, d.z, positive.x), d.y, size.x), bvec3(along_x));
    return mix(local, vec3(mix(d.x, -d.x, positive.z), d.y, size.z), bvec3(along_z));
}

void main() {
    vec3 direction;
    int mapping = HAS(FISHEYE) ? SHADER_FISHEYE : int(resample.mapping);
    bool exists = curved_unmap(mapping, mix(window.xw, window.yz, uv), direction);

    vec4 face;
    vec3 local = in_face(direction, face);
    vec2 at = face.xy * local.xy / local.z + face.zw;
    pixel = mix(beyond, textureLod(face_colors, at, 0.0), bvec4(exists));

    if (HAS(DEPTH)) {
        // Faces store near / depth, and 0 where they are empty. It holds at the texel's centre.
        vec2 size = textureSize(face_depths, 0);
        vec2 centre = (floor(at * size) + 0.5) / size;
        vec2 tangents = (centre - face.zw) / face.xy;
        float stored = textureLod(face_depths, centre, 0.0).r;
        float closeness = stored / resample.face_near / length(vec3(tangents, 1.0));
        float depth = clamp(resample.depth_a + resample.depth_b * closeness, 0.0, 1.0);
        gl_FragDepth = exists && stored > 0.0 ? depth : resample.empty_depth;
    }
}
