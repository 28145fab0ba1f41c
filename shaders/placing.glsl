// From a mesh's own space to the world, for the vertex shaders that draw meshes.
#include "object.glsl"

// One of many copies of the mesh within its object.
layout(location = 4) in vec4 instance_place; // position; scale across
layout(location = 5) in vec3 instance_shape; // cosine and sine of its turn about y; scale upward

vec3 turn_with_instance(vec3 v) {
    return vec3(instance_shape.x * v.x + instance_shape.y * v.z, v.y,
                instance_shape.x * v.z - instance_shape.y * v.x);
}

vec3 instance_scale() {
    return vec3(instance_place.w, instance_shape.z, instance_place.w);
}

vec4 to_world(vec3 position) {
    if (HAS(INSTANCES)) {
        vec3 placed = instance_place.xyz + turn_with_instance(position * instance_scale());
        position = HAS(MORPH) ? mix(position, placed, tile.placement) : placed;
    }
    return object.model * vec4(position, 1.0);
}

vec3 normal_to_world(vec3 normal) {
    return mat3(object.normals) *
           (HAS(INSTANCES) ? turn_with_instance(normal / instance_scale()) : normal);
}

// The hardware cuts each triangle where one of these distances passes through zero.
void set_clip_distances(vec4 world) {
#ifdef CLIPPED
    gl_ClipDistance[0] = dot(tile.clip_planes[0], world);
    gl_ClipDistance[1] = dot(tile.clip_planes[1], world);
    gl_ClipDistance[2] = dot(tile.clip_planes[2], world);
    gl_ClipDistance[3] = dot(tile.clip_planes[3], world);
    gl_ClipDistance[4] = dot(tile.clip_planes[4], world);
    gl_ClipDistance[5] = dot(tile.clip_planes[5], world);
    gl_ClipDistance[6] = dot(tile.clip_planes[6], world);
    gl_ClipDistance[7] = dot(tile.clip_planes[7], world);
#endif
}
