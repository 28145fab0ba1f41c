// The picture of a curved camera: the faces of a cube, and a pass that reads them.
#pragma once

#include "core/render/canvas.h"

// NULL once recording has failed.
Target *curved_record(Recorder *recorder, Canvas *canvas, const Tile *tile,
                      const Backdrop *backdrop);
