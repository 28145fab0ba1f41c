// A frame as a vector figure: a line drawing of each tile, under the overlay.
#pragma once

#include "core/render/frame.h"
#include "core/view/options.h"

typedef struct {
    HiddenEdges hidden;
    Color ink;        // for the scene's edges
    double scale;     // of line widths and dashes
    bool transparent; // leaves out the background
} SvgStyle;

// Appends a whole document. Refuses what lines cannot show, and then `text` is of no use.
bool svg_write(Text *text, const Frame *frame, const SvgStyle *style, Error *error);
