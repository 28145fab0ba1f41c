#include "core/render/clusters.h"

#include <meshoptimizer.h>

// The most that meshoptimizer and a software driver's vertex cache take in one piece.
enum { MOST_VERTICES = 255, MOST_TRIANGLES = 340, FEWEST_TO_CLUSTER = 4000 };

// How much a patch favours facing one way over being compact.
static const float CONE_WEIGHT = 0.7F;

bool clusters_pay(size_t index_count) {
    return index_count >= 3 * (size_t)FEWEST_TO_CLUSTER;
}

void clusters_make(const Mesh *mesh, uint32_t *indices, Level *level, Clusters *clusters) {
    const float *positions = mesh->vertices.items[0].position;
    const size_t vertex_count = mesh->vertices.count;
    const size_t most =
        meshopt_buildMeshletsBound(level->index_count, MOST_VERTICES, MOST_TRIANGLES);
    struct meshopt_Meshlet *patches = memory_zeroed(most, sizeof *patches);
    uint32_t *vertices = memory_zeroed(most * MOST_VERTICES, sizeof *vertices);
    unsigned char *corners = memory_zeroed(most * MOST_TRIANGLES, 3);
    const size_t count = meshopt_buildMeshlets(
        patches, vertices, corners, indices, level->index_count, positions, vertex_count,
        sizeof(Vertex), MOST_VERTICES, MOST_TRIANGLES, CONE_WEIGHT);
    level->first_cluster = (uint32_t)clusters->count;
    level->cluster_count = (uint32_t)count;
    uint32_t written = 0;
    for (size_t i = 0; i < count; i++) {
        const struct meshopt_Meshlet *patch = &patches[i];
        const uint32_t size = 3 * patch->triangle_count;
        uint32_t *own = indices + written;
        for (uint32_t k = 0; k < size; k++) {
            own[k] = corners[patch->triangle_offset + k];
        }
        meshopt_optimizeVertexCache(own, own, size, patch->vertex_count);
        for (uint32_t k = 0; k < size; k++) {
            own[k] = vertices[patch->vertex_offset + own[k]];
        }
        const struct meshopt_Bounds b =
            meshopt_computeClusterBounds(own, size, positions, vertex_count, sizeof(Vertex));
        // A cutoff of 1 is meshoptimizer's word for normals too spread to have a cone.
        const float cutoff = b.cone_cutoff < 1 ? b.cone_cutoff : 2;
        ARRAY_PUSH(*clusters, (Cluster){{b.center[0], b.center[1], b.center[2], b.radius * 1.001F},
                                        {b.cone_axis[0], b.cone_axis[1], b.cone_axis[2], cutoff},
                                        .first_index = level->first_index + written,
                                        .index_count = size});
        written += size;
    }
    free(patches);
    free(vertices);
    free(corners);
}
