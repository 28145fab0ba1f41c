#include "core/render/clusters.h"

#include <meshoptimizer.h>
#include <string.h>

// A software driver shares vertices only within runs of about this many triangles.
enum { MOST_TRIANGLES = 336, FEWEST_TO_CLUSTER = 4000, DIMENSIONS = 6 };

// When a patch is split, a difference of 1 between normals counts like this many patch widths.
static const double NORMAL_WEIGHT = 3;

// Where a triangle is, then which way it faces.
typedef struct {
    float at[DIMENSIONS];
    uint32_t triangle;
} TriangleKey;

typedef struct {
    size_t first, count;
} Run;

bool clusters_pay(size_t index_count) {
    return index_count >= 3 * (size_t)FEWEST_TO_CLUSTER;
}

static TriangleKey *triangle_keys(const Mesh *mesh, const uint32_t *indices, size_t count) {
    TriangleKey *keys = memory_zeroed(count, sizeof *keys);
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        Vec3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = vec3_widen(mesh->vertices.items[indices[3 * i + k]].position);
        }
        const Vec3 cross =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        const vec3s middle =
            vec3_narrow(vec3_mix(corners[0], vec3_mix(corners[1], corners[2], 0.5), 2.0 / 3));
        const vec3s normal = vec3_narrow(vec3_unit(cross));
        keys[i] = (TriangleKey){{middle.x, middle.y, middle.z, normal.x, normal.y, normal.z},
                                (uint32_t)i};
        area += vec3_length(cross) / 2;
    }
    const float weight = (float)(NORMAL_WEIGHT * sqrt(area / (double)count * MOST_TRIANGLES));
    for (size_t i = 0; i < count; i++) {
        glm_vec3_scale(&keys[i].at[3], weight, &keys[i].at[3]);
    }
    return keys;
}

// Judged from a few dozen of the spots.
static int widest_dimension(const TriangleKey *keys, size_t count) {
    const size_t stride = count / 61 + 1;
    double spreads[DIMENSIONS];
    int widest = 0;
    for (int d = 0; d < DIMENSIONS; d++) {
        double moments[3] = {0, 0, 0};
        for (size_t i = 0; i < count; i += stride) {
            const double offset = keys[i].at[d] - keys[0].at[d];
            moments[0]++;
            moments[1] += offset;
            moments[2] += offset * offset;
        }
        spreads[d] = moments[2] - moments[1] * moments[1] / moments[0];
        widest = spreads[d] > spreads[widest] ? d : widest;
    }
    return widest;
}

// Hoare's selection: afterwards the first `rank` spots are the lowest along the dimension.
static void select_lowest(TriangleKey *keys, size_t count, size_t rank, int d) {
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    while (low < high) {
        const float pivot = keys[rank].at[d];
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (keys[i].at[d] < pivot) {
                i++;
            }
            while (keys[j].at[d] > pivot) {
                j--;
            }
            if (i <= j) {
                const TriangleKey kept = keys[i];
                keys[i++] = keys[j];
                keys[j--] = kept;
            }
        }
        low = j < (ptrdiff_t)rank ? i : low;
        high = (ptrdiff_t)rank < i ? j : high;
    }
}

// meshoptimizer's work grows with the vertex count, so each patch is given numbers of its own.
static void order_for_cache(uint32_t *indices, size_t count, uint32_t *scratch) {
    uint32_t originals[3 * MOST_TRIANGLES];
    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        if (scratch[indices[i]] == 0) {
            originals[distinct] = indices[i];
            scratch[indices[i]] = ++distinct;
        }
        indices[i] = scratch[indices[i]] - 1;
    }
    meshopt_optimizeVertexCache(indices, indices, count, distinct);
    for (size_t i = 0; i < count; i++) {
        indices[i] = originals[indices[i]];
        scratch[indices[i]] = 0;
    }
}

static Cluster bound_patch(const Mesh *mesh, const uint32_t *indices, size_t count) {
    const struct meshopt_Bounds b = meshopt_computeClusterBounds(
        indices, count, mesh->vertices.items[0].position, mesh->vertices.count, sizeof(Vertex));
    // A cutoff of 1 is meshoptimizer's word for normals too spread to have a cone.
    return (Cluster){
        {b.center[0], b.center[1], b.center[2], b.radius * 1.001F},
        {b.cone_axis[0], b.cone_axis[1], b.cone_axis[2], b.cone_cutoff < 1 ? b.cone_cutoff : 2},
        .index_count = (uint32_t)count};
}

// A k-d tree over place and normal. meshoptimizer's own meshlets take far longer to build, and on
// regular grids they grow into strips whose cones are too wide to cull.
void clusters_make(const Mesh *mesh, uint32_t *indices, Level *level, Clusters *clusters) {
    const size_t triangles = level->index_count / 3;
    TriangleKey *keys = triangle_keys(mesh, indices, triangles);
    uint32_t *original = memory_copy(indices, level->index_count * sizeof *indices);
    uint32_t *scratch = memory_zeroed(mesh->vertices.count, sizeof *scratch);
    level->first_cluster = (uint32_t)clusters->count;
    Run pending[64] = {{0, triangles}};
    for (size_t depth = 1; depth > 0;) {
        const Run run = pending[--depth];
        if (run.count > MOST_TRIANGLES) {
            // Split at a whole number of patches, so that nearly all are full.
            const size_t half =
                (run.count + MOST_TRIANGLES - 1) / MOST_TRIANGLES / 2 * MOST_TRIANGLES;
            select_lowest(keys + run.first, run.count, half,
                          widest_dimension(keys + run.first, run.count));
            pending[depth++] = (Run){run.first + half, run.count - half};
            pending[depth++] = (Run){run.first, half};
            continue;
        }
        uint32_t *own = indices + 3 * run.first;
        for (size_t i = 0; i < run.count; i++) {
            memcpy(own + 3 * i, original + 3 * (size_t)keys[run.first + i].triangle,
                   3 * sizeof *own);
        }
        order_for_cache(own, 3 * run.count, scratch);
        Cluster cluster = bound_patch(mesh, own, 3 * run.count);
        cluster.first_index = level->first_index + 3 * (uint32_t)run.first;
        ARRAY_PUSH(*clusters, cluster);
    }
    level->cluster_count = (uint32_t)clusters->count - level->first_cluster;
    free(keys);
    free(original);
    free(scratch);
}
