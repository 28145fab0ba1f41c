// Pictures and depth buffers as files. Write errors show when the output is committed.
#pragma once

#include "core/base/files.h"
#include "core/render/geometry.h"

bool write_png(Output *output, const Bitmap *bitmap, Error *error);

// A one-channel PFM from rows that run from the top.
void write_pfm(Output *output, const float *values, uint32_t width, uint32_t height);
