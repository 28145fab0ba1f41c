// What is drawn over a camera's own picture.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// The pane's label, and what can be read off its camera.
Caption guides_caption(const Pane *pane, const Theme *theme, Color title);

// Vanishing points, outlines, dimensions, the cone and the posts, if the view asks for them.
void guides_draw(Labels *labels, const Pane *pane);
