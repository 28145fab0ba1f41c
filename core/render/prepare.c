#include "core/render/prepare.h"

#include "core/render/clusters.h"
#include "core/render/solidity.h"

#include <float.h>
#include <meshoptimizer.h>
#include <string.h>

// Sorting more triangles than this takes longer than drawing them once.
enum { MOST_FOR_ONE_FRAME = 20000, FEWEST_TO_SIMPLIFY = 96 };
static const double LEVEL_RATIO = 2.2;

// The simplifier reports a mean distance from the planes of a patch. The worst point lies farther
// off, and no margin covers a spike that sinks along its own sides, so this is only where the
// search for a level's error starts. It stands for the points between vertices, which are not
// measured.
static const float ERROR_MARGIN = 1.5F;

// A measured error is at most this factor too large.
static const double ERROR_STEP = 1.04;

// Numbers the vertices in the order of their first use, so that they are read in sequence.
static void order_vertices(Mesh *mesh) {
    mesh->vertices.count =
        meshopt_optimizeVertexFetch(mesh->vertices.items, mesh->indices.items, mesh->indices.count,
                                    mesh->vertices.items, mesh->vertices.count, sizeof(Vertex));
}

static void prepare_mesh(Mesh *mesh, Effort effort) {
    mesh->bounds = box_empty();
    mesh->has_colors = false;
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const Color color = mesh->vertices.items[i].color;
        box_include(&mesh->bounds, vec3_widen(mesh->vertices.items[i].position));
        mesh->has_colors = mesh->has_colors || (color.r & color.g & color.b & color.a) != 255;
    }
    mesh->levels[0] = (Level){.index_count = (uint32_t)mesh->indices.count};
    mesh->level_count = 1;
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        return;
    }
    mesh_find_solidity(mesh);
    if (clusters_pay(mesh->indices.count) &&
        (effort != EFFORT_ONE_FRAME || mesh->indices.count <= 3 * (size_t)MOST_FOR_ONE_FRAME)) {
        clusters_make(mesh, mesh->indices.items, &mesh->levels[0], &mesh->clusters);
        order_vertices(mesh);
    }
}

static void bound_instances(Geometry *geometry, Object *object) {
    const Cylinder shape = cylinder_round(geometry->meshes.items[object->mesh].bounds);
    object->first_batch = geometry->batches.count;
    object->bounds = box_empty();
    for (size_t i = 0; i < object->instance_count; i++) {
        if (i % INSTANCE_BATCH == 0) {
            ARRAY_PUSH(geometry->batches, box_empty());
        }
        const Instance *instance = &geometry->instances.items[object->first_instance + i];
        const Vec3 centre = instance_centre(instance, shape);
        const double across = shape.radius * instance->across;
        const Vec3 half = {across, shape.half_height * instance->upward, across};
        Box *boxes[] = {&geometry->batches.items[geometry->batches.count - 1], &object->bounds};
        for (size_t k = 0; k < COUNT_OF(boxes); k++) {
            box_include(boxes[k], vec3_sub(centre, half));
            box_include(boxes[k], vec3_add(centre, half));
        }
    }
}

void geometry_prepare(Geometry *geometry, Effort effort) {
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        prepare_mesh(&geometry->meshes.items[i], effort);
    }
    for (size_t i = 0; i < geometry->objects.count; i++) {
        Object *object = &geometry->objects.items[i];
        if (object->instance_count > 0) {
            bound_instances(geometry, object);
        } else if (object->mesh != NONE) {
            object->bounds = geometry->meshes.items[object->mesh].bounds;
        }
    }
}

static size_t simplify_once(const Mesh *mesh, uint32_t *result, const uint32_t *source,
                            size_t count, float *error) {
    const float *positions = mesh->vertices.items[0].position;
    const size_t vertices = mesh->vertices.count;
    const size_t wanted = (size_t)((double)count / 3 / LEVEL_RATIO) * 3;
    size_t kept = meshopt_simplify(result, source, count, positions, vertices, sizeof(Vertex),
                                   wanted, FLT_MAX, 0, error);
    if (kept > wanted + wanted / 2 && mesh->material.texture == NONE && !mesh->has_colors) {
        // A faceted mesh is all seams, which the simplifier will not cross. Join them.
        uint32_t *joined = memory_zeroed(count, sizeof *joined);
        meshopt_generateShadowIndexBuffer(joined, source, count, positions, vertices, sizeof(vec3),
                                          sizeof(Vertex));
        kept = meshopt_simplify(result, joined, count, positions, vertices, sizeof(Vertex), wanted,
                                FLT_MAX, 0, error);
        free(joined);
    }
    return kept <= wanted + wanted / 2 ? kept : 0;
}

// Boxes round runs of a level's triangles, whose order keeps neighbours together. Node n holds
// nodes 2n and 2n + 1, and the leaves start at `leaves`.
typedef struct {
    const Vertex *vertices;
    const uint32_t *indices;
    size_t index_count, leaves;
    Box *boxes;
    size_t last_leaf; // where the last search ended, and the next starts
} BoxTree;

enum { LEAF_INDICES = 3 * 4 };

static Vec3 tree_corner(const BoxTree *tree, size_t index) {
    return vec3_widen(tree->vertices[tree->indices[index]].position);
}

static BoxTree tree_of(const Mesh *mesh, const uint32_t *indices, size_t count) {
    BoxTree tree = {mesh->vertices.items, indices, count, .leaves = 1};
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

static bool triangle_reaches(const BoxTree *tree, size_t first, Vec3 point, double reach) {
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

static bool branch_reaches(BoxTree *tree, size_t branch, Vec3 point, double reach) {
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
static bool tree_reaches(BoxTree *tree, Vec3 point, double reach) {
    bool found = branch_reaches(tree, tree->last_leaf, point, reach);
    for (size_t node = tree->last_leaf; !found && node > 1; node /= 2) {
        found = branch_reaches(tree, node ^ 1, point, reach);
    }
    return found;
}

// Raises `error` until every vertex of the full mesh is that near to one of these triangles.
static float measure_error(const Mesh *mesh, const uint32_t *indices, size_t count, double error) {
    const double size = vec3_distance(mesh->bounds.low, mesh->bounds.high);
    BoxTree tree = tree_of(mesh, indices, count);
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

Simplified mesh_simplify(const Mesh *mesh, const _Atomic bool *cancel) {
    Simplified simplified = {0};
    if (mesh->primitive != PRIMITIVE_TRIANGLES || mesh->level_count != 1) {
        return simplified;
    }
    const float scale = meshopt_simplifyScale(mesh->vertices.items[0].position,
                                              mesh->vertices.count, sizeof(Vertex));
    Level last = mesh->levels[0];
    float estimate = 0;
    while (simplified.count < MAX_LEVELS - 1 && last.index_count >= 3 * FEWEST_TO_SIMPLIFY &&
           !(cancel && *cancel)) {
        const size_t start = simplified.indices.count;
        ARRAY_RESERVE(simplified.indices, start + last.index_count);
        uint32_t *result = simplified.indices.items + start;
        float error = 0;
        const size_t kept =
            simplify_once(mesh, result, start ? result - last.index_count : mesh->indices.items,
                          last.index_count, &error);
        if (kept == 0) {
            break;
        }
        // Each level is made from the one before, so its error builds on that one's.
        estimate = hypotf(estimate, ERROR_MARGIN * error * scale);
        last = (Level){.first_index = (uint32_t)(mesh->indices.count + start),
                       .index_count = (uint32_t)kept,
                       .error = fmaxf(last.error, estimate)};
        if (clusters_pay(kept)) {
            clusters_make(mesh, result, &last, &simplified.clusters);
            last.first_cluster += (uint32_t)mesh->clusters.count;
        }
        last.error = measure_error(mesh, result, kept, last.error);
        simplified.indices.count += kept;
        simplified.levels[simplified.count++] = last;
    }
    return simplified;
}

void mesh_adopt(Mesh *mesh, Simplified *simplified) {
    for (size_t i = 0; i < simplified->count; i++) {
        mesh->levels[mesh->level_count++] = simplified->levels[i];
    }
    for (size_t i = 0; i < simplified->clusters.count; i++) {
        ARRAY_PUSH(mesh->clusters, simplified->clusters.items[i]);
    }
    if (simplified->count > 0) {
        mesh->coarse_indices = simplified->indices;
        simplified->indices = (Indices){0};
    }
    simplified_destroy(simplified);
}

void simplified_destroy(Simplified *simplified) {
    free(simplified->indices.items);
    free(simplified->clusters.items);
    memset(simplified, 0, sizeof *simplified);
}

void geometry_simplify(Geometry *geometry) {
    for (size_t i = 0; !geometry->simplified && i < geometry->meshes.count; i++) {
        Simplified simplified = mesh_simplify(&geometry->meshes.items[i], NULL);
        mesh_adopt(&geometry->meshes.items[i], &simplified);
    }
    geometry->simplified = true;
}
