#include "core/base/image_files.h"

#include "core/base/os.h"

#include <errno.h>
#include <png.h>
#include <setjmp.h>
#include <string.h>

#define VIEW_KEYWORD "frusta-view"

static void stop(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void put(png_structp png, png_bytep bytes, size_t size) {
    text_add_bytes(png_get_io_ptr(png), bytes, size);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static void ignore(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

// PNG's alpha is not multiplied in.
static void straighten(Color *row, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double alpha = fmax(row[i].a, 1);
        row[i] = (Color){color_byte(row[i].r / alpha), color_byte(row[i].g / alpha),
                         color_byte(row[i].b / alpha), row[i].a};
    }
}

static bool encode(png_structp png, png_infop info, Text *bytes, const PngDesc *desc, Color *row) {
    const Bitmap *bitmap = desc->bitmap;
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_write_fn(png, bytes, put, flush_nothing);
    // Renderings are smooth: one cheap filter packs them nearly as well as trying all five.
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png, 3);
    png_set_IHDR(png, info, bitmap->width, bitmap->height, 8,
                 desc->transparent ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (desc->view) {
        char keyword[] = VIEW_KEYWORD;
        const png_text text = {
            .compression = PNG_ITXT_COMPRESSION_NONE, .key = keyword, .text = (char *)desc->view};
        png_set_text(png, info, &text, 1);
    }
    png_write_info(png, info);
    if (!desc->transparent) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    for (size_t y = 0; y < bitmap->height; y++) {
        memcpy(row, bitmap->pixels + y * bitmap->width, bitmap->width * sizeof *row);
        straighten(row, desc->transparent ? bitmap->width : 0);
        png_write_row(png, (png_const_bytep)row);
    }
    png_write_end(png, NULL);
    return true;
}

bool encode_png(Text *bytes, const PngDesc *desc, Error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, stop, ignore);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    Color *row = memory_zeroed(desc->bitmap->width, sizeof *row);
    const bool ok = info && encode(png, info, bytes, desc, row);
    free(row);
    png_destroy_write_struct(&png, &info);
    return ok || FAIL(error, "libpng could not encode the picture. Try a smaller --size.");
}

// A short write is left for output_commit() to find, which knows how to explain it.
bool write_png(Output *output, const PngDesc *desc, Error *error) {
    Text bytes = {0};
    const bool ok = encode_png(&bytes, desc, error);
    if (ok) {
        fwrite(bytes.items, 1, bytes.count, output->stream);
    }
    free(bytes.items);
    return ok;
}

static bool find_view(png_structp png, png_infop info, FILE *file, Text *view) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_init_io(png, file);
    png_read_info(png, info);
    png_textp texts = NULL;
    const int count = png_get_text(png, info, &texts, NULL);
    for (int i = 0; i < count; i++) {
        if (strcmp(texts[i].key, VIEW_KEYWORD) == 0) {
            text_add(view, "%s", texts[i].text);
            return true;
        }
    }
    return false;
}

bool read_png_view(const char *path, Text *view, Error *error) {
    FILE *file = os_open(path, "rb");
    if (!file) {
        return FAIL(error, "cannot read '%s': %s. Check the path and its permissions.", path,
                    strerror(errno));
    }
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, stop, ignore);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    const bool found = info && find_view(png, info, file, view);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
    return found ||
           FAIL(error,
                "'%s' carries no view. Open a PNG as Frusta wrote it; editors drop the view.",
                path);
}

void write_pfm(Output *output, const float *values, uint32_t width, uint32_t height) {
    // The sign of the scale gives the byte order, and rows run from the bottom.
    const uint16_t probe = 1;
    const bool little_endian = *(const unsigned char *)&probe == 1;
    fprintf(output->stream, "Pf\n%u %u\n%s\n", width, height, little_endian ? "-1.0" : "1.0");
    for (size_t row = height; row-- > 0;) {
        fwrite(values + row * width, sizeof *values, width, output->stream);
    }
}
