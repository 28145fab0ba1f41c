// Geometry in device memory, with its shadow map.
#pragma once

#include "core/render/frame.h"
#include "core/render/target.h"

typedef struct {
    GpuImage image;
    GpuSet set;
} Texture;

typedef struct {
    uint32_t first_index;
    int32_t first_vertex;
} MeshPlace;

struct Model {
    const Geometry *geometry; // must outlive the model
    uint64_t serial;          // tells apart models that had the same address
    GpuBuffer vertices, indices, objects;
    VkDeviceSize object_stride;
    MeshPlace *places;
    Texture *textures; // the geometry's, then a white one
    GpuSet object_set;

    Target shadow;
    bool shadow_drawn;
    mat4s to_shadow_map;
    double shadow_texel;
};

// A model without shadows can only be drawn bare.
bool model_create(Model *model, Pipelines *pipelines, const Geometry *geometry, bool shadows,
                  Error *error);
void model_destroy(Model *model, const Gpu *gpu);

const Texture *model_texture(const Model *model, int index);

bool texture_create(Texture *texture, const Pipelines *pipelines, const GpuImageDesc *desc,
                    Sampler sampler, Bytes texels, Error *error);
void texture_destroy(Texture *texture, const Gpu *gpu);
