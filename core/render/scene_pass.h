// Draws a tile's world as one flat camera sees it: meshes, backdrop, then the sketch.
#pragma once

#include "core/render/model.h"
#include "core/render/recorder.h"

// Either may be NULL.
typedef struct {
    const Target *picture; // that the sketch shows
    const Target *meshes;  // from scene_pass_keep(), to stand for drawing them
} SceneImages;

// Culls, then draws one render pass. There is one camera, or one for each cube face of a curved
// tile. `picture` is the tile that the sketch shows, ready for sampling.
void scene_pass_record(Recorder *recorder, Target *target, const Tile *tile, const Camera *cameras,
                       size_t count, const Backdrop *backdrop, SceneImages images);

// Draws only the sky and the ground, and not within `hole`.
void scene_pass_surround(Recorder *recorder, Target *target, const Tile *tile,
                         const Backdrop *backdrop, Rect hole);

// Draws only the meshes, undimmed, and leaves the images ready to be read.
void scene_pass_keep(Recorder *recorder, Target *target, const Tile *tile,
                     const Backdrop *backdrop);
