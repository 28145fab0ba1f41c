// Rounding leaves 1e-16 where a textbook has 0, and a student should not have to wonder why.
#pragma once

#include "core/camera/camera.h"

// The same camera, with 0 in its eye, axes, slant and window's centre wherever only rounding is.
Camera camera_without_noise(const Camera *camera);
