// Geometry in device memory, with its shadow map.
#pragma once

#include "core/render/frame.h"
#include "core/render/maps.h"
#include "core/render/target.h"

#define COMMAND_SIZE sizeof(VkDrawIndexedIndirectCommand)

typedef struct {
    uint32_t first_index;
    int32_t first_vertex;
    uint32_t first_cluster;
} MeshPlace;

struct Model {
    const Geometry *geometry; // must outlive the model
    uint64_t serial;          // tells apart models that had the same address
    GpuBuffer vertices, indices, clusters, instances;
    MeshPlace *places;
    Maps maps;

    // Written by the culling shaders for one camera at a time.
    GpuBuffer commands, instance_lists;
    GpuSet cull_set;

    bool has_shadows;
    Target shadow;
    GpuSet shadow_set;
    uint64_t shadow_shows; // a fingerprint; 0 for nothing yet
    mat4s to_shadow_map;
    double shadow_texel;
};

// The geometry must have been prepared. A model without shadows can only be drawn bare.
bool model_create(Model *model, Pipelines *pipelines, const Geometry *geometry, bool shadows,
                  Error *error);
void model_destroy(Model *model, const Gpu *gpu);
