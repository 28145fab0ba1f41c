// From Assimp's scene to ours.
#pragma once

#include "scenes/import/cameras.h"
#include "scenes/import/mtl.h"

// Assimp's cameras and bones mean something different in each format, so only known ones are taken.
typedef enum { SOURCE_OTHER, SOURCE_FBX, SOURCE_COLLADA } AssimpSource;

// What was read from the file without Assimp. Starts zeroed.
typedef struct {
    AssimpSource source;
    Lenses lenses;
    MtlLibrary library;
} AssimpExtras;

// `contents` stands in for the model's file, and is released as soon as Assimp has parsed it.
bool assimp_read(ImportJob *job, Text *contents, const AssimpExtras *extras);
