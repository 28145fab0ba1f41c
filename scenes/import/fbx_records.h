// The records of an FBX file, text or binary, without their arrays.
#pragma once

#include "scenes/import/scanner.h"

enum { FBX_MOST_VALUES = 5 };

typedef struct {
    Word text; // of a string, without the class that an object's name has
    double number;
    uint64_t id; // a whole number, with all its digits
} FbxValue;

typedef struct {
    size_t depth;
    Word name;
    FbxValue values[FBX_MOST_VALUES]; // the first ones; the rest are empty
} FbxRecord;

typedef void FbxVisit(void *user, const FbxRecord *record);

// Visits parents before their children. It stops at damage, which is left to Assimp to name.
void fbx_visit_records(const Text *contents, FbxVisit *visit, void *user);
