// Gaussian splats in a PLY file, as coloured points.
#pragma once

#include "scenes/import/ply_header.h"

enum { SPLATS_IN_A_CHUNK = 256 };

// The ranges of x, y, z, red, green and blue that the numbers of compressed splats lie within.
typedef struct {
    double low[6], high[6];
} SplatChunk;

// In these, `values` is a record, by PlyRole.
SplatChunk splat_chunk(const double *values, bool has_colors);

// Both fill in the ordinary roles, with colours from 0 to 1.
void splat_take_color(double *values);
void splat_unpack(double *values, const SplatChunk *chunk);
