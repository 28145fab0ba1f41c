// Images to draw a tile's scene into, in its camera's depth format.
#pragma once

#include "core/render/recorder.h"

// Both are NULL once recording has failed. The first has the tile's size.
Target *tile_target(Recorder *recorder, Target *target, const Tile *tile, uint32_t samples);
Target *tile_target_sized(Recorder *recorder, Target *target, const Tile *tile, uint32_t samples,
                          VkExtent2D size);
