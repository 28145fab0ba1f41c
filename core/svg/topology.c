#include "core/svg/topology.h"

#include "core/render/solidity.h"

#include <string.h>

typedef struct {
    float position[3];
    uint32_t vertex;
} Located;

typedef struct {
    uint32_t low, high; // welded vertices
    uint32_t index;
    int direction;
} HalfEdge;

static int by_position(const void *a, const void *b) {
    return memcmp(a, b, sizeof(float[3]));
}

static int by_ends(const void *a, const void *b) {
    const HalfEdge *x = a;
    const HalfEdge *y = b;
    if (x->low != y->low) {
        return x->low < y->low ? -1 : 1;
    }
    if (x->high != y->high) {
        return x->high < y->high ? -1 : 1;
    }
    return (x->index > y->index) - (x->index < y->index);
}

// For each vertex, the one that stands for all at its place.
static uint32_t *weld(const Mesh *mesh) {
    const size_t count = mesh->vertices.count;
    Located *sorted = memory_zeroed(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++) {
        // Adding zero turns -0 into 0.
        const float *at = mesh->vertices.items[i].position;
        sorted[i] = (Located){{at[0] + 0.0F, at[1] + 0.0F, at[2] + 0.0F}, (uint32_t)i};
    }
    qsort(sorted, count, sizeof *sorted, by_position);
    uint32_t *welded = memory_zeroed(count, sizeof *welded);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = by_position(&sorted[first], &sorted[i]) == 0 ? first : i;
        welded[sorted[i].vertex] = sorted[first].vertex;
    }
    free(sorted);
    return welded;
}

static HalfEdge *sorted_half_edges(const Mesh *mesh) {
    const size_t count = mesh->indices.count;
    uint32_t *welded = weld(mesh);
    HalfEdge *edges = memory_zeroed(count, sizeof *edges);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t a = welded[mesh->indices.items[i]];
        const uint32_t b = welded[mesh->indices.items[corner_after(i, 1)]];
        edges[i] = (HalfEdge){a < b ? a : b, a < b ? b : a, i, (a < b) - (a > b)};
    }
    free(welded);
    qsort(edges, count, sizeof *edges, by_ends);
    return edges;
}

Topology topology_of(const Mesh *mesh) {
    const size_t count = mesh->indices.count;
    const size_t triangles = count / 3;
    const Topology topology = {memory_zeroed(count, sizeof *topology.across),
                               memory_zeroed(triangles, sizeof *topology.closed)};
    HalfEdge *edges = sorted_half_edges(mesh);
    uint32_t *parents = memory_zeroed(triangles, sizeof *parents);
    bool *open = memory_zeroed(triangles, sizeof *open);
    for (uint32_t i = 0; i < triangles; i++) {
        parents[i] = i;
    }
    for (size_t i = 0, end = 0; i < count; i = end) {
        const HalfEdge first = edges[i];
        const uint32_t root = group_of(parents, first.index / 3);
        int balance = 0;
        for (; end < count && edges[end].low == first.low && edges[end].high == first.high; end++) {
            const uint32_t joined = group_of(parents, edges[end].index / 3);
            parents[joined] = root;
            open[root] |= open[joined];
            balance += edges[end].direction;
            topology.across[edges[end].index] = SHARED_EARLIER;
        }
        open[root] |= balance != 0;
        const uint32_t other = edges[end - 1].index;
        topology.across[first.index] =
            end - i == 2 ? (int64_t)corner_after(other, 2) : NO_NEIGHBOUR;
    }
    for (uint32_t i = 0; i < triangles; i++) {
        topology.closed[i] = !open[group_of(parents, i)];
    }
    free(open);
    free(parents);
    free(edges);
    return topology;
}

void topology_destroy(Topology *topology) {
    free(topology->across);
    free(topology->closed);
    *topology = (Topology){0};
}
