// Assimp passes over what it does not understand. These check a file first, and rewrite it in the
// one form that Assimp reads rightly.
#pragma once

#include "scenes/import/job.h"

// Both may set `reading->shift`. OBJ comes as UTF-8, and STL as it is on disk.
bool obj_tidy(ImportJob *job, Text *contents);
bool stl_tidy(ImportJob *job, Text *contents);

// Adds the end-of-list records that Assimp's own exporter leaves out of binary FBX.
void fbx_tidy(Text *contents);

// Assimp reads only some of Collada's ways to give a lens, and takes a parallel one for
// perspective. Each is rewritten so that `xfov` holds the vertical angle, or minus the height.
void collada_tidy(Text *contents);
