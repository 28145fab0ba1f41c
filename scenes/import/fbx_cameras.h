// What Assimp leaves out of an FBX file: most of each lens, and which way is up.
#pragma once

#include "scenes/import/cameras.h"

// Each lens has the name of its node.
void fbx_inspect(const ImportJob *job, const Text *contents, Lenses *lenses);
