// Counts neighbouring distances whose depths come out equal or in the wrong order. The arithmetic
// is the pipeline's: a float matrix row, a float divide, and rounding to the buffer's format.
#version 450

#include "layouts.h"

layout(local_size_x = CULL_GROUP) in;

layout(set = 1, binding = 0) buffer Counts {
    uvec2 counts[]; // equal and swapped, for each format in the order of enum DepthFormat
};
layout(set = 1, binding = 1) readonly buffer Distances {
    float distances[];
};

layout(push_constant) uniform Job {
    float z_scale, z_offset;     // the projection's depth row
    float to_stored, stored_mid; // the viewport's
    float farther;               // the sign of a step away from the eye
    uint pairs;
};

float stored_depth(float distance) {
    precise float z = z_scale * -distance + z_offset;
    precise float depth = z / distance * to_stored + stored_mid;
    return depth;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= pairs) {
        return;
    }
    vec2 depths = vec2(stored_depth(distances[index]), stored_depth(distances[index + 1]));
    const float LEVELS[3] = float[](0.0, 16777215.0, 65535.0);
    for (uint format = 0; format < 3; format++) {
        precise vec2 kept = format == 0 ? depths : roundEven(clamp(depths, 0.0, 1.0) * LEVELS[format]);
        if (kept.x == kept.y) {
            atomicAdd(counts[format].x, 1);
        } else if ((kept.y > kept.x) != (farther > 0.0)) {
            atomicAdd(counts[format].y, 1);
        }
    }
}
