#include "scenes/import/materials.h"

#include "core/base/files.h"
#include "core/base/os.h"

#include <assimp/material.h>
#include <ctype.h>
#include <limits.h>
#include <stb_image.h>
#include <string.h>

static const Color CLAY = HEX(0xddd3c4);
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

static bool decode(const void *bytes, size_t size, Bitmap *bitmap) {
    int width = 0;
    int height = 0;
    unsigned char *pixels =
        size <= INT_MAX ? stbi_load_from_memory(bytes, (int)size, &width, &height, NULL, 4) : NULL;
    *bitmap = (Bitmap){(Color *)pixels, (uint32_t)width, (uint32_t)height};
    return pixels != NULL;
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

static bool read_embedded(const struct aiTexture *texture, Bitmap *bitmap) {
    // A height of zero marks a file in memory, whose length is the width.
    if (texture->mHeight == 0) {
        return decode(texture->pcData, texture->mWidth, bitmap);
    }
    const size_t count = (size_t)texture->mWidth * texture->mHeight;
    *bitmap = (Bitmap){memory_zeroed(count, sizeof(Color)), texture->mWidth, texture->mHeight};
    for (size_t i = 0; i < count; i++) {
        const struct aiTexel texel = texture->pcData[i];
        bitmap->pixels[i] = (Color){texel.r, texel.g, texel.b, texel.a};
    }
    return count > 0;
}

// Appends `name` with Windows separators turned round, and a URI's %20 and the like decoded.
static void add_portable(Text *path, const char *name) {
    for (; *name; name++) {
        char character = *name == '\\' ? '/' : *name;
        if (*name == '%' && isxdigit((unsigned char)name[1]) && isxdigit((unsigned char)name[2])) {
            character = (char)strtol((const char[]){name[1], name[2], '\0'}, NULL, 16);
            name += 2;
        }
        text_add(path, "%c", character);
    }
}

// Exporters write paths from another machine, so the name is also tried beside the model.
static bool locate(const char *model, const char *name, Text *path) {
    const int folder = (int)(file_name(model) - model);
    for (int attempt = 0; attempt < 4; attempt++) {
        path->count = 0;
        text_add(path, "%.*s", name[0] == '/' && attempt == 0 ? 0 : folder, model);
        if (attempt == 0) {
            text_add(path, "%s", name);
        } else {
            text_add(path, "%s", attempt == 3 ? "textures/" : "");
            add_portable(path, attempt == 1 ? name : file_name(name));
        }
        if (os_path_kind(text_string(path)) == PATH_FILE) {
            return true;
        }
    }
    return false;
}

static bool read_texture(Importer *importer, const char *name, Bitmap *bitmap) {
    const struct aiTexture *embedded = find_embedded(importer->source, name);
    Text path = {0};
    Text contents = {0};
    Error error;
    const bool found = embedded || (locate(importer->path, name, &path) &&
                                    file_read(text_string(&path), &contents, &error));
    const bool ok = found && (embedded ? read_embedded(embedded, bitmap)
                                       : decode(contents.items, contents.count, bitmap));
    if (!ok) {
        text_add(&importer->scene->warnings, "the texture '%s' %s\n", name,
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
    Geometry *geometry = &importer->scene->geometry;
    Bitmap bitmap = {0};
    int index = NONE;
    if (read_texture(importer, name, &bitmap)) {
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
    Material material = {.color = mesh->mColors[0] ? WHITE : CLAY, .texture = NONE};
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
