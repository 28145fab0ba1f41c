// Draws a tile's world as one flat camera sees it: meshes, backdrop, then the sketch.
#pragma once

#include "core/render/model.h"
#include "core/render/recorder.h"

// Culls, then draws one render pass. There is one camera, or one for each cube face of a curved
// tile. `picture` is the tile that the sketch shows, ready for sampling.
void scene_pass_record(Recorder *recorder, Target *target, const Tile *tile, const Camera *cameras,
                       size_t count, const Backdrop *backdrop, const Target *picture);
