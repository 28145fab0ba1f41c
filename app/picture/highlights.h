// Lights up, in the observer, the parts of a camera that a matrix entry is made of.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

// `parts` are CameraPart bits.
void highlights_draw(Labels *labels, const Pane *pane, unsigned parts);
