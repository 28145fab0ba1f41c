// One triangle over the whole viewport. It passes on the uniforms that every pixel needs, since
// lavapipe checks bounds at each one that a pixel reads.
#version 450
#include "features.glsl"

layout(set = 0, binding = 0) uniform Resample {
    ResampleUniforms resample;
};

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec4 window;
layout(location = 2) flat out vec4 beyond;
layout(location = 3) flat out vec4 faces[6];

void main() {
    uv = vec2((gl_VertexIndex & 1) * 2, gl_VertexIndex & 2);
    gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
    window = resample.window;
    beyond = resample.beyond;
    faces = resample.faces;
}
