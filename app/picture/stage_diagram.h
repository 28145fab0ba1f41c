// The volume, its landmarks and the axes, part of the way down the pipeline.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// The sketch and the sheet already carry the morph.
void stage_diagram_draw(Sketch *sketch, Sheet *sheet, const Pane *pane, const Morph *morph);

Caption stage_caption(const Pane *pane, const Theme *theme);
