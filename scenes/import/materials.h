// Base colours and textures from Assimp's materials.
#pragma once

#include "scenes/import/job.h"

#include <assimp/scene.h>

typedef struct {
    char *name;
    int texture; // NONE if it could not be read
} KnownTexture;

typedef struct {
    ImportJob *job;
    const struct aiScene *source;
    bool linear_colors; // as glTF has them; other formats hold colours for display
    ARRAY(KnownTexture) textures;
    uint64_t texels;
    bool refused; // a texture is past the limits, and the error says so
} Importer;

// `uv_set` receives the set of coordinates that the texture uses.
Material import_material(Importer *importer, const struct aiMesh *mesh, unsigned *uv_set);
Color import_color(const Importer *importer, struct aiColor4D color);
