#include "scenes/import/materials.h"

#include "core/base/files.h"
#include "scenes/import/model_files.h"
#include "scenes/import/raw_mesh.h"

#include <assimp/material.h>
#include <limits.h>
#include <stb_image.h>
#include <string.h>

static const Color WHITE = HEX(0xffffff);

static uint8_t display_byte(double value, bool linear) {
    if (linear) {
        value = value <= 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055;
    }
    return color_byte(value);
}

Color import_color(const Importer *importer, struct aiColor4D color) {
    const bool linear = importer->linear_colors;
    return (Color){display_byte(color.r, linear), display_byte(color.g, linear),
                   display_byte(color.b, linear), color_byte(color.a)};
}

static bool admit(Importer *importer, uint64_t width, uint64_t height) {
    importer->texels += width * height;
    importer->refused =
        importer->refused ||
        !job_within(importer->job, LIMIT_TEXTURE_SIDE, width > height ? width : height) ||
        !job_within(importer->job, LIMIT_TEXELS, importer->texels);
    if (!importer->refused) {
        job_add_bytes(importer->job, width * height);
    }
    return !importer->refused;
}

static bool decode(Importer *importer, const void *bytes, size_t size, Bitmap *bitmap) {
    int width = 0;
    int height = 0;
    if (size > INT_MAX || !stbi_info_from_memory(bytes, (int)size, &width, &height, NULL) ||
        // A BMP whose rows run down gives its height as negative.
        !admit(importer, (uint64_t)llabs(width), (uint64_t)llabs(height))) {
        return false;
    }
    unsigned char *pixels = stbi_load_from_memory(bytes, (int)size, &width, &height, NULL, 4);
    *bitmap = (Bitmap){(Color *)pixels, (uint32_t)width, (uint32_t)height};
    return pixels && width > 0 && height > 0;
}

static const struct aiTexture *find_embedded(const struct aiScene *source, const char *name) {
    if (name[0] == '*') {
        const unsigned long index = strtoul(name + 1, NULL, 10);
        return index < source->mNumTextures ? source->mTextures[index] : NULL;
    }
    for (unsigned i = 0; i < source->mNumTextures; i++) {
        if (strcmp(file_name(source->mTextures[i]->mFilename.data), file_name(name)) == 0) {
            return source->mTextures[i];
        }
    }
    return NULL;
}

static bool read_embedded(Importer *importer, const struct aiTexture *texture, Bitmap *bitmap) {
    // A height of zero marks a file in memory, whose length is the width.
    if (texture->mHeight == 0) {
        return decode(importer, texture->pcData, texture->mWidth, bitmap);
    }
    if (!admit(importer, texture->mWidth, texture->mHeight)) {
        return false;
    }
    const size_t count = (size_t)texture->mWidth * texture->mHeight;
    *bitmap = (Bitmap){memory_zeroed(count, sizeof(Color)), texture->mWidth, texture->mHeight};
    for (size_t i = 0; i < count; i++) {
        const struct aiTexel texel = texture->pcData[i];
        bitmap->pixels[i] = (Color){texel.r, texel.g, texel.b, texel.a};
    }
    return count > 0;
}

static bool read_texture(Importer *importer, const char *name, Bitmap *bitmap) {
    ImportJob *job = importer->job;
    const struct aiTexture *embedded = find_embedded(importer->source, name);
    Text path = {0};
    Text contents = {0};
    const bool found = embedded || model_file_locate(job->path, name, &path);
    bool ok = false;
    if (embedded) {
        ok = read_embedded(importer, embedded, bitmap);
    } else if (found) {
        ok = model_file_load(job, text_string(&path), &contents) &&
             decode(importer, contents.items, contents.count, bitmap);
    }
    if (!ok) {
        job_warn(job, "the texture '%.300s' %s", name,
                 found ? "cannot be decoded, so it is left out. Convert it to PNG or JPEG."
                       : "was not found, so it is left out. Put it beside the model.");
    }
    free(path.items);
    free(contents.items);
    return ok;
}

static int texture_index(Importer *importer, const char *name) {
    for (size_t i = 0; i < importer->textures.count; i++) {
        if (strcmp(importer->textures.items[i].name, name) == 0) {
            return importer->textures.items[i].texture;
        }
    }
    Geometry *geometry = &importer->job->scene->geometry;
    Bitmap bitmap = {0};
    int index = NONE;
    if (!importer->refused && read_texture(importer, name, &bitmap)) {
        index = (int)geometry->textures.count;
        ARRAY_PUSH(geometry->textures, bitmap);
    } else {
        free(bitmap.pixels);
    }
    ARRAY_PUSH(importer->textures, (KnownTexture){text_copy(name), index});
    return index;
}

static int base_texture(Importer *importer, const struct aiMaterial *source,
                        const struct aiMesh *mesh, unsigned *uv_set) {
    const enum aiTextureType types[] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        struct aiString name;
        *uv_set = 0;
        if (aiGetMaterialTexture(source, types[i], 0, &name, NULL, uv_set, NULL, NULL, NULL,
                                 NULL) == aiReturn_SUCCESS &&
            name.length > 0) {
            if (*uv_set >= AI_MAX_NUMBER_OF_TEXTURECOORDS || !mesh->mTextureCoords[*uv_set]) {
                *uv_set = 0;
            }
            return mesh->mTextureCoords[*uv_set] ? texture_index(importer, name.data) : NONE;
        }
    }
    return NONE;
}

// There is no sorting for blending, so a see-through texture is cut out instead.
static float alpha_cutoff(const struct aiMaterial *source) {
    struct aiString mode = {0};
    aiGetMaterialString(source, "$mat.gltf.alphaMode", 0, 0, &mode);
    float cutoff = 0.5F;
    if (strcmp(mode.data, "MASK") == 0) {
        aiGetMaterialFloatArray(source, "$mat.gltf.alphaCutoff", 0, 0, &cutoff, NULL);
        return cutoff;
    }
    const bool blends = strcmp(mode.data, "BLEND") == 0 ||
                        aiGetMaterialTextureCount(source, aiTextureType_OPACITY) > 0;
    return blends ? 0.1F : 0;
}

Material import_material(Importer *importer, const struct aiMesh *mesh, unsigned *uv_set) {
    Material material = plain_material(mesh->mColors[0] != NULL);
    *uv_set = 0;
    if (mesh->mMaterialIndex >= importer->source->mNumMaterials) {
        return material;
    }
    const struct aiMaterial *source = importer->source->mMaterials[mesh->mMaterialIndex];
    material.texture = base_texture(importer, source, mesh, uv_set);
    struct aiString name = {0};
    aiGetMaterialString(source, AI_MATKEY_NAME, &name);
    struct aiColor4D color = {1, 1, 1, 1};
    const bool has_color =
        aiGetMaterialColor(source, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS &&
        strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0;

    // glTF multiplies the colour in. Elsewhere it stands in for a texture or vertex colours.
    if (!importer->linear_colors && (material.texture != NONE || mesh->mColors[0])) {
        material.color = WHITE;
    } else if (has_color) {
        material.color = import_color(importer, color);
    }
    if (material.texture != NONE) {
        material.alpha_cutoff = alpha_cutoff(source);
    }
    return material;
}
