// From Assimp's scene to ours.
#pragma once

#include "scenes/import/job.h"

// Assimp's cameras mean something different in each format, so only known ones are taken. Collada's
// are as collada_tidy leaves them.
typedef enum { CAMERAS_NONE, CAMERAS_FBX, CAMERAS_COLLADA } CameraSource;

// `contents` stands in for the model's file, and is released as soon as Assimp has parsed it.
bool assimp_read(ImportJob *job, Text *contents, CameraSource cameras);
