// The volume, its landmarks and the axes, part of the way down the pipeline.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// The sketch and the labels already carry the morph.
void stage_diagram_draw(Sketch *sketch, Labels *labels, const Pane *pane, const Morph *morph);

Caption stage_caption(const Pane *pane, const Theme *theme);
