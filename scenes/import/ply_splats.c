#include "scenes/import/ply_splats.h"

// The constant spherical harmonic, 1 / sqrt(4 pi).
static const double HARMONIC = 0.28209479177387814;

SplatChunk splat_chunk(const double *values, bool has_colors) {
    SplatChunk chunk;
    for (size_t i = 0; i < COUNT_OF(chunk.low); i++) {
        chunk.low[i] = i < 3 || has_colors ? values[PLY_LOW + i] : 0;
        chunk.high[i] = i < 3 || has_colors ? values[PLY_HIGH + i] : 1;
    }
    return chunk;
}

void splat_take_color(double *values) {
    for (size_t i = 0; i < 3; i++) {
        values[PLY_RED + i] = 0.5 + HARMONIC * values[PLY_HARMONIC_RED + i];
    }
}

void splat_unpack(double *values, const SplatChunk *chunk) {
    static const struct {
        PlyRole from, to;
        unsigned shift, bits;
    } FIELDS[] = {{PLY_PACKED_POSITION, PLY_X, 21, 11}, {PLY_PACKED_POSITION, PLY_Y, 11, 10},
                  {PLY_PACKED_POSITION, PLY_Z, 0, 11},  {PLY_PACKED_COLOR, PLY_RED, 24, 8},
                  {PLY_PACKED_COLOR, PLY_GREEN, 16, 8}, {PLY_PACKED_COLOR, PLY_BLUE, 8, 8}};
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        const uint32_t packed = (uint32_t)fmin(fmax(values[FIELDS[i].from], 0), UINT32_MAX);
        const uint32_t most = (1U << FIELDS[i].bits) - 1;
        const double share = (double)(packed >> FIELDS[i].shift & most) / most;
        values[FIELDS[i].to] = chunk->low[i] + share * (chunk->high[i] - chunk->low[i]);
    }
}
