// The sun's depth map of a model. It is kept until an object moves or is cut differently.
#pragma once

#include "core/render/recorder.h"

// Outside a render pass, before the tile is drawn.
void shadow_pass_record(Recorder *recorder, const Tile *tile);
