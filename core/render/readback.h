// Copies images to the host, in rows from the top. The caller frees the results.
#pragma once

#include "core/gpu/image.h"
#include "core/render/geometry.h"

// For an image in FRAME_FORMAT.
bool readback_bitmap(const Gpu *gpu, GpuImage *image, Bitmap *bitmap, Error *error);

// The stored values of a depth image, from 0 to 1.
bool readback_depths(const Gpu *gpu, GpuImage *image, float **depths, Error *error);
