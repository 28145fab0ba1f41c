// Assimp passes over what it does not understand. These check a file first, and rewrite it in the
// one form that Assimp reads rightly.
#pragma once

#include "scenes/import/cameras.h"
#include "scenes/import/mtl.h"

// Both may set `job->shift`. An OBJ's material files go to `library`, and Assimp never sees them.
bool obj_tidy(ImportJob *job, Text *contents, MtlLibrary *library);
bool stl_tidy(ImportJob *job, Text *contents);

// Adds the end-of-list records that Assimp's own exporter leaves out of binary FBX.
void fbx_tidy(Text *contents);

// Trims the spaces round numbers. Each camera's lens goes to `lenses`, and what is left for Assimp
// has its number, from 1, as its near distance.
void collada_tidy(Text *contents, Lenses *lenses);
