#include "scenes/import/textures.h"

#include "scenes/import/model_files.h"

#include <limits.h>
#include <stb_image.h>
#include <string.h>
#include <webp/decode.h>

static bool admit(ImportJob *job, uint64_t width, uint64_t height) {
    job->refused = job->refused ||
                   !job_within(job, LIMIT_TEXTURE_SIDE, width > height ? width : height) ||
                   !job_count(job, LIMIT_TEXELS, width * height);
    if (!job->refused) {
        job_add_bytes(job, width * height);
    }
    return !job->refused && width > 0 && height > 0;
}

static Bitmap decode_webp(const void *bytes, size_t size, int width, int height) {
    const size_t count = (size_t)width * (size_t)height;
    Color *pixels = memory_zeroed(count, sizeof *pixels);
    if (!WebPDecodeRGBAInto(bytes, size, (uint8_t *)pixels, count * sizeof *pixels, 4 * width)) {
        free(pixels);
        return (Bitmap){0};
    }
    return (Bitmap){pixels, (uint32_t)width, (uint32_t)height};
}

static Bitmap decode(ImportJob *job, const void *bytes, size_t size) {
    int width = 0;
    int height = 0;
    const bool webp = size >= 4 && memcmp(bytes, "RIFF", 4) == 0;
    if (size == 0 || size > INT_MAX ||
        !(webp ? WebPGetInfo(bytes, size, &width, &height)
               : stbi_info_from_memory(bytes, (int)size, &width, &height, NULL)) ||
        // A BMP whose rows run down gives its height as negative.
        !admit(job, (uint64_t)llabs(width), (uint64_t)llabs(height))) {
        return (Bitmap){0};
    }
    if (webp) {
        return decode_webp(bytes, size, width, height);
    }
    unsigned char *pixels = stbi_load_from_memory(bytes, (int)size, &width, &height, NULL, 4);
    return (Bitmap){(Color *)pixels, (uint32_t)width, (uint32_t)height};
}

static const char *unread_format(const char *bytes, size_t size) {
    static const struct {
        size_t at;
        const char *mark, *name;
    } FORMATS[] = {{1, "KTX 20", "KTX2"},  {1, "KTX 11", "KTX"},        {0, "DDS ", "DDS"},
                   {4, "ftypavi", "AVIF"}, {0, "II*", "TIFF"},          {0, "MM", "TIFF"},
                   {0, "v/1", "OpenEXR"},  {0, "sB", "Basis Universal"}};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        const size_t length = strlen(FORMATS[i].mark);
        if (size >= FORMATS[i].at + length &&
            memcmp(bytes + FORMATS[i].at, FORMATS[i].mark, length) == 0) {
            return FORMATS[i].name;
        }
    }
    return NULL;
}

static int remember(ImportJob *job, const char *name, Bitmap bitmap) {
    Geometry *geometry = &job->scene->geometry;
    KnownTexture known = {text_copy(name), NONE, .least_alpha = UINT8_MAX};
    if (bitmap.pixels) {
        known.texture = (int)geometry->textures.count;
        ARRAY_PUSH(geometry->textures, bitmap);
        for (size_t i = 0; i < (size_t)bitmap.width * bitmap.height; i++) {
            const uint8_t alpha = bitmap.pixels[i].a;
            known.least_alpha = alpha < known.least_alpha ? alpha : known.least_alpha;
            known.most_alpha = alpha > known.most_alpha ? alpha : known.most_alpha;
        }
    }
    ARRAY_PUSH(job->textures, known);
    return known.texture;
}

const KnownTexture *texture_named(const ImportJob *job, const char *name) {
    for (size_t i = 0; i < job->textures.count; i++) {
        if (strcmp(job->textures.items[i].name, name) == 0) {
            return &job->textures.items[i];
        }
    }
    return NULL;
}

int texture_from_bytes(ImportJob *job, const char *name, const void *bytes, size_t size) {
    const KnownTexture *known = texture_named(job, name);
    if (known) {
        return known->texture;
    }
    const Bitmap bitmap = decode(job, bytes, size);
    const char *format = unread_format(bytes, size);
    if (!bitmap.pixels && format) {
        job_warn(job,
                 "the texture '%.300s' is %s, which is not read, so it is left out. Convert it to "
                 "PNG, JPEG or WebP.",
                 name, format);
    } else if (!bitmap.pixels) {
        job_warn(job,
                 "the texture '%.300s' cannot be decoded, so it is left out. Convert it to PNG, "
                 "JPEG or WebP.",
                 name);
    }
    return remember(job, name, bitmap);
}

int texture_from_file(ImportJob *job, const char *name) {
    const KnownTexture *known = texture_named(job, name);
    if (known) {
        return known->texture;
    }
    Text path = {0};
    Text contents = {0};
    int texture = NONE;
    if (model_file_locate(job->path, name, &path)) {
        model_file_load(job, text_string(&path), &contents);
        texture = texture_from_bytes(job, name, contents.items, contents.count);
    } else {
        job_warn(job,
                 "the texture '%.300s' was not found, so it is left out. Put it beside the model.",
                 name);
        remember(job, name, (Bitmap){0});
    }
    free(path.items);
    free(contents.items);
    return texture;
}

int texture_from_bgra(ImportJob *job, const char *name, const uint8_t *texels, uint32_t width,
                      uint32_t height) {
    const KnownTexture *known = texture_named(job, name);
    if (known || !admit(job, width, height)) {
        return known ? known->texture : NONE;
    }
    const size_t count = (size_t)width * height;
    Color *pixels = memory_zeroed(count, sizeof *pixels);
    for (size_t i = 0; i < count; i++, texels += 4) {
        pixels[i] = (Color){texels[2], texels[1], texels[0], texels[3]};
    }
    return remember(job, name, (Bitmap){pixels, width, height});
}

void settle_alpha(const ImportJob *job, Material *material, const Vertex *vertices, size_t count) {
    if (material->alpha_cutoff <= 0) {
        return;
    }
    double least = 1;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        least = fmin(least, vertices[i].color.a / 255.0);
        most = fmax(most, vertices[i].color.a / 255.0);
    }
    for (size_t i = 0; material->texture != NONE && i < job->textures.count; i++) {
        const KnownTexture *known = &job->textures.items[i];
        least *= known->texture == material->texture ? known->least_alpha / 255.0 : 1;
        most *= known->texture == material->texture ? known->most_alpha / 255.0 : 1;
    }
    const double own = material->color.a / 255.0;
    if (own * least >= (material->blends ? BLEND_OPAQUE : material->alpha_cutoff)) {
        material->blends = false;
        material->alpha_cutoff = 0;
    } else if (own * most < (material->blends ? 0.5 / 255 : material->alpha_cutoff)) {
        material->color.a = 0;
    }
}
