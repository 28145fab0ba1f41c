// Model files, through Assimp. A model keeps its own coordinates and units.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

// `up` is world y or z; it decides only where the ground, the sun and the opening view go. On
// failure the scene is left empty.
bool scene_import(Scene *scene, const char *path, Vec3 up, Error *error);
