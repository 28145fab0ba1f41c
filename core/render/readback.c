#include "core/render/readback.h"

#include "core/render/uniforms.h"

#include <assert.h>
#include <string.h>

bool readback_color(Renderer *renderer, Bitmap *bitmap, Error *error) {
    GpuImage *image = &renderer->image.color;
    GpuBuffer buffer;
    const bool ok = gpu_image_download(renderer->gpu, image, sizeof(Color), &buffer, error);
    if (ok) {
        const size_t count = (size_t)image->extent.width * image->extent.height;
        *bitmap = (Bitmap){memory_zeroed(count, sizeof(Color)), image->extent.width,
                           image->extent.height};
        for (size_t i = 0; i < count; i++) {
            const unsigned char *bgra = buffer.mapped + sizeof(Color) * i;
            bitmap->pixels[i] = (Color){bgra[2], bgra[1], bgra[0], bgra[3]};
        }
    }
    gpu_buffer_destroy(renderer->gpu, &buffer);
    return ok;
}

static bool read_tile_depth(const Gpu *gpu, GpuImage *image, const Tile *tile, VkExtent2D size,
                            float *depths, Error *error) {
    GpuBuffer buffer;
    const bool ok = gpu_image_download(gpu, image, sizeof(float), &buffer, error);
    const VkRect2D shown =
        to_vulkan_rect(rect_intersect(rect_intersect(tile->shown, tile->rect), rect_of_size(size)));
    const size_t left = (size_t)shown.offset.x;
    for (size_t row = 0; ok && shown.extent.width && row < shown.extent.height; row++) {
        const size_t y = (size_t)shown.offset.y + row;
        const size_t from =
            (y - (size_t)tile->rect.y) * image->extent.width + left - (size_t)tile->rect.x;
        memcpy(depths + y * size.width + left, buffer.mapped + from * sizeof(float),
               shown.extent.width * sizeof(float));
    }
    gpu_buffer_destroy(gpu, &buffer);
    return ok;
}

bool readback_depth(Renderer *renderer, const Frame *frame, float **depths, Error *error) {
    const size_t count = (size_t)frame->size.width * frame->size.height;
    *depths = memory_zeroed(count, sizeof **depths);
    for (size_t i = 0; i < count; i++) {
        (*depths)[i] = empty_depth(&frame->tiles[0].camera);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < frame->tile_count; i++) {
        Canvas *canvas = &renderer->canvases[i];
        assert(canvas->result == &canvas->plain);
        ok = read_tile_depth(renderer->gpu, &canvas->plain.depth, &frame->tiles[i], frame->size,
                             *depths, error);
    }
    return ok;
}
