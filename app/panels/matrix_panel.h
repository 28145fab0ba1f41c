// The strip along the bottom: the camera's matrices in a chosen notation, and code to copy.
#pragma once

#include "app/panels/matrix_view.h"
#include "core/report/report.h"

typedef struct {
    MatrixView view;
    bool wants_code; // even where a lesson or a stage would show a notation
    bool wants_products;
    bool wants_stack;     // for a lesson's step, until a tab is chosen
    unsigned step_serial; // of the step that last set those three
    bool in_symbols;
    const char *unfolded; // the name of a matrix in code, or NULL
    int format;           // counted from FORMAT_C
} MatrixPanel;

// Fills the window below `top`. Returns whether a light is still fading.
bool matrix_panel_build(MatrixPanel *panel, const PanelContext *context, float top);

void matrix_panel_copy(const MatrixPanel *panel, const PanelContext *context);
