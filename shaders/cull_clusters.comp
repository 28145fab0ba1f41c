// Writes a draw command for each cluster of a mesh, which is empty unless the cluster can be seen.
#version 450
#include "culling.glsl"

struct Cluster {
    vec4 sphere;
    vec4 cone; // the mean normal; the sine of the widest angle from it, or above 1 for no cone
    uvec4 indices;
};

layout(set = 1, binding = 1) readonly buffer Clusters {
    Cluster clusters[];
};

layout(push_constant) uniform Job {
    uint first_cluster, count, first_command, first_index;
    int vertex_offset;
};

bool faces_away(Cluster cluster) {
    vec3 sight = cluster.sphere.xyz * cull.eye.w - cull.eye.xyz;
    // The sphere's radius widens the bundle of lines of sight, unless they are parallel.
    return cull.cone_sign * dot(sight, cluster.cone.xyz) >
           cluster.cone.w * length(sight) + cluster.sphere.w * cull.eye.w;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= count) {
        return;
    }
    Cluster cluster = clusters[first_cluster + index];
    vec4 centre = vec4(cluster.sphere.xyz, 1.0);
    bool visible = MARGIN(cull.own, centre) >= -cluster.sphere.w;
    bool kept = MARGIN(cull.inspected, centre) >= -cluster.sphere.w && !faces_away(cluster);

    DrawCommand command = DrawCommand(0, 1, first_index + cluster.indices.x, vertex_offset, 0);
    command.index_count = visible && kept ? cluster.indices.y : 0;
    commands[first_command + index] = command;
    if (HAS(LIST_CULLED)) {
        command.index_count = visible && !kept ? cluster.indices.y : 0;
        commands[first_command + count + index] = command;
    }
}
