// The two halves of an import, between which a scene may pass from one process to another.
#pragma once

#include "scenes/import/job.h"

// Adds the file's meshes, textures, objects, cameras and warnings to the reading's scene.
bool model_read(ImportJob *job);

// Measures the scene. Fails if there is nothing to draw, or too much.
bool model_finish(const ImportJob *job);
