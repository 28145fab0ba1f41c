// A row of matrices, in which entries light up as they change and explain themselves.
#pragma once

#include "app/panels/widgets.h"
#include "core/camera/symbols.h"

// What was last shown of one matrix.
typedef struct {
    uint64_t name; // hashed, since an object may go and take its name along
    mat4s values;
    double changed_at[4][4];
} Glow;

// Starts zeroed. The last two glows are for products.
typedef struct {
    Glow glows[CHAIN_MAX_FACTORS + 2];
    const StageInfo *scrolled_to;
    bool fading; // so another frame is needed
} MatrixView;

typedef struct {
    const Products *matrices;
    const Symbols *symbols;
    const StageInfo *active;               // whose factors stand out; may be NULL
    size_t first_unfolded, unfolded_count; // factors that stand in the place of one matrix
    const Check *blank;                    // the entry that an exercise asks for, or NULL
    bool in_symbols;
    bool has_product; // if there is room
} MatrixRow;

// Draws at the cursor, in whatever type fits `room`. Returns the factor that was clicked, or NONE.
int matrix_view_build(MatrixView *view, const PanelContext *context, const MatrixRow *row,
                      float room);
