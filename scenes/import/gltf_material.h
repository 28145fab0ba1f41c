// A glTF material, as far as a matte surface can show it.
#pragma once

#include "scenes/import/gltf_file.h"

typedef struct {
    Material material;
    char uv_name[32];     // the attribute that its textures use; empty if it has none
    double uv_rows[2][3]; // their coordinates are these times (u, v, 1)
} GltfSurface;

bool gltf_surface(const Gltf *gltf, const json_t *primitive, GltfSurface *surface);

// glTF's colours are linear.
Color gltf_color(Vec3 rgb, double alpha);
