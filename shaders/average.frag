// Passes on one picture through the lens; blending folds it into the running mean.
#version 450

layout(set = 2, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 pixel;

void main() {
    pixel = texelFetch(picture, ivec2(uv * textureSize(picture, 0)), 0);
}
