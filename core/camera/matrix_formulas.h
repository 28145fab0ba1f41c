// The matrices of matrices.h in symbols, a function for each. symbols.c says what the names mean.
#pragma once

#include "core/camera/formula_grid.h"

FormulaGrid formulas_view(Vec3 origin);
FormulaGrid formulas_viewport(Api api);

// With the camera's mistake, as camera_matrices() gives it.
FormulaGrid formulas_projection(const Camera *camera);

FormulaGrid formulas_rotation(void);
FormulaGrid formulas_depth_convention(Api api, bool reversed_z);
FormulaGrid formulas_y_convention(Api api);
FormulaGrid formulas_pinhole(void);
FormulaGrid formulas_slant(void);
