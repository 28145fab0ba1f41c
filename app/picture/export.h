// A drawn frame as a PNG that carries its view.
#pragma once

#include "app/document/setup.h"
#include "core/base/files.h"
#include "core/render/renderer.h"

// Writes the renderer's last frame. The caller commits the output.
bool export_png(const Renderer *renderer, const Setup *setup, bool transparent, Output *output,
                Error *error);
