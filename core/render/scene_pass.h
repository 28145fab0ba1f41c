// Draws a tile's world as one flat camera sees it: meshes, backdrop, then the sketch.
#pragma once

#include "core/render/model.h"
#include "core/render/recorder.h"

// Outside a render pass, before the tile is drawn. The map is drawn once and kept.
void shadow_pass_record(Recorder *recorder, const Tile *tile, const Backdrop *backdrop);

// Inside a render pass. `picture` is the tile that the sketch shows, ready for sampling.
void scene_pass_record(Recorder *recorder, const Tile *tile, const Camera *camera,
                       const Backdrop *backdrop, const Target *picture);
