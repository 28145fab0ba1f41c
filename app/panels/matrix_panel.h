// The strip along the bottom: the camera's matrices in a chosen notation, and code to copy.
#pragma once

#include "app/panels/matrix_view.h"
#include "core/report/report.h"

typedef struct {
    MatrixView view;
    bool uniforms; // in place of a notation
    int format;    // counted from FORMAT_C
} MatrixPanel;

// Fills the window below `top`. Returns whether a light is still fading.
bool matrix_panel_build(MatrixPanel *panel, const PanelContext *context, float top);

void matrix_panel_copy(const MatrixPanel *panel, const PanelContext *context);
