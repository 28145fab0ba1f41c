// Pictures and depth buffers as files. Write errors show when the output is committed.
#pragma once

#include "core/base/color.h"
#include "core/base/files.h"

typedef struct {
    const Bitmap *bitmap;
    bool transparent; // its colours are already multiplied by its alpha
    const char *view; // the saved view that it shows, or NULL
} PngDesc;

bool write_png(Output *output, const PngDesc *desc, Error *error);
bool encode_png(Text *bytes, const PngDesc *desc, Error *error);

// The saved view that write_png() put in a file.
bool read_png_view(const char *path, Text *view, Error *error);

// A one-channel PFM from rows that run from the top.
void write_pfm(Output *output, const float *values, uint32_t width, uint32_t height);
