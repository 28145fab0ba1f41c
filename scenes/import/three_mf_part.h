// One model part of a 3MF file: its resources, and the items that it builds.
#pragma once

#include "scenes/import/package.h"
#include "scenes/import/raw_mesh.h"

#include <jansson.h>

// What a triangle's corner may be given.
typedef struct {
    Color color;
    float uv[2];
    int texture; // or NONE
    Sampling sampling;
} Paint;

// A use of an object, as a component or as an item.
typedef struct {
    char *part;
    size_t id;
    mat4s matrix;
} Placing;

typedef ARRAY(Placing) Placings;

// An object, a group of paints, or a texture, which is a group of one.
typedef struct {
    bool is_object;
    bool is_helper; // such as a slicer's modifier, or a part that it takes away
    MeshRange meshes;
    Placings components;
    ARRAY(Paint) paints;
} Resource;

typedef struct {
    Package package;
    ARRAY(Resource) resources;
    json_t *places; // from a part's name and an id to an index of those
} Resources;

// `items` gets what the part builds.
bool resources_read_part(Resources *resources, const char *part, Placings *items);

// NULL if there is none.
const Resource *resources_find(const Resources *resources, const char *part, size_t id);

void resources_destroy(Resources *resources);
void placings_destroy(Placings *placings);
