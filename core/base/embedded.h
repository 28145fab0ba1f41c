// Files that the build compiles into the program (cmake/embed.cmake writes the tables).
#pragma once

#include <stddef.h>

// The bytes are aligned for SPIR-V and followed by a zero.
typedef struct {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} EmbeddedFile;

typedef struct {
    const EmbeddedFile *files;
    size_t count;
} EmbeddedFiles;

extern const EmbeddedFiles embedded_glsl;
extern const EmbeddedFiles embedded_spirv;

// Named NN-name.json, in the order in which they are taught.
extern const EmbeddedFiles embedded_lessons;

// The text font, then the one for numbers and code.
extern const EmbeddedFiles embedded_fonts;
