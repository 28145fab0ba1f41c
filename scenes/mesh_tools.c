#include "scenes/mesh_tools.h"

#include <meshoptimizer.h>
#include <string.h>

// Round a vertex with more triangles than this, comparing every pair would take too long.
enum { BUSIEST_VERTEX = 256 };

// Numbers the vertices so that those whose first `size` bytes agree share a number.
static uint32_t *number_distinct(Mesh *mesh, size_t size, size_t *distinct) {
    // meshoptimizer insists on whole triangles, so the list is padded with repeats.
    const size_t count = mesh->vertices.count;
    const size_t padded = (count + 2) / 3 * 3;
    ARRAY_RESERVE(mesh->vertices, padded);
    for (size_t i = count; i < padded; i++) {
        mesh->vertices.items[i] = mesh->vertices.items[0];
    }
    uint32_t *numbers = memory_zeroed(padded, sizeof *numbers);
    const struct meshopt_Stream stream = {mesh->vertices.items, size, sizeof(Vertex)};
    *distinct = meshopt_generateVertexRemapMulti(numbers, NULL, padded, padded, &stream, 1);
    return numbers;
}

void mesh_weld(Mesh *mesh) {
    size_t count = 0;
    uint32_t *remap = number_distinct(mesh, sizeof(Vertex), &count);
    // A second numbering, in the order of first use, leaves out what no primitive names.
    uint32_t *order = memory_zeroed(count, sizeof *order);
    Vertex *kept = memory_zeroed(count, sizeof *kept);
    uint32_t used = 0;
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t old = mesh->indices.items[i];
        if (order[remap[old]] == 0) {
            kept[used] = mesh->vertices.items[old];
            order[remap[old]] = ++used;
        }
        mesh->indices.items[i] = order[remap[old]] - 1;
    }
    free(mesh->vertices.items);
    mesh->vertices.items = kept;
    mesh->vertices.capacity = count;
    mesh->vertices.count = used;
    free(order);
    free(remap);
}

// The triangles round each distinct position.
typedef struct {
    uint32_t *place_of_vertex;
    uint32_t *first;   // into `corners`, for each place and one more
    uint32_t *corners; // positions in the index list
    size_t place_count;
} Fans;

static Fans find_fans(Mesh *mesh) {
    Fans fans = {.corners = memory_zeroed(mesh->indices.count, sizeof(uint32_t))};
    fans.place_of_vertex = number_distinct(mesh, sizeof(vec3), &fans.place_count);
    // Counted two slots on, so that filling in moves each start to its proper slot.
    fans.first = memory_zeroed(fans.place_count + 2, sizeof(uint32_t));
    for (size_t i = 0; i < mesh->indices.count; i++) {
        fans.first[fans.place_of_vertex[mesh->indices.items[i]] + 2]++;
    }
    for (size_t place = 2; place < fans.place_count + 2; place++) {
        fans.first[place] += fans.first[place - 1];
    }
    for (uint32_t i = 0; i < mesh->indices.count; i++) {
        fans.corners[fans.first[fans.place_of_vertex[mesh->indices.items[i]] + 1]++] = i;
    }
    return fans;
}

typedef struct {
    vec3s direction;
    float area;
} Face;

static Face *find_faces(const Mesh *mesh) {
    Face *faces = memory_zeroed(mesh->indices.count / 3, sizeof *faces);
    for (size_t i = 0; i < mesh->indices.count / 3; i++) {
        Vec3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = vec3_widen(mesh->vertices.items[mesh->indices.items[3 * i + k]].position);
        }
        const Vec3 cross =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        faces[i] = (Face){vec3_narrow(vec3_unit(cross)), (float)vec3_length(cross)};
    }
    return faces;
}

// The mean of the fan's faces that are within the angle of `reference`.
static vec3s mean_near(const Face *faces, const uint32_t *corners, size_t count, vec3s reference,
                       float least_cosine) {
    Vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const Face *face = &faces[corners[i] / 3];
        if (glms_vec3_dot(face->direction, reference) >= least_cosine) {
            sum = vec3_along(sum, vec3_widen(face->direction.raw), face->area);
        }
    }
    return vec3_length(sum) > 0 ? vec3_narrow(vec3_unit(sum)) : (vec3s){{0, 1, 0}};
}

static bool all_near(const Face *faces, const uint32_t *corners, size_t count, vec3s reference,
                     float least_cosine) {
    for (size_t i = 0; i < count; i++) {
        const Face *face = &faces[corners[i] / 3];
        if (face->area > 0 && glms_vec3_dot(face->direction, reference) < least_cosine) {
            return false;
        }
    }
    return true;
}

void mesh_make_normals(Mesh *mesh, double crease) {
    const float within_crease = (float)cos(to_radians(crease));
    const float within_half = (float)cos(to_radians(crease / 2));
    const size_t original_count = mesh->vertices.count;
    Fans fans = find_fans(mesh);
    Face *faces = find_faces(mesh);
    for (size_t place = 0; place < fans.place_count; place++) {
        const uint32_t *corners = &fans.corners[fans.first[place]];
        const size_t count = fans.first[place + 1] - fans.first[place];
        const vec3s mean = mean_near(faces, corners, count, glms_vec3_zero(), -1);
        const bool smooth = all_near(faces, corners, count, mean, within_half);
        for (size_t i = 0; i < count; i++) {
            uint32_t *index = &mesh->indices.items[corners[i]];
            vec3s normal = mean;
            if (!smooth) {
                const bool busy = count > BUSIEST_VERTEX;
                normal = mean_near(faces, busy ? &corners[i] : corners, busy ? 1 : count,
                                   faces[corners[i] / 3].direction, within_crease);
                const Vertex copy = mesh->vertices.items[*index];
                *index = (uint32_t)mesh->vertices.count;
                ARRAY_PUSH(mesh->vertices, copy);
            }
            memcpy(mesh->vertices.items[*index].normal, normal.raw, sizeof normal.raw);
        }
    }
    free(faces);
    free(fans.place_of_vertex);
    free(fans.first);
    free(fans.corners);
    if (mesh->vertices.count > original_count) {
        mesh_weld(mesh);
    }
}
