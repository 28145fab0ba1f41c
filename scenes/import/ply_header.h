// The header of a PLY file.
#pragma once

#include "scenes/import/job.h"
#include "scenes/import/scanner.h"

typedef enum { PLY_ASCII, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } PlyFormat;

typedef struct {
    enum { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } kind;
    unsigned size; // in bytes
} PlyType;

// What a property is for. A vertex's values are in this order.
typedef enum {
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NX,
    PLY_NY,
    PLY_NZ,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_ALPHA,
    PLY_U,
    PLY_V,
    PLY_TEXTURE_NUMBER,
    PLY_HARMONIC_RED, // the constant terms of a Gaussian splat's colour
    PLY_HARMONIC_GREEN,
    PLY_HARMONIC_BLUE,
    PLY_PACKED_POSITION, // of a compressed splat, within the ranges of its chunk
    PLY_PACKED_COLOR,
    PLY_LOW,                // a chunk's least x, y, z, red, green and blue
    PLY_HIGH = PLY_LOW + 6, // and its greatest
    PLY_FROM = PLY_HIGH + 6,
    PLY_TO,
    PLY_CORNERS, // this and the next are lists
    PLY_CORNER_UVS,
    PLY_IGNORED,
    PLY_ROLE_COUNT
} PlyRole;

typedef struct {
    PlyType type;
    PlyType length_type; // of a list; its size is 0 for a single value
    PlyRole role;
} PlyProperty;

typedef struct {
    Word name;
    uint64_t count;
    ARRAY(PlyProperty) properties;
    uint64_t roles; // a bit for each that a property has
} PlyElement;

typedef struct {
    PlyFormat format;
    ARRAY(PlyElement) elements;
    ARRAY(Word) textures; // the names of their files
    bool has_strips;
} PlyHeader;

// Leaves the scanner at the data. The header points into the scanner's text.
bool ply_header_read(const ImportJob *job, Scanner *scanner, PlyHeader *header);
void ply_header_destroy(PlyHeader *header);
