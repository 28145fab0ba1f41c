// Copies the last frame to the host.
#pragma once

#include "core/render/renderer.h"

// The caller frees the pixels.
bool readback_color(Renderer *renderer, Bitmap *bitmap, Error *error);

// The stored depth of each pixel, in rows from the top; the caller frees it. `frame` is the one
// drawn last, with one sample and no blur.
bool readback_depth(Renderer *renderer, const Frame *frame, float **depths, Error *error);
