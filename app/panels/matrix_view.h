// A row of matrices, in which entries light up as they change.
#pragma once

#include "app/panels/widgets.h"

// What was last shown of one matrix.
typedef struct {
    uint64_t name; // hashed, since an object may go and take its name along
    mat4s values;
    double changed_at[4][4];
} Glow;

// Starts zeroed. The last glow is for the product.
typedef struct {
    Glow glows[CHAIN_MAX_FACTORS + 1];
    const StageInfo *scrolled_to;
} MatrixView;

// The factors of `active`, which may be NULL, stand out. Draws at the cursor, in whatever type fits
// `room`, and adds the product if that fits too. Returns whether a light is still fading.
bool matrix_view_build(MatrixView *view, const PanelContext *context, const Chain *chain,
                       const StageInfo *active, float room);
