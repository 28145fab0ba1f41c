// The classic ways to get a projection wrong, as the matrices that they really produce.
#pragma once

#include "core/camera/matrices.h"

// What the camera's mistake makes of its right projection matrix. Some leave it alone.
mat4s mistake_apply(const Camera *camera, mat4s matrix);

// What went wrong and how it looks, in a sentence.
const char *mistake_symptom(Mistake mistake);

// Whether points land on other pixels than they should.
bool mistake_moves_picture(Mistake mistake);
