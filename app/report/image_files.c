#include "app/report/image_files.h"

#include <png.h>
#include <setjmp.h>

static void stop(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

// A short write is left for output_commit() to find, which knows how to explain it.
static void put(png_structp png, png_bytep bytes, size_t size) {
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static bool encode(png_structp png, png_infop info, FILE *stream, const Bitmap *bitmap) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_write_fn(png, stream, put, NULL);
    // Renderings are smooth: one cheap filter packs them nearly as well as trying all five.
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png, 3);
    png_set_IHDR(png, info, bitmap->width, bitmap->height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_write_info(png, info);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (size_t row = 0; row < bitmap->height; row++) {
        png_write_row(png, (png_const_bytep)(bitmap->pixels + row * bitmap->width));
    }
    png_write_end(png, NULL);
    return true;
}

bool write_png(Output *output, const Bitmap *bitmap, Error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, stop, NULL);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    const bool ok = info && encode(png, info, output->stream, bitmap);
    png_destroy_write_struct(&png, &info);
    return ok || FAIL(error, "libpng could not encode '%s'. Try a smaller --size.", output->path);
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
