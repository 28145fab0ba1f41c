#include "scenes/import/gltf_tree.h"

static Vec3 vec3_at(const json_t *node, const char *key, size_t first, double fallback) {
    return (Vec3){element_or(node, key, first, fallback),
                  element_or(node, key, first + 1, fallback),
                  element_or(node, key, first + 2, fallback)};
}

Mat4d gltf_matrix(Vec3 translation, Vec4 rotation, Vec3 scale) {
    const Vec3 q = {rotation.x, rotation.y, rotation.z};
    const double norm = vec4_dot(rotation, rotation);
    const double scales[] = {scale.x, scale.y, scale.z};
    Vec3 columns[3];
    for (int i = 0; i < 3; i++) {
        const Vec3 axis = vec3_axis(i);
        const Vec3 swing = vec3_cross(q, vec3_along(vec3_cross(q, axis), axis, rotation.w));
        columns[i] = vec3_scale(vec3_along(axis, swing, norm > 0 ? 2 / norm : 0), scales[i]);
    }
    return mat4d_multiply(mat4d_move(translation),
                          mat4d_from_axes((Axes){columns[0], columns[1], columns[2]}));
}

static Mat4d local_matrix(const json_t *node) {
    if (json_array_size(json_object_get(node, "matrix")) > 0) {
        const Axes columns = {vec3_at(node, "matrix", 0, 0), vec3_at(node, "matrix", 4, 0),
                              vec3_at(node, "matrix", 8, 0)};
        return mat4d_multiply(mat4d_move(vec3_at(node, "matrix", 12, 0)), mat4d_from_axes(columns));
    }
    const Vec3 q = vec3_at(node, "rotation", 0, 0);
    return gltf_matrix(vec3_at(node, "translation", 0, 0),
                       (Vec4){q.x, q.y, q.z, element_or(node, "rotation", 3, 1)},
                       vec3_at(node, "scale", 0, 1));
}

const json_t *gltf_default_scene(const Gltf *gltf) {
    const json_t *chosen = gltf_item(gltf, "scenes", json_object_get(gltf->root, "scene"));
    return chosen ? chosen : json_array_get(json_object_get(gltf->root, "scenes"), 0);
}

static bool link_nodes(const Gltf *gltf, GltfNode *nodes, size_t count) {
    const json_t *scene = gltf_default_scene(gltf);
    for (size_t i = 0; i < count; i++) {
        nodes[i] = (GltfNode){json_array_get(json_object_get(gltf->root, "nodes"), i), ABSENT,
                              .depth = 1, .shown = !scene};
    }
    const json_t *tops = json_object_get(scene, "nodes");
    for (size_t i = 0; i < json_array_size(tops); i++) {
        const size_t top = whole_number(json_array_get(tops, i));
        if (top >= count) {
            return UNREADABLE(gltf->job, "its scene names a node that does not exist");
        }
        nodes[top].shown = true;
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *children = json_object_get(nodes[i].source, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = whole_number(json_array_get(children, k));
            if (child >= count || nodes[child].parent != ABSENT) {
                return UNREADABLE(gltf->job, "a child of node %zu %s", i,
                                  child >= count ? "does not exist" : "has two parents");
            }
            nodes[child].parent = i;
        }
    }
    return true;
}

// Parents come before their children in `order`, so a node that is never reached is in a cycle.
bool gltf_place_nodes(const Gltf *gltf, GltfNode *nodes) {
    const size_t count = gltf_count(gltf, "nodes");
    if (!link_nodes(gltf, nodes, count)) {
        return false;
    }
    size_t *order = memory_zeroed(count, sizeof *order);
    size_t reached = 0;
    size_t deepest = 0;
    for (size_t i = 0; i < count; i++) {
        if (nodes[i].parent == ABSENT) {
            order[reached++] = i;
        }
    }
    for (size_t next = 0; next < reached; next++) {
        GltfNode *node = &nodes[order[next]];
        node->world = node->local = local_matrix(node->source);
        if (node->parent != ABSENT) {
            const GltfNode *parent = &nodes[node->parent];
            node->world = mat4d_multiply(parent->world, node->local);
            node->depth += parent->depth;
            node->shown |= parent->shown;
        }
        deepest = node->depth;
        const json_t *children = json_object_get(node->source, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            order[reached++] = whole_number(json_array_get(children, k));
        }
    }
    free(order);
    return reached == count ? job_within(gltf->job, LIMIT_DEPTH, deepest)
                            : UNREADABLE(gltf->job, "a node is its own ancestor");
}
