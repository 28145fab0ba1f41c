// A drawn frame as a PNG that carries its view.
#pragma once

#include "app/document/setup.h"
#include "core/base/files.h"
#include "core/render/renderer.h"

// Writes the renderer's last frame. The caller commits the output.
bool export_png(const Renderer *renderer, const Setup *setup, bool transparent, Output *output,
                Error *error);

// Draws the frame and writes it, as an SVG if the output's name ends so and otherwise as a PNG.
bool export_frame(Renderer *renderer, const Frame *frame, const Setup *setup, HiddenEdges hidden,
                  Output *output, Error *error);

// Of text and lines: as given, or growing with the image beyond 1280x720.
double figure_scale(const Setup *setup);

// Refuses an ending that is neither a PNG's nor an SVG's. With none it is a PNG.
bool check_picture_path(const char *path, Error *error);
