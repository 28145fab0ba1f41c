// `explain` in the window: a pasted matrix, explained and shown on the scene.
#pragma once

#include "app/panels/widgets.h"
#include "core/explain/explain.h"

// Starts zeroed.
typedef struct {
    Text pasted;
    ExplainOptions options;
    ExplainLine lines[EXPLAIN_MAX_LINES];
    size_t line_count;
} ExplainPanel;

void explain_panel_paste(ExplainPanel *panel, const PanelContext *context);
void explain_panel_build(ExplainPanel *panel, const PanelContext *context);
void explain_panel_destroy(ExplainPanel *panel);
