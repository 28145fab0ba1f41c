// A mesh as a file has it, with points, lines and polygons mixed, and its way into a Geometry.
#pragma once

#include "core/math/mat4d.h"
#include "scenes/import/job.h"

typedef struct {
    ARRAY(Vertex) vertices;
    Indices points, lines, triangles;
    Material material;
} RawMesh;

// The meshes that it became: one for each kind of primitive in it.
typedef struct {
    int first, count;
} MeshRange;

// What a float cannot hold becomes NaN, which is refused later.
static inline float narrowed(double value) {
    return fabs(value) <= FLT_MAX ? (float)value : NAN;
}

static inline void narrow_into(float into[3], Vec3 value) {
    into[0] = narrowed(value.x);
    into[1] = narrowed(value.y);
    into[2] = narrowed(value.z);
}

// `blend` is the weighted sum of its joints' matrices. The weights need not add up to 1.
void vertex_skin(Vertex *vertex, const Mat4d *blend);

// For a file that gives none.
Material plain_material(bool vertex_colors);

void material_blend(Material *material);

// One corner is a point and two are a line. The vertices must be there already.
void raw_mesh_add_face(RawMesh *raw, const uint32_t *corners, size_t count);

// Every other triangle of a strip is turned round, so that all wind as the first.
void raw_mesh_add_strip(RawMesh *raw, const uint32_t *corners, size_t count);

// Welds, makes missing normals and empties `raw`. Without faces, its vertices are points.
MeshRange raw_mesh_finish(RawMesh *raw, const ImportJob *job);

// The same for a file that is one mesh, which becomes one object.
void raw_mesh_finish_as_model(RawMesh *raw, ImportJob *job);

void raw_mesh_destroy(RawMesh *raw);

void attach_meshes(Scene *scene, int object, MeshRange range);
