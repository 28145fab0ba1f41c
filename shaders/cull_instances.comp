// Copies each instance that can be seen into the list for its level of detail, and counts it.
#version 450
#include "culling.glsl"

// Bits, since the colour's four bytes need not be a float that survives a copy.
struct Instance {
    uvec4 place, shape;
};

layout(set = 1, binding = 2) readonly buffer Instances {
    Instance instances[];
};
layout(set = 1, binding = 3) writeonly buffer Lists {
    Instance lists[];
};

layout(push_constant) uniform Job {
    uint first_instance, count, first_command, first_listed, list_size;
};

void main() {
    if (gl_GlobalInvocationID.x >= count) {
        return;
    }
    Instance instance = instances[first_instance + gl_GlobalInvocationID.x];
    vec4 place = uintBitsToFloat(instance.place);
    vec3 shape = uintBitsToFloat(instance.shape.xyz);
    float scale = max(place.w, shape.z);

    // The mesh's sphere is centred on its y axis, so the turn does not move it.
    vec4 centre = vec4(place.x, place.y + cull.mesh_middle * shape.z, place.z, 1.0);
    float radius = length(vec2(cull.mesh_radius, cull.mesh_half_height) * vec2(place.w, shape.z));
    bool kept = MARGIN(cull.inspected, centre) >= -radius;
    if (MARGIN(cull.own, centre) < -radius || (!kept && !HAS(LIST_CULLED))) {
        return;
    }
    float nearest = dot(cull.depth_row, centre) - radius * cull.perspective;
    uint list = uint(nearest >= cull.level_1_from * scale) + uint(nearest >= cull.level_2_from * scale);
    list = kept ? list : INSTANCE_LISTS - 1;
    uint slot = atomicAdd(commands[first_command + list].instance_count, 1);
    lists[first_listed + list * list_size + slot] = instance;
}
