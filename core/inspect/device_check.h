// What the device draws, held against the host's own arithmetic.
#pragma once

#include "core/render/renderer.h"

typedef struct {
    size_t covered;    // pixels where the host finds a surface
    size_t differing;  // pixels whose stored depth the host cannot account for
    double clip_error; // the vertex shader's worst, as a share of the clip vector's length
} Agreement;

// For a flat camera, whose model has been uploaded.
bool device_agreement(Renderer *renderer, const Tile *tile, Agreement *agreement, Error *error);

bool agreement_is_close(Agreement agreement);
