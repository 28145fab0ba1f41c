#include "scenes/mesh_tools.h"

#include <string.h>

// Round a vertex with more triangles than this, comparing every pair would take too long.
enum { BUSIEST_VERTEX = 256 };

// How many vertices ahead the table is fetched into the cache.
enum { LOOK_AHEAD = 16 };

static inline size_t hash_of(const Vertex *vertex, size_t size) {
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, (const char *)vertex + at, sizeof word);
        hash = ((hash << 23 | hash >> 41) ^ word) * 0x9e3779b97f4a7c15U;
    }
    return (size_t)(hash >> 32);
}

// For each vertex, the first one whose first `size` bytes agree with its own.
static inline uint32_t *find_twins(const Mesh *mesh, size_t size) {
    const Vertex *vertices = mesh->vertices.items;
    const size_t count = mesh->vertices.count;
    // A slot holds an index plus one, under as many bits of the hash as there is room for. Those
    // spare nearly every comparison with a vertex that is far away in memory.
    uint32_t index_mask = 1;
    while (index_mask < count) {
        index_mask = 2 * index_mask + 1;
    }
    const size_t slots = 2 * count + 1;
    uint32_t *table = memory_zeroed(slots, sizeof *table);
    uint32_t *twins = memory_zeroed(count, sizeof *twins);
    for (size_t i = 0; i < count; i++) {
        twins[i] = (uint32_t)hash_of(&vertices[i], size);
    }
    for (size_t i = 0; i < count; i++) {
        if (i + LOOK_AHEAD < count) {
            __builtin_prefetch(&table[(uint64_t)twins[i + LOOK_AHEAD] * slots >> 32]);
        }
        const uint32_t mark = twins[i] * (index_mask + 1);
        size_t slot = (uint64_t)twins[i] * slots >> 32;
        while (table[slot] &&
               ((table[slot] & ~index_mask) != mark ||
                memcmp(&vertices[(table[slot] & index_mask) - 1], &vertices[i], size) != 0)) {
            slot = slot + 1 < slots ? slot + 1 : 0;
        }
        table[slot] = table[slot] ? table[slot] : mark | (uint32_t)(i + 1);
        twins[i] = (table[slot] & index_mask) - 1;
    }
    free(table);
    return twins;
}

void mesh_weld(Mesh *mesh) {
    uint32_t *twins = find_twins(mesh, sizeof(Vertex));
    // At first a mark on each vertex in use, and then its new index.
    uint32_t *moved = memory_zeroed(mesh->vertices.count, sizeof *moved);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        moved[twins[mesh->indices.items[i]]] = 1;
    }
    uint32_t kept = 0;
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        if (moved[i]) {
            mesh->vertices.items[kept] = mesh->vertices.items[i];
            moved[i] = kept++;
        }
    }
    if (kept < mesh->vertices.count) {
        for (size_t i = 0; i < mesh->indices.count; i++) {
            mesh->indices.items[i] = moved[twins[mesh->indices.items[i]]];
        }
        Vertex *fewer = memory_copy(mesh->vertices.items, kept * sizeof *fewer);
        free(mesh->vertices.items);
        mesh->vertices.items = fewer;
        mesh->vertices.count = mesh->vertices.capacity = kept;
    }
    free(moved);
    free(twins);
}

// As long as twice the area of the triangle that starts at this corner.
static inline Vec3 face_normal(const Mesh *mesh, size_t corner) {
    const uint32_t *indices = &mesh->indices.items[corner];
    const Vec3 a = vec3_widen(mesh->vertices.items[indices[0]].position);
    const Vec3 b = vec3_widen(mesh->vertices.items[indices[1]].position);
    const Vec3 c = vec3_widen(mesh->vertices.items[indices[2]].position);
    return vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
}

static void set_normal(Vertex *vertex, Vec3 sum) {
    const double length = vec3_length(sum);
    const vec3s normal = length > 0 ? vec3_narrow(vec3_scale(sum, 1 / length)) : (vec3s){{0, 1, 0}};
    memcpy(vertex->normal, normal.raw, sizeof normal.raw);
}

// Gives each vertex the mean, by area, of the faces round its place.
static void smooth_all(Mesh *mesh, const uint32_t *places) {
    Vec3 *sums = memory_zeroed(mesh->vertices.count, sizeof *sums);
    for (size_t i = 0; i + 2 < mesh->indices.count; i += 3) {
        const Vec3 normal = face_normal(mesh, i);
        for (size_t k = i; k < i + 3; k++) {
            Vec3 *sum = &sums[places[mesh->indices.items[k]]];
            *sum = vec3_add(*sum, normal);
        }
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        set_normal(&mesh->vertices.items[i], sums[places[i]]);
    }
    free(sums);
}

// Marks the places where a face leans too far from the mean. Returns whether there is one.
static bool find_creases(const Mesh *mesh, const uint32_t *places, double least_cosine,
                         bool *creased) {
    bool any = false;
    for (size_t i = 0; i + 2 < mesh->indices.count; i += 3) {
        const Vec3 normal = face_normal(mesh, i);
        const double least = least_cosine * vec3_length(normal);
        for (size_t k = i; k < i + 3; k++) {
            const uint32_t index = mesh->indices.items[k];
            if (vec3_dot(normal, vec3_widen(mesh->vertices.items[index].normal)) < least) {
                any = creased[places[index]] = true;
            }
        }
    }
    return any;
}

// The triangles round each creased place.
typedef struct {
    uint32_t *first;   // into `corners`, for each place and one more
    uint32_t *corners; // positions in the index list
} Fans;

static Fans find_fans(const Mesh *mesh, const uint32_t *places, const bool *creased) {
    const size_t count = mesh->vertices.count;
    // Counted two slots on, so that filling in moves each start to its proper slot.
    Fans fans = {.first = memory_zeroed(count + 2, sizeof(uint32_t))};
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t place = places[mesh->indices.items[i]];
        fans.first[place + 2] += creased[place];
    }
    for (size_t place = 2; place < count + 2; place++) {
        fans.first[place] += fans.first[place - 1];
    }
    fans.corners = memory_zeroed(fans.first[count + 1], sizeof(uint32_t));
    for (uint32_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t place = places[mesh->indices.items[i]];
        if (creased[place]) {
            fans.corners[fans.first[place + 1]++] = i;
        }
    }
    return fans;
}

// Gives each corner a vertex of its own, with the mean of the fan's faces that are near its face.
static void split_fan(Mesh *mesh, const uint32_t *corners, size_t count, double least_cosine) {
    Vec3 normals[BUSIEST_VERTEX];
    Vec3 directions[BUSIEST_VERTEX];
    const size_t compared = count <= BUSIEST_VERTEX ? count : 0;
    for (size_t i = 0; i < compared; i++) {
        normals[i] = face_normal(mesh, corners[i] - corners[i] % 3);
        directions[i] = vec3_unit(normals[i]);
    }
    for (size_t i = 0; i < count; i++) {
        Vec3 sum = compared ? (Vec3){0, 0, 0} : face_normal(mesh, corners[i] - corners[i] % 3);
        for (size_t k = 0; k < compared; k++) {
            if (vec3_dot(directions[i], directions[k]) >= least_cosine) {
                sum = vec3_add(sum, normals[k]);
            }
        }
        uint32_t *index = &mesh->indices.items[corners[i]];
        Vertex copy = mesh->vertices.items[*index];
        set_normal(&copy, sum);
        *index = (uint32_t)mesh->vertices.count;
        ARRAY_PUSH(mesh->vertices, copy);
    }
}

void mesh_make_normals(Mesh *mesh, double crease) {
    const size_t count = mesh->vertices.count;
    uint32_t *places = find_twins(mesh, sizeof(vec3));
    smooth_all(mesh, places);
    bool *creased = memory_zeroed(count, sizeof *creased);
    if (find_creases(mesh, places, cos(to_radians(crease / 2)), creased)) {
        const double least_cosine = cos(to_radians(crease));
        const Fans fans = find_fans(mesh, places, creased);
        for (size_t place = 0; place < count; place++) {
            if (creased[place]) {
                split_fan(mesh, &fans.corners[fans.first[place]],
                          fans.first[place + 1] - fans.first[place], least_cosine);
            }
        }
        free(fans.first);
        free(fans.corners);
        mesh_weld(mesh);
    }
    free(creased);
    free(places);
}
