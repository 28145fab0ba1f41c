// What the renderer draws, in host memory: meshes, and a tree of objects that place them.
#pragma once

#include "core/base/memory.h"
#include "core/math/vec3.h"
#include "core/render/material.h"

typedef struct {
    float position[3];
    float normal[3];
    float uv[2];
    Color color;
} Vertex;

// The values are the indices that one primitive takes.
typedef enum { PRIMITIVE_POINTS = 1, PRIMITIVE_LINES = 2, PRIMITIVE_TRIANGLES = 3 } Primitive;

typedef struct {
    Vec3 low, high;
} Box;

// A patch of triangles. cull_clusters.comp reads this layout.
typedef struct {
    float sphere[4];
    float cone[4];
    uint32_t first_index, index_count, unused[2];
} Cluster;

typedef ARRAY(uint32_t) Indices;
typedef ARRAY(Cluster) Clusters;

enum { MAX_LEVELS = 8 };

// One level of detail. Indices are counted through the mesh's own, then its coarse ones.
typedef struct {
    uint32_t first_index, index_count;
    uint32_t first_cluster, cluster_count;
    float error; // the farthest that it strays from the full mesh, in the mesh's units
} Level;

// The sign is that of the volume which the triangles enclose.
typedef enum { SOLID_INSIDE_OUT = -1, SOLID_NOT = 0, SOLID_RIGHT_WAY = 1 } Solidity;

typedef struct {
    ARRAY(Vertex) vertices;
    Indices indices;
    Primitive primitive;
    Material material;

    // The rest is filled in by prepare.h and simplify.h.
    Box bounds;
    bool has_colors;
    Solidity solidity;
    bool normals_outward;
    Level levels[MAX_LEVELS];
    size_t level_count;
    Indices coarse_indices;
    Clusters clusters;
} Mesh;

// A copy of a mesh: scaled, turned about y, then moved. placing.glsl reads this layout.
typedef struct {
    float position[3];
    float across;
    float cosine, sine;
    float upward;
    Color color;
} Instance;

// The host culls instances this many at a time, so neighbours in the list should be neighbours.
enum { INSTANCE_BATCH = 64 };

typedef struct {
    mat4s local; // to its parent
    mat4s world; // the parent's world times local
    char *name;
    int parent; // an earlier object, or NONE
    int mesh;   // or NONE

    // With instances, the mesh is drawn once for each, within the object's space.
    size_t first_instance, instance_count;

    // Filled in by prepare.h.
    Box bounds; // in its own space
    size_t first_batch;
} Object;

typedef struct {
    ARRAY(Mesh) meshes;
    ARRAY(Bitmap) textures;
    ARRAY(Object) objects;
    ARRAY(Instance) instances;
    ARRAY(Box) batches;
    bool simplified;
    bool
        is_undimmed; // where the observed cameras do not see it, since that is what it is shown for
    Box bounds;

    // The part that gets shadows, in a scene too large for one shadow map.
    bool has_sunlit;
    Box sunlit;

    // The device works in coordinates measured from here, so a distant model does not jitter.
    Vec3 origin;

    Vec3 up, sun;
    Vec3 ground_centre;
    double ground_radius;
} Geometry;

void geometry_destroy(Geometry *geometry);

// The winding of the triangles that can be seen from outside: 1, -1, or 0 for both.
static inline int mesh_outside(const Mesh *mesh) {
    return mesh->material.single_sided ? 1 : mesh->solidity;
}

// The index that is this many corners farther round the same triangle.
static inline size_t corner_after(size_t index, size_t steps) {
    return index - index % 3 + (index + steps) % 3;
}

static inline Box box_empty(void) {
    return (Box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline void box_include(Box *box, Vec3 p) {
    box->low = (Vec3){p.x < box->low.x ? p.x : box->low.x, p.y < box->low.y ? p.y : box->low.y,
                      p.z < box->low.z ? p.z : box->low.z};
    box->high = (Vec3){p.x > box->high.x ? p.x : box->high.x, p.y > box->high.y ? p.y : box->high.y,
                       p.z > box->high.z ? p.z : box->high.z};
}

// Bits 0, 1 and 2 of `corner` choose the high side along x, y and z.
static inline Vec3 box_corner(Box box, int corner) {
    return (Vec3){corner & 1 ? box.high.x : box.low.x, corner & 2 ? box.high.y : box.low.y,
                  corner & 4 ? box.high.z : box.low.z};
}

static inline Vec3 box_centre(Box box) {
    return vec3_mix(box.low, box.high, 0.5);
}

static inline vec4s color_floats(Color color) {
    return glms_vec4_divs((vec4s){{color.r, color.g, color.b, color.a}}, 255);
}

// An affine matrix applied in doubles.
static inline Vec3 transform_point(const mat4s *matrix, Vec3 p) {
    const Vec3 x = vec3_along(vec3_widen(matrix->raw[3]), vec3_widen(matrix->raw[0]), p.x);
    return vec3_along(vec3_along(x, vec3_widen(matrix->raw[1]), p.y), vec3_widen(matrix->raw[2]),
                      p.z);
}

// The inverse transpose up to a positive scale, and still defined when the matrix flattens.
mat4s normal_matrix(mat4s matrix);

// An upper bound on how much the matrix lengthens anything.
double largest_stretch(const mat4s *matrix);

// The upright cylinder about the y axis that holds a mesh however an instance turns it.
typedef struct {
    double radius, middle, half_height;
} Cylinder;

static inline Cylinder cylinder_round(Box box) {
    return (Cylinder){hypot(fmax(-box.low.x, box.high.x), fmax(-box.low.z, box.high.z)),
                      (box.low.y + box.high.y) / 2, (box.high.y - box.low.y) / 2};
}

static inline Vec3 instance_centre(const Instance *instance, Cylinder shape) {
    return vec3_add(vec3_widen(instance->position), (Vec3){0, shape.middle * instance->upward, 0});
}

static inline double instance_radius(const Instance *instance, Cylinder shape) {
    return hypot(shape.radius * instance->across, shape.half_height * instance->upward);
}

mat4s instance_matrix(const Instance *instance);
