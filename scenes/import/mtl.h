// The material files of an OBJ model.
#pragma once

#include "scenes/import/job.h"
#include "scenes/import/scanner.h"

typedef struct {
    char *name; // of its file; NULL for no map
    float scale[2], offset[2];
    bool clamps;
} MtlMap;

typedef struct {
    char *name;
    Color color;
    float emission[3];
    double opacity;
    bool has_dissolve;
    MtlMap base, glow, mask;
} MtlMaterial;

// Starts zeroed.
typedef ARRAY(MtlMaterial) MtlLibrary;

// `names` is what follows mtllib: one name that may have spaces, or several names.
void mtl_load(ImportJob *job, Word names, MtlLibrary *library);

// NULL if there is none of that name.
const MtlMaterial *mtl_find(const MtlLibrary *library, const char *name);

// Loads its textures, if the mesh has coordinates for them. `*placing` gets the map by whose scale
// and offset those must be moved, or NULL.
Material mtl_material(ImportJob *job, const MtlMaterial *source, bool has_uv,
                      const MtlMap **placing);

void mtl_destroy(MtlLibrary *library);
