// A tile's sketch as SVG: its sheets, its lines, and the picture that it hangs in the world.
#pragma once

#include "core/svg/drawing.h"

// Sheets go under every line, and the scene does not hide them: a drawing's faces have no fill.
void markup_sheets(Text *text, const Tile *tile);

// `drawing` is the tile's own, and hides the lines that pass behind it.
void markup_sketch_lines(Text *text, const Tile *tile, Drawing *drawing, const SvgStyle *style);

// `picture` is the drawing of `source`, the tile that the sketch shows.
void markup_picture(Text *text, const Tile *tile, Drawing *drawing, const Tile *source,
                    const Drawing *picture, Pen pen);
