#include "core/render/prepare.h"

#include "core/render/clusters.h"
#include "core/render/solidity.h"

#include <float.h>
#include <meshoptimizer.h>
#include <string.h>

// Sorting more triangles than this takes longer than drawing them once.
enum { MOST_FOR_ONE_FRAME = 20000, FEWEST_TO_SIMPLIFY = 96 };
static const double LEVEL_RATIO = 2.4;

// The simplifier reports a mean over a patch, and the worst point of the patch lies farther off.
static const float ERROR_MARGIN = 2;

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
    if (mesh->primitive != PRIMITIVE_TRIANGLES ||
        (effort == EFFORT_ONE_FRAME && mesh->indices.count > 3 * (size_t)MOST_FOR_ONE_FRAME)) {
        return;
    }
    mesh_find_solidity(mesh);
    if (clusters_pay(mesh->indices.count)) {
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

Simplified mesh_simplify(const Mesh *mesh, const _Atomic bool *cancel) {
    Simplified simplified = {0};
    if (mesh->primitive != PRIMITIVE_TRIANGLES || mesh->level_count != 1) {
        return simplified;
    }
    const float scale = meshopt_simplifyScale(mesh->vertices.items[0].position,
                                              mesh->vertices.count, sizeof(Vertex));
    Level last = mesh->levels[0];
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
        last = (Level){.first_index = (uint32_t)(mesh->indices.count + start),
                       .index_count = (uint32_t)kept,
                       .error = hypotf(last.error, ERROR_MARGIN * error * scale)};
        if (clusters_pay(kept)) {
            clusters_make(mesh, result, &last, &simplified.clusters);
            last.first_cluster += (uint32_t)mesh->clusters.count;
        }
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
