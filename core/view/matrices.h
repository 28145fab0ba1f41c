// A camera's matrices, built with cglm. They act on column vectors and are stored by columns, so
// the entry in row i and column j is raw[j][i]. Comments draw them by rows.
#pragma once

#include "core/view/camera.h"

enum { CHAIN_MAX_FACTORS = 10 };

typedef struct {
    mat4s matrix;
    const char *name;
    const char *meaning;
} Factor;

// Factors as they are written: the last one acts first.
typedef struct {
    Factor factors[CHAIN_MAX_FACTORS];
    size_t count;
} Chain;

// World to camera, for a world whose coordinates are measured from `origin`.
mat4s matrix_view(const Camera *camera, Vec3 origin);

// Camera to the clip space of the camera's API. Curved mappings have none.
mat4s matrix_projection(const Camera *camera);

// NDC to pixels and stored depth.
mat4s matrix_viewport(const Camera *camera);

// M_z, the only matrix that knows the depth convention.
mat4s matrix_depth_convention(Api api, bool reversed_z);

// The oblique shear of camera space; the identity for other cameras.
mat4s matrix_slant(const Camera *camera);

// M_y M_z M_pp S R T and its relatives: a positive multiple of projection times view.
Chain chain_canonical(const Camera *camera);

// Viewport, projection and view, as they stand in the uniform buffer.
Chain chain_uniforms(const Camera *camera, Vec3 origin);

mat4s chain_product(const Chain *chain);

void chain_add(Chain *chain, const char *name, const char *meaning, mat4s matrix);
mat4s matrix_from_rows(const double rows[4][4]);
mat4s matrix_scale(double x, double y, double z);
mat4s matrix_translation(Vec3 offset);
mat4s matrix_rotation_into(Axes axes);
