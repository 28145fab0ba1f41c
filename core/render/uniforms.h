// Fills the structs of shaders/layouts.h from cameras and tiles.
#pragma once

#include "core/render/model.h"
#include "shaders/layouts.h"

// `camera` is the tile's own, or one of the flat or sharp cameras that its picture is built from.
TileUniforms uniforms_for_tile(const Tile *tile, const Camera *camera, const Backdrop *backdrop);

ObjectUniforms uniforms_for_object(const Tile *tile, mat4s world, const Material *material);

// Unused ones keep everything.
void uniforms_for_clip_planes(const Tile *tile, vec4s planes[MAX_CLIP_PLANES]);

// The watched cameras', then the morph's kept one. Returns the bytes that were written.
size_t uniforms_for_volumes(const Tile *tile, Volume volumes[MAX_VOLUMES]);

static inline vec4s window_floats(ViewWindow window) {
    return vec4_narrow((Vec4){window.left, window.right, window.bottom, window.top});
}

static inline float empty_depth(const Camera *camera) {
    return camera->reversed_z ? 0.0F : 1.0F;
}
