#include "core/render/simplify.h"

#include "core/render/clusters.h"
#include "core/render/deviation.h"

#include <float.h>
#include <meshoptimizer.h>
#include <string.h>

enum { FEWEST_TO_SIMPLIFY = 96 };
static const double LEVEL_RATIO = 2.2;

// The simplifier reports a mean distance from the planes of a patch. The worst point lies farther
// off, and no margin covers a spike that sinks along its own sides, so this is only where the
// search for a level's error starts. It stands for the points between vertices, which are not
// measured.
static const float ERROR_MARGIN = 1.5F;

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
        last.error = mesh_deviation(mesh, result, kept, last.error);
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
