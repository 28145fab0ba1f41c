// How a surface looks.
#pragma once

#include "core/base/color.h"

typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR, WRAP_COUNT } Wrap;

// Zeroed, it repeats and is smooth.
typedef struct {
    uint8_t wrap[2]; // a Wrap along u, and one along v
    bool blocky;     // texels stay square when they are magnified
} Sampling;

// Light that a surface gives off by itself. Zeroed, there is none.
typedef struct {
    float color[3]; // for display; it may exceed 1 and scale a map
    bool mapped;
    Sampling sampling;
    int texture;
    float from_uv[2][3]; // the map's coordinates are these rows times (u, v, 1)
} Emission;

typedef struct {
    Color color;
    int texture; // or NONE
    Sampling sampling;
    float alpha_cutoff; // below it there is no surface; 0 for an opaque one
    bool blends;        // what is behind it shows through
    bool unlit;
    bool single_sided; // only triangles that wind anticlockwise are seen
    Emission emission;
} Material;

// A blended surface is left out of the depth buffer below the first alpha. From the second it is
// drawn as opaque, so that it needs no sorting.
#define BLEND_FAINTEST 0.1F
#define BLEND_OPAQUE 0.98F

static inline bool material_emits(const Material *material) {
    const float *color = material->emission.color;
    return color[0] + color[1] + color[2] > 0;
}

static inline bool material_is_invisible(const Material *material) {
    return material->blends ? material->color.a == 0
                            : (float)material->color.a < 255 * material->alpha_cutoff;
}

// The texel that a coordinate falls in.
static inline uint32_t wrapped_texel(double coordinate, Wrap wrap, uint32_t size) {
    const double within = wrap == WRAP_CLAMP    ? fmax(coordinate, 0)
                          : wrap == WRAP_MIRROR ? fabs(remainder(coordinate, 2))
                                                : coordinate - floor(coordinate);
    return (uint32_t)fmin(within * size, size - 1);
}
