#include "core/render/readback.h"

#include <string.h>

bool readback_bitmap(const Gpu *gpu, GpuImage *image, Bitmap *bitmap, Error *error) {
    GpuBuffer buffer;
    const bool ok = gpu_image_download(gpu, image, sizeof(Color), &buffer, error);
    if (ok) {
        const size_t count = (size_t)image->extent.width * image->extent.height;
        *bitmap = (Bitmap){memory_zeroed(count, sizeof(Color)), image->extent.width,
                           image->extent.height};
        for (size_t i = 0; i < count; i++) {
            const unsigned char *bgra = buffer.mapped + sizeof(Color) * i;
            bitmap->pixels[i] = (Color){bgra[2], bgra[1], bgra[0], bgra[3]};
        }
    }
    gpu_buffer_destroy(gpu, &buffer);
    return ok;
}

static float decode_depth(VkFormat format, const unsigned char *texel) {
    uint16_t narrow = 0;
    uint32_t wide = 0;
    float value = 0;
    switch (format) {
    case VK_FORMAT_D16_UNORM:
        memcpy(&narrow, texel, sizeof narrow);
        return (float)(narrow / 65535.0);
    case VK_FORMAT_X8_D24_UNORM_PACK32:
    case VK_FORMAT_D24_UNORM_S8_UINT:
        memcpy(&wide, texel, sizeof wide);
        return (float)((wide & 0xffffff) / 16777215.0);
    default:
        memcpy(&value, texel, sizeof value);
        return value;
    }
}

bool readback_depths(const Gpu *gpu, GpuImage *image, float **depths, Error *error) {
    const size_t size = image->format == VK_FORMAT_D16_UNORM ? 2 : 4;
    GpuBuffer buffer;
    const bool ok = gpu_image_download(gpu, image, size, &buffer, error);
    if (ok) {
        const size_t count = (size_t)image->extent.width * image->extent.height;
        *depths = memory_zeroed(count, sizeof **depths);
        for (size_t i = 0; i < count; i++) {
            (*depths)[i] = decode_depth(image->format, buffer.mapped + i * size);
        }
    }
    gpu_buffer_destroy(gpu, &buffer);
    return ok;
}
