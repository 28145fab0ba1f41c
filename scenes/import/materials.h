// Base colours and textures from Assimp's materials.
#pragma once

#include "scenes/import/mtl.h"

#include <assimp/scene.h>

typedef struct {
    Material material;
    const struct aiVector3D *uvs; // NULL if it has no use for them
    float scale[2], offset[2];    // of those
} AssimpSurface;

// `library` is empty but for an OBJ.
AssimpSurface import_surface(ImportJob *job, const struct aiScene *scene, const struct aiMesh *mesh,
                             const MtlLibrary *library);
Color import_color(struct aiColor4D color);
