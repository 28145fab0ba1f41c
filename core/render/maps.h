// A model's textures in device memory, and the sets that show them to each material.
#pragma once

#include "core/render/geometry.h"
#include "core/render/pipelines.h"

// A base colour and an emission map. It is compared as bytes.
typedef struct {
    uint32_t images[2], samplers[2];
} MapPair;

typedef struct {
    MapPair pair;
    GpuSet set;
} MapSet;

typedef struct {
    ARRAY(GpuImage) images; // a white one, and then the geometry's
    VkSampler samplers[2 * WRAP_COUNT * WRAP_COUNT];
    ARRAY(MapSet) sets; // the first is white
    size_t *set_of_mesh;
} Maps;

bool maps_create(Maps *maps, const Pipelines *pipelines, const Geometry *geometry, Error *error);
void maps_destroy(Maps *maps, const Gpu *gpu);

// NONE gives plain white.
const GpuSet *maps_of_mesh(const Maps *maps, int mesh);
