// Everything round the pictures: controls at the side, matrices below, and messages on top.
#pragma once

#include "app/panels/compare_panel.h"
#include "app/panels/explain_panel.h"
#include "app/panels/library_panel.h"
#include "app/panels/matrix_panel.h"

typedef enum {
    PAGE_CAMERA,
    PAGE_POSE,
    PAGE_LENS,
    PAGE_COMPARE,
    PAGE_STAGES,
    PAGE_CLIP,
    PAGE_DEPTH,
    PAGE_MODEL,
    PAGE_PROFILE,
    PAGE_EXPLAIN,
    PAGE_LESSONS,
    PAGE_FILE,
    PAGE_COUNT
} Page;

// Starts zeroed.
typedef struct {
    Page page;
    PanelState state;
    MatrixPanel matrices;
    ComparePanel compare;
    ExplainPanel explain;
    LibraryPanel library;
    unsigned picks_seen;
} Panels;

// What the panels leave for the pictures.
Rect panels_picture_area(VkExtent2D size, double scale, bool bare);

// Returns whether something is fading, and needs another frame.
bool panels_build(Panels *panels, const PanelContext *context);

// Progress of the background work, for a window that has nothing else to show yet too.
void panels_build_progress(const PanelContext *context, Rect area);

// The window that has room for pictures of this size.
Point panels_window_size(Point pictures, double scale);

void panels_destroy(Panels *panels);
