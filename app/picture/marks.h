// Things that a view singles out in the world: a point, a triangle being clipped, cutting planes
// and the selected object's axes. They are drawn in the camera's picture and the observer's alike.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// `outside` says that the labels are the observer's.
void marks_draw(Sketch *sketch, Labels *labels, const Pane *pane, bool outside);

// Adds what the pipeline options have to report: counts, a mistake, the point's fate.
void marks_caption(Caption *caption, const Pane *pane, const Theme *theme, bool hides_mistake);

// Names the plane that the triangle was last cut by.
void marks_caption_clipping(Caption *caption, const Pane *pane, const Theme *theme);

// The outline of the subject as it stands in a picture to match, laid over any tile of that size.
void marks_draw_wanted(const Labels *labels, const Pane *wanted);
