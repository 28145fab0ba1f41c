#version 450
layout(set = 0, binding = 0) uniform Camera { // the matrices of camera.c, just as cglm stores them
    mat4 view;
    mat4 projection;
};
layout(location = 0) in vec3 position; // in the world

void main() { // the GPU then clips, divides by w and applies the viewport
    gl_Position = projection * view * vec4(position, 1.0);
}
