// Everything round the pictures: controls at the side, matrices below, and messages on top.
#pragma once

#include "app/panels/compare_panel.h"
#include "app/panels/matrix_panel.h"

typedef enum { PAGE_CAMERA, PAGE_POSE, PAGE_LENS, PAGE_COMPARE, PAGE_COUNT } Page;

// Starts zeroed.
typedef struct {
    Page page;
    MatrixPanel matrices;
    ComparePanel compare;
} Panels;

// What the panels leave for the pictures.
Rect panels_picture_area(VkExtent2D size, double scale, bool bare);

// Returns whether something is fading, and needs another frame.
bool panels_build(Panels *panels, const PanelContext *context);
