// The built-in scenes. The first is the one that Frusta opens with.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

typedef struct {
    const char *name;
    const char *description;
    void (*build)(Scene *scene);
} CatalogEntry;

// NULL past the last one.
const CatalogEntry *catalog_entry(size_t index);

// An empty name means the first scene.
const CatalogEntry *catalog_find(const char *name, Error *error);
