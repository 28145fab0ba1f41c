#include "core/render/solidity.h"

#include <meshoptimizer.h>

// Every edge is crossed as often one way as the other if these scrambled terms cancel.
static bool edges_pair_up(const uint32_t *corners, size_t count) {
    uint64_t balance = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t from = corners[i];
        const uint64_t to = corners[corner_after(i, 1)];
        uint64_t bits = (from < to ? from << 32 | to : to << 32 | from) * 0x9e3779b97f4a7c15U;
        bits = (bits ^ bits >> 32) * 0xbf58476d1ce4e5b9U;
        bits ^= bits >> 29;
        balance += (uint64_t)((from < to) - (from > to)) * bits;
    }
    return balance == 0;
}

// Joins triangles across their edges. Shells that only touch at a corner stay apart, since one of
// them may be inside out. Returns a parent for each triangle.
static uint32_t *join_shells(const uint32_t *corners, size_t count, size_t vertices) {
    // Each edge is listed at its lower vertex. Links count from 1, so that 0 ends a list.
    uint32_t *lists = memory_zeroed(vertices, sizeof *lists);
    uint32_t *links = memory_zeroed(count, sizeof *links);
    uint32_t *parents = memory_zeroed(count / 3, sizeof *parents);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t to = corners[corner_after(i, 1)];
        const uint32_t lower = corners[i] < to ? corners[i] : to;
        links[i] = lists[lower];
        lists[lower] = i + 1;
        parents[i / 3] = i / 3;
    }
    // The last edge that was seen to end at each higher vertex.
    uint32_t *seen = memory_zeroed(vertices, sizeof *seen);
    for (uint32_t lower = 0; lower < vertices; lower++) {
        for (uint32_t link = lists[lower]; link; link = links[link - 1]) {
            const uint32_t higher = corners[link - 1] ^ corners[corner_after(link - 1, 1)] ^ lower;
            const uint32_t twin = seen[higher];
            if (twin && higher != lower &&
                (corners[twin - 1] ^ corners[corner_after(twin - 1, 1)] ^ higher) == lower) {
                parents[group_of(parents, (link - 1) / 3)] = group_of(parents, (twin - 1) / 3);
            }
            seen[higher] = link;
        }
    }
    free(lists);
    free(links);
    free(seen);
    return parents;
}

static Vec3 corner_at(const Mesh *mesh, uint32_t vertex, Vec3 origin) {
    return vec3_sub(vec3_widen(mesh->vertices.items[vertex].position), origin);
}

// The sign that the volumes of all shells share, or 0.
static Solidity shared_winding(const Mesh *mesh, const uint32_t *corners) {
    const size_t triangles = mesh->indices.count / 3;
    uint32_t *parents = join_shells(corners, mesh->indices.count, mesh->vertices.count);
    double *volumes = memory_zeroed(triangles, sizeof *volumes);
    const Vec3 middle = box_centre(mesh->bounds);
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        volumes[group_of(parents, (uint32_t)(i / 3))] +=
            vec3_dot(corner_at(mesh, corners[i], middle),
                     vec3_cross(corner_at(mesh, corners[i + 1], middle),
                                corner_at(mesh, corners[i + 2], middle)));
    }
    bool any[2] = {false, false};
    for (size_t i = 0; i < triangles; i++) {
        any[0] = any[0] || volumes[i] < 0;
        any[1] = any[1] || volumes[i] > 0;
    }
    free(parents);
    free(volumes);
    return (Solidity)(any[1] - any[0]);
}

// Whether no normal points into the solid, so that none would be turned round for lighting.
static bool normals_face_out(const Mesh *mesh) {
    const uint32_t *indices = mesh->indices.items;
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const Vec3 first = vec3_widen(mesh->vertices.items[indices[i]].position);
        const Vec3 face = vec3_cross(corner_at(mesh, indices[i + 1], first),
                                     corner_at(mesh, indices[i + 2], first));
        for (size_t k = 0; k < 3; k++) {
            if (mesh_outside(mesh) *
                    vec3_dot(face, vec3_widen(mesh->vertices.items[indices[i + k]].normal)) <
                0) {
                return false;
            }
        }
    }
    return true;
}

void mesh_find_solidity(Mesh *mesh) {
    // Vertices that differ only in normal or colour are one corner of the solid.
    uint32_t *corners = memory_zeroed(mesh->indices.count, sizeof *corners);
    meshopt_generateShadowIndexBuffer(corners, mesh->indices.items, mesh->indices.count,
                                      mesh->vertices.items, mesh->vertices.count, sizeof(vec3),
                                      sizeof(Vertex));
    const bool closed =
        mesh->material.alpha_cutoff == 0 && edges_pair_up(corners, mesh->indices.count);
    mesh->solidity = closed ? shared_winding(mesh, corners) : SOLID_NOT;
    mesh->normals_outward = mesh_outside(mesh) != 0 && normals_face_out(mesh);
    free(corners);
}
