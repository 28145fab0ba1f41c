// Depth of field: the mean of sharp pictures through parts of the lens. A blur by the depth buffer
// stands for the parts that are still to come, and fills the gaps between the rest.
#pragma once

#include "core/render/canvas.h"

int lens_samples_needed(const Tile *tile);

// Adds pictures, as far as the frame's budget allows. NULL once recording has failed.
Target *lens_record(Recorder *recorder, Canvas *canvas, const Frame *frame, const Tile *tile);
