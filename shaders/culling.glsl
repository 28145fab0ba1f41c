// What the two culling shaders share.
#include "features.glsl"

layout(local_size_x = CULL_GROUP) in;

struct DrawCommand {
    uint index_count, instance_count, first_index;
    int vertex_offset;
    uint first_instance;
};

layout(set = 0, binding = 0) uniform Cull {
    CullUniforms cull;
};
layout(set = 1, binding = 0) buffer Commands {
    DrawCommand commands[];
};

// How far a point is inside all six planes; negative outside.
#define MARGIN(planes, point)                                                                      \
    min(min(min(dot(planes[0], point), dot(planes[1], point)),                                     \
            min(dot(planes[2], point), dot(planes[3], point))),                                    \
        min(dot(planes[4], point), dot(planes[5], point)))
