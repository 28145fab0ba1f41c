// The built-in scenes. The first is the one that Frusta opens with.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

typedef struct {
    const char *name;
    const char *description;
    void (*build)(Scene *scene);
    void (*build_many)(Scene *scene, size_t instances); // in place of `build`

    // Pairs of an option and its value that the scene needs to make its point. They end with NULL.
    const char *suggestions[8];
} CatalogEntry;

// NULL past the last one.
const CatalogEntry *catalog_entry(size_t index);

// An empty name means the first scene.
const CatalogEntry *catalog_find(const char *name, Error *error);
