// One entry of a matrix on the screen: its text, its width and its explanation.
#pragma once

#include "app/panels/widgets.h"
#include "core/camera/formulas.h"

typedef struct {
    UiFont font;
    int digits;
    float character, line;
} Type;

enum { ENTRY_SIZE = 96 };

// A factor's entries by rows, as they are drawn.
typedef struct {
    char texts[4][4][ENTRY_SIZE];
    float columns[4];
    float width;
} Cells;

Type measure_type(UiFont font, int digits);
int entry_width(Type type);
void format_entry(char text[ENTRY_SIZE], float value, Type type);

// As formulas if `symbols` is not NULL, and the factor has them.
Cells cells_of(const Factor *factor, const Symbols *symbols, Type type);

// "f/(f−n) = 55/52 = 1.0577" and what each letter stands for, in an open tooltip.
void entry_explain(const PanelContext *context, const Factor *factor, const Symbols *symbols,
                   int row, int column);
