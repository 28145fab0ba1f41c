#include "core/render/solidity.h"

#include <meshoptimizer.h>

// Every edge is crossed as often one way as the other if these scrambled terms cancel.
static bool edges_pair_up(const uint32_t *corners, size_t count) {
    uint64_t balance = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t from = corners[i];
        const uint64_t to = corners[i % 3 == 2 ? i - 2 : i + 1];
        uint64_t bits = (from < to ? from << 32 | to : to << 32 | from) * 0x9e3779b97f4a7c15U;
        bits = (bits ^ bits >> 32) * 0xbf58476d1ce4e5b9U;
        bits ^= bits >> 29;
        balance += (uint64_t)((from < to) - (from > to)) * bits;
    }
    return balance == 0;
}

static uint32_t shell_of(uint32_t *parents, uint32_t vertex) {
    while (parents[vertex] != vertex) {
        vertex = parents[vertex] = parents[parents[vertex]];
    }
    return vertex;
}

static Vec3 corner_at(const Mesh *mesh, uint32_t vertex, Vec3 origin) {
    return vec3_sub(vec3_widen(mesh->vertices.items[vertex].position), origin);
}

// The sign that the volumes of all shells share, or 0.
static Solidity shared_winding(const Mesh *mesh, const uint32_t *corners) {
    const size_t vertices = mesh->vertices.count;
    uint32_t *parents = memory_zeroed(vertices, sizeof *parents);
    double *volumes = memory_zeroed(vertices, sizeof *volumes);
    for (uint32_t i = 0; i < vertices; i++) {
        parents[i] = i;
    }
    for (size_t i = 0; i < mesh->indices.count; i++) {
        parents[shell_of(parents, corners[i])] = shell_of(parents, corners[i - i % 3]);
    }
    const Vec3 middle = box_centre(mesh->bounds);
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        volumes[shell_of(parents, corners[i])] +=
            vec3_dot(corner_at(mesh, corners[i], middle),
                     vec3_cross(corner_at(mesh, corners[i + 1], middle),
                                corner_at(mesh, corners[i + 2], middle)));
    }
    bool any[2] = {false, false};
    for (size_t i = 0; i < vertices; i++) {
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
            if (mesh->solidity *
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
    mesh->normals_outward = mesh->solidity != SOLID_NOT && normals_face_out(mesh);
    free(corners);
}
