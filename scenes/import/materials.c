#include "scenes/import/materials.h"

#include "core/base/files.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/textures.h"

#include <assimp/material.h>
#include <string.h>

Color import_color(struct aiColor4D color) {
    return (Color){color_byte(color.r), color_byte(color.g), color_byte(color.b),
                   color_byte(color.a)};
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

static int read_texture(ImportJob *job, const struct aiScene *scene, const char *name) {
    const struct aiTexture *embedded = find_embedded(scene, name);
    if (!embedded) {
        return texture_from_file(job, name);
    }
    // A height of zero marks a file in memory, whose length is the width.
    return embedded->mHeight == 0
               ? texture_from_bytes(job, name, embedded->pcData, embedded->mWidth)
               : texture_from_bgra(job, name, (const uint8_t *)embedded->pcData, embedded->mWidth,
                                   embedded->mHeight);
}

static void take_texture(ImportJob *job, const struct aiScene *scene, const struct aiMesh *mesh,
                         AssimpSurface *surface) {
    const struct aiMaterial *source = scene->mMaterials[mesh->mMaterialIndex];
    const enum aiTextureType types[] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE};
    for (size_t i = 0; !surface->uvs && i < COUNT_OF(types); i++) {
        struct aiString name;
        unsigned set = 0;
        if (aiGetMaterialTexture(source, types[i], 0, &name, NULL, &set, NULL, NULL, NULL, NULL) ==
                aiReturn_SUCCESS &&
            name.length > 0) {
            const bool exists = set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set];
            surface->uvs = mesh->mTextureCoords[exists ? set : 0];
            surface->material.texture = surface->uvs ? read_texture(job, scene, name.data) : NONE;
        }
    }
    if (surface->material.texture == NONE) {
        surface->uvs = NULL;
    } else if (aiGetMaterialTextureCount(source, aiTextureType_OPACITY) > 0) {
        material_blend(&surface->material);
    }
}

// Exporters disagree on which end of the opacity is clear, so both ends count as opaque.
static void take_light(const struct aiMaterial *source, Material *material) {
    float opacity = 1;
    struct aiColor4D glow = {0, 0, 0, 0};
    aiGetMaterialFloatArray(source, AI_MATKEY_OPACITY, &opacity, NULL);
    if (opacity > 0 && opacity < 1) {
        material->color.a = color_byte(opacity);
        material_blend(material);
    }
    if (aiGetMaterialTextureCount(source, aiTextureType_EMISSIVE) +
            aiGetMaterialTextureCount(source, aiTextureType_EMISSION_COLOR) ==
        0) {
        aiGetMaterialColor(source, AI_MATKEY_COLOR_EMISSIVE, &glow);
    }
    memcpy(material->emission.color, color_floats(import_color(glow)).raw,
           sizeof material->emission.color);
}

AssimpSurface import_surface(ImportJob *job, const struct aiScene *scene, const struct aiMesh *mesh,
                             const MtlLibrary *library) {
    AssimpSurface surface = {plain_material(false), .scale = {1, 1}};
    Material *material = &surface.material;
    if (mesh->mMaterialIndex < scene->mNumMaterials) {
        const struct aiMaterial *source = scene->mMaterials[mesh->mMaterialIndex];
        struct aiString name = {0};
        aiGetMaterialString(source, AI_MATKEY_NAME, &name);
        const bool named = strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0;
        // Scans often have one material, and never say that they use it.
        const MtlMaterial *defined = named || library->count == 0
                                         ? mtl_find(library, name.data)
                                         : &library->items[library->count - 1];
        struct aiColor4D color = {1, 1, 1, 1};
        const MtlMap *placing = NULL;
        if (defined) {
            *material = mtl_material(job, defined, mesh->mTextureCoords[0] != NULL, &placing);
        } else {
            if (named &&
                aiGetMaterialColor(source, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS) {
                color.a = 1;
                material->color = import_color(color);
            }
            take_texture(job, scene, mesh, &surface);
            take_light(source, material);
        }
        if (!defined && library->count > 0) {
            job_leave_out(job, "materials that its material file does not define");
        }
        if (placing) {
            surface.uvs = mesh->mTextureCoords[0];
            memcpy(surface.scale, placing->scale, sizeof surface.scale);
            memcpy(surface.offset, placing->offset, sizeof surface.offset);
        }
    }
    // The colour only stands in for a texture or vertex colours.
    if (material->texture != NONE || mesh->mColors[0]) {
        material->color = (Color){255, 255, 255, material->color.a};
    }
    return surface;
}
