// From Assimp's scene to ours.
#pragma once

#include "scenes/import/cameras.h"
#include "scenes/import/mtl.h"

// Assimp loses most of a lens, so only cameras whose lenses were read beforehand are taken.
typedef enum { LENSES_NONE, LENSES_BY_NAME, LENSES_BY_NUMBER } LensMatch;

// What was read from the file without Assimp. Starts zeroed.
typedef struct {
    LensMatch match;
    Lenses lenses;
    MtlLibrary library;
} AssimpExtras;

// `contents` stands in for the model's file, and is released as soon as Assimp has parsed it.
bool assimp_read(ImportJob *job, Text *contents, const AssimpExtras *extras);
