#include "core/render/glyphs.h"

#include "core/base/embedded.h"

#include <string.h>

// Every device has images of TALLEST_ATLAS.
enum { FIRST_ATLAS = 64, ROOMY_ATLAS = 1024, TALLEST_ATLAS = 4096 };

void glyphs_create(Glyphs *glyphs) {
    *glyphs = (Glyphs){.atlas = memory_zeroed(FIRST_ATLAS, ATLAS_WIDTH),
                       .atlas_height = FIRST_ATLAS,
                       .revision = 1};
    stbtt_InitFont(&glyphs->font, embedded_fonts.files[0].bytes, 0);
}

void glyphs_destroy(Glyphs *glyphs) {
    free(glyphs->known.items);
    free(glyphs->atlas);
    *glyphs = (Glyphs){0};
}

void glyphs_trim(Glyphs *glyphs) {
    if (glyphs->atlas_height > ROOMY_ATLAS) {
        const unsigned revision = glyphs->revision;
        glyphs_destroy(glyphs);
        glyphs_create(glyphs);
        glyphs->revision = revision + 1;
    }
}

static bool find_room(Glyphs *glyphs, Glyph *glyph) {
    if (glyphs->shelf_x + glyph->width > ATLAS_WIDTH) {
        glyphs->shelf_y += glyphs->shelf_height;
        glyphs->shelf_x = glyphs->shelf_height = 0;
    }
    const int bottom = glyphs->shelf_y + glyph->height;
    if (glyph->width > ATLAS_WIDTH || bottom > TALLEST_ATLAS) {
        return false;
    }
    while (bottom > glyphs->atlas_height) {
        unsigned char *taller = memory_zeroed(2 * (size_t)glyphs->atlas_height, ATLAS_WIDTH);
        memcpy(taller, glyphs->atlas, (size_t)glyphs->atlas_height * ATLAS_WIDTH);
        free(glyphs->atlas);
        glyphs->atlas = taller;
        glyphs->atlas_height *= 2;
    }
    glyph->x = glyphs->shelf_x;
    glyph->y = glyphs->shelf_y;
    glyphs->shelf_x += glyph->width;
    if (glyph->height > glyphs->shelf_height) {
        glyphs->shelf_height = glyph->height;
    }
    return true;
}

double glyphs_advance(const Glyphs *glyphs, uint32_t character, int size) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&glyphs->font, (int)character, &advance, NULL);
    return advance * (double)stbtt_ScaleForMappingEmToPixels(&glyphs->font, (float)size);
}

Glyph glyphs_get(Glyphs *glyphs, uint32_t character, int size) {
    for (size_t i = 0; i < glyphs->known.count; i++) {
        if (glyphs->known.items[i].character == character && glyphs->known.items[i].size == size) {
            return glyphs->known.items[i];
        }
    }
    const float scale = stbtt_ScaleForMappingEmToPixels(&glyphs->font, (float)size);
    Glyph glyph = {
        .character = character, .size = size, .advance = glyphs_advance(glyphs, character, size)};
    int right = 0;
    int bottom = 0;
    stbtt_GetCodepointBitmapBox(&glyphs->font, (int)character, scale, scale, &glyph.left,
                                &glyph.top, &right, &bottom);
    glyph.width = right - glyph.left;
    glyph.height = bottom - glyph.top;
    if (find_room(glyphs, &glyph)) {
        stbtt_MakeCodepointBitmap(
            &glyphs->font, glyphs->atlas + (size_t)glyph.y * ATLAS_WIDTH + glyph.x, glyph.width,
            glyph.height, ATLAS_WIDTH, scale, scale, (int)character);
        glyphs->revision++;
    } else {
        glyph.width = glyph.height = 0;
    }
    ARRAY_PUSH(glyphs->known, glyph);
    return glyph;
}
