// Letters of the built-in font, drawn into an atlas at each size as they are first needed.
#pragma once

#include "core/base/memory.h"

#include <stb_truetype.h>
#include <stdbool.h>

enum { ATLAS_WIDTH = 2048 };

typedef struct {
    uint32_t character;
    int size;
    int x, y, width, height; // in the atlas
    int left, top;           // from the pen, which is on the baseline
    double advance;
} Glyph;

typedef struct {
    stbtt_fontinfo font;
    ARRAY(Glyph) known;
    unsigned char *atlas;
    int atlas_height; // grows with use
    int shelf_x, shelf_y, shelf_height;
    unsigned revision;
} Glyphs;

void glyphs_create(Glyphs *glyphs);
void glyphs_destroy(Glyphs *glyphs);

// Empties an atlas that has grown large. Earlier glyphs are no longer valid.
void glyphs_trim(Glyphs *glyphs);

// `size` is the em in pixels.
Glyph glyphs_get(Glyphs *glyphs, uint32_t character, int size);
double glyphs_advance(const Glyphs *glyphs, uint32_t character, int size);
