// What the renderer draws, in host memory: meshes, and a tree of objects that place them.
#pragma once

#include "core/base/memory.h"
#include "core/render/color.h"
#include "core/view/vec3.h"

typedef struct {
    float position[3];
    float normal[3];
    float uv[2];
    Color color;
} Vertex;

// The values are the indices that one primitive takes.
typedef enum { PRIMITIVE_POINTS = 1, PRIMITIVE_LINES = 2, PRIMITIVE_TRIANGLES = 3 } Primitive;

enum { NONE = -1 };

typedef struct {
    Color color;
    int texture;        // or NONE
    float alpha_cutoff; // 0 for an opaque surface
    bool unlit;
} Material;

typedef struct {
    ARRAY(Vertex) vertices;
    ARRAY(uint32_t) indices;
    Primitive primitive;
    Material material;
} Mesh;

// Rows run from the top.
typedef struct {
    Color *pixels;
    uint32_t width, height;
} Bitmap;

typedef struct {
    mat4s local; // to its parent
    mat4s world; // the parent's world times local
    char *name;
    int parent; // an earlier object, or NONE
    int mesh;   // or NONE
} Object;

typedef struct {
    Vec3 low, high;
} Box;

typedef struct {
    ARRAY(Mesh) meshes;
    ARRAY(Bitmap) textures;
    ARRAY(Object) objects;
    Box bounds;

    // The device works in coordinates measured from here, so a distant model does not jitter.
    Vec3 origin;

    Vec3 up, sun;
    Vec3 ground_centre;
    double ground_radius;
} Geometry;

void geometry_destroy(Geometry *geometry);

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

// An affine matrix applied in doubles.
static inline Vec3 transform_point(const mat4s *matrix, Vec3 p) {
    const Vec3 x = vec3_along(vec3_widen(matrix->raw[3]), vec3_widen(matrix->raw[0]), p.x);
    return vec3_along(vec3_along(x, vec3_widen(matrix->raw[1]), p.y), vec3_widen(matrix->raw[2]),
                      p.z);
}

// The inverse transpose up to a positive scale, and still defined when the matrix flattens.
mat4s normal_matrix(mat4s matrix);
