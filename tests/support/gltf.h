// Writing small glTF files. Their JSON is given with ' for ".
#pragma once

#include "tests/support/check.h"

enum { GLTF_BYTE = 5120, GLTF_UBYTE, GLTF_SHORT, GLTF_USHORT, GLTF_UINT = 5125, GLTF_FLOAT };

// Starts zeroed.
typedef struct {
    Text bytes, views, accessors;
    int view_count, accessor_count;
} GltfFile;

// These return the index of what they add. `more` is further members, each after a comma.
int gltf_add_view(GltfFile *file, const void *bytes, size_t size, const char *more);
int gltf_add_accessor(GltfFile *file, const char *format, ...) PRINTF_LIKE(2);
int gltf_add_floats(GltfFile *file, const char *type, const float *values, size_t count);

// Six corners from (-1, -1) to (1, 1) that face +z, and then their texture coordinates, which run
// from `low` at the top left to `high`.
int gltf_add_square(GltfFile *file, float low, float high);

// Writes the file with these members too, and its buffer beside it. Empties `file`.
void gltf_write(GltfFile *file, const char *path, const char *format, ...) PRINTF_LIKE(3);

// Writes text with ' for ".
void write_quoted(const char *path, const char *text);
