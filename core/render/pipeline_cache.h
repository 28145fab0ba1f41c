// Keeps the driver's compiled pipelines between runs, in the user's cache. Losing them costs only
// time, so nothing here reports a failure.
#pragma once

#include "core/render/renderer.h"

bool renderer_create_cached(Renderer *renderer, const Gpu *gpu, Error *error);
void renderer_destroy_cached(Renderer *renderer);
