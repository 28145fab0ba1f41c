// The classic ways to get a projection wrong, as the matrices that they really produce.
#pragma once

#include "core/view/matrices.h"

// What goes into the uniform buffer: matrix_projection(), unless the camera has a mistake.
mat4s matrix_projection_used(const Camera *camera);

// What went wrong and how it looks, in a sentence.
const char *mistake_symptom(Mistake mistake);

// Whether points land on other pixels than they should.
bool mistake_moves_picture(Mistake mistake);
