// A camera as a product of simple factors, each with a name and a meaning.
#pragma once

#include "core/camera/matrices.h"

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

void chain_add(Chain *chain, const char *name, const char *meaning, mat4s matrix);

mat4s chain_product(const Chain *chain);

// M_y M_z M_pp S R T and its relatives: a positive multiple of projection times view.
Chain chain_canonical(const Camera *camera);

// Viewport, projection and view, as they stand in the uniform buffer.
Chain chain_uniforms(const Camera *camera, Vec3 origin);
