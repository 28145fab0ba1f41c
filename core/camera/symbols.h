// The letters in a camera's formulas. Each has one meaning and one value, in every notation.
#pragma once

#include "core/camera/camera.h"

// What a symbol depends on, so that a formula and the diagram can light up together.
typedef enum {
    PART_EYE = 1,
    PART_U = 2,
    PART_V = 4,
    PART_W = 8,
    PART_NEAR = 16,
    PART_FAR = 32,
    PART_FOV = 64, // or a parallel volume's height
    PART_ASPECT = 128,
    PART_SHIFT = 256,
    PART_SLANT = 512,
    PART_VIEWPORT = 1024,
    PART_CONVENTION = 2048,
} CameraPart;

typedef struct {
    const char *name;    // an ASCII identifier, as formulas have it
    const char *display; // short, for people
    const char *latex;
    const char *meaning;
    double value;
    unsigned parts; // CameraPart bits
    bool is_angle;  // in radians, and shown in degrees
} Symbol;

enum { SYMBOLS_MAX = 56 };

typedef struct {
    Symbol items[SYMBOLS_MAX];
    size_t count;
} Symbols;

// For every chain of this camera: `origin` as in chain_uniforms(), and `image_height` as in
// notation_chain(). What the camera lacks has no symbol, such as f with no far plane.
Symbols camera_symbols(const Camera *camera, Vec3 origin, double image_height);

// The symbol named by the first `length` characters, or NULL.
const Symbol *symbols_find(const Symbols *symbols, const char *name, size_t length);

// Whether the field of view and the aspect say all about the window. If not, l, r, b and t do.
bool lens_is_centred(const Camera *camera);

// Whether MISTAKE_LINEAR_ASPECT scales half the angle beyond the widest that it allows.
bool lens_angle_is_capped(const Camera *camera);
