#include "core/render/deviation.h"

#include <float.h>

// A measured error is at most this factor too large.
static const double ERROR_STEP = 1.04;

// Boxes round runs of a level's triangles, whose order keeps neighbours together. Node n holds
// nodes 2n and 2n + 1, and the leaves start at `leaves`.
typedef struct {
    const Vertex *vertices;
    const uint32_t *indices;
    size_t index_count, leaves;
    Box *boxes;
    size_t last_leaf; // where the last search ended, and the next starts
} RunTree;

enum { LEAF_INDICES = 3 * 4 };

static Vec3 tree_corner(const RunTree *tree, size_t index) {
    return vec3_widen(tree->vertices[tree->indices[index]].position);
}

static RunTree tree_of(const Mesh *mesh, const uint32_t *indices, size_t count) {
    RunTree tree = {mesh->vertices.items, indices, count, .leaves = 1};
    while (tree.leaves * LEAF_INDICES < count) {
        tree.leaves *= 2;
    }
    tree.last_leaf = tree.leaves;
    tree.boxes = memory_zeroed(2 * tree.leaves, sizeof *tree.boxes);
    for (size_t node = 2 * tree.leaves - 1; node > 0; node--) {
        Box box = box_empty();
        if (node >= tree.leaves) {
            const size_t first = (node - tree.leaves) * LEAF_INDICES;
            for (size_t i = first; i < first + LEAF_INDICES && i < count; i++) {
                box_include(&box, tree_corner(&tree, i));
            }
        } else {
            const Box second = tree.boxes[2 * node + 1];
            box = tree.boxes[2 * node];
            if (second.low.x <= second.high.x) {
                box_include(&box, second.low);
                box_include(&box, second.high);
            }
        }
        tree.boxes[node] = box;
    }
    return tree;
}

static bool box_reaches(const Box *box, Vec3 p, double reach) {
    return p.x >= box->low.x - reach && p.x <= box->high.x + reach && p.y >= box->low.y - reach &&
           p.y <= box->high.y + reach && p.z >= box->low.z - reach && p.z <= box->high.z + reach;
}

static bool triangle_reaches(const RunTree *tree, size_t first, Vec3 point, double reach) {
    Vec3 to[3];
    for (size_t k = 0; k < 3; k++) {
        to[k] = vec3_sub(tree_corner(tree, first + k), point);
    }
    const Vec3 normal = vec3_cross(vec3_sub(to[1], to[0]), vec3_sub(to[2], to[0]));
    const double height = vec3_dot(normal, to[0]);
    if (height * height > reach * reach * vec3_dot(normal, normal)) {
        return false;
    }
    // The nearest point is straight below, or on an edge that has the point on its outer side.
    bool over = true;
    for (size_t k = 0; k < 3; k++) {
        const Vec3 edge = vec3_sub(to[(k + 1) % 3], to[k]);
        if (vec3_dot(vec3_cross(to[k], edge), normal) <= 0) {
            const double along = -vec3_dot(to[k], edge) / (vec3_dot(edge, edge) + DBL_MIN);
            const Vec3 gap = vec3_along(to[k], edge, along < 0 ? 0 : (along > 1 ? 1 : along));
            if (vec3_dot(gap, gap) <= reach * reach) {
                return true;
            }
            over = false;
        }
    }
    return over;
}

static bool branch_reaches(RunTree *tree, size_t branch, Vec3 point, double reach) {
    size_t pending[64];
    pending[0] = branch;
    for (size_t depth = 1; depth > 0;) {
        const size_t node = pending[--depth];
        if (!box_reaches(&tree->boxes[node], point, reach)) {
            continue;
        }
        if (node < tree->leaves) {
            pending[depth++] = 2 * node + 1;
            pending[depth++] = 2 * node;
            continue;
        }
        const size_t first = (node - tree->leaves) * LEAF_INDICES;
        for (size_t i = first; i < first + LEAF_INDICES && i < tree->index_count; i += 3) {
            if (triangle_reaches(tree, i, point, reach)) {
                tree->last_leaf = node;
                return true;
            }
        }
    }
    return false;
}

// Climbs from the last leaf, since one vertex is mostly beside the one before.
static bool tree_reaches(RunTree *tree, Vec3 point, double reach) {
    bool found = branch_reaches(tree, tree->last_leaf, point, reach);
    for (size_t node = tree->last_leaf; !found && node > 1; node /= 2) {
        found = branch_reaches(tree, node ^ 1, point, reach);
    }
    return found;
}

float mesh_deviation(const Mesh *mesh, const uint32_t *indices, size_t count, double error) {
    const double size = vec3_distance(mesh->bounds.low, mesh->bounds.high);
    RunTree tree = tree_of(mesh, indices, count);
    bool *settled = memory_zeroed(mesh->vertices.count, sizeof *settled);
    for (size_t i = 0; i < count; i++) {
        settled[indices[i]] = true;
    }
    error = fmax(error, 1e-7 * size);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t vertex = mesh->indices.items[i];
        while (!settled[vertex] && error < size &&
               !tree_reaches(&tree, vec3_widen(mesh->vertices.items[vertex].position), error)) {
            error *= ERROR_STEP;
        }
        settled[vertex] = true;
    }
    free(settled);
    free(tree.boxes);
    return (float)error;
}
