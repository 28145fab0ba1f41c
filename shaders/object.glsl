// The uniforms of the object being drawn.
layout(set = 1, binding = 0) uniform Object {
    ObjectUniforms object;
};
