// The sky and the ground.
#pragma once

#include "core/render/recorder.h"

// Within a pass whose uniforms are set. `key` has the features and the depth test, and `hole` is
// left as it is.
void backdrop_pass_record(Recorder *recorder, const Tile *tile, const Camera *camera,
                          PipelineKey key, Rect hole);
