// A camera as a product of simple factors, each with a name, a meaning and formulas.
#pragma once

#include "core/camera/formula_grid.h"
#include "core/camera/matrices.h"

enum { CHAIN_MAX_FACTORS = 12 };

typedef struct {
    mat4s matrix;
    const char *name;
    const char *meaning;
    FormulaGrid formulas; // read them with factor_formula()
    unsigned parts;       // CameraPart bits that it stands for, though no symbol shows them
} Factor;

// Factors as they are written: the last one acts first.
typedef struct {
    Factor factors[CHAIN_MAX_FACTORS];
    size_t count;
} Chain;

// The entry in the names of camera_symbols(), for as long as the factor lives. NULL if the factor
// has no formulas, as an object's model matrix has none.
const char *factor_formula(const Factor *factor, int row, int column);

// M_pp is set with a subscript, and C^-1·W with a superscript. An object's name is all stem.
typedef struct {
    size_t stem, script; // lengths, with the _ or ^ between them
} MatrixName;

MatrixName matrix_name_parts(const char *name);

// Whether any formula is more than a constant.
bool factor_has_symbols(const Factor *factor);

// A factor with no formulas, and one with them.
void chain_add(Chain *chain, const char *name, const char *meaning, mat4s matrix);
Factor *chain_add_written(Chain *chain, const char *name, const char *meaning, mat4s matrix,
                          FormulaGrid formulas);

mat4s chain_product(const Chain *chain);

// M_y M_z M_pp S R T and its relatives. The product is projection times view, times 1/f for a
// perspective with a far plane.
Chain chain_canonical(const Camera *camera);

// Whether that 1/f is there.
bool chain_is_divided_by_far(const Camera *camera);

// Viewport, projection and view, as they stand in the uniform buffer.
Chain chain_uniforms(const Camera *camera, Vec3 origin);

// The factors of "viewport", "projection" or "view". Their product is that very matrix, as it is
// without the camera's mistake. There are none for a name that chain_uniforms() does not give.
Chain chain_unfolded(const Camera *camera, Vec3 origin, const char *name);
