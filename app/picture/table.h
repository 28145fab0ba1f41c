// Worked numbers in the corner of a figure.
#pragma once

#include "app/picture/labels.h"

enum { TABLE_ROWS = 16, TABLE_COLUMNS = 5 };

typedef struct {
    char cells[TABLE_COLUMNS][80];
    Color color;
    bool has_rule; // above it, as in a sum
    bool is_lit;
} TableRow;

// Starts zeroed. The first column keeps to the left, and the others to the right.
typedef struct {
    TableRow rows[TABLE_ROWS];
    size_t count;
    bool at_top; // and not in the bottom right corner
} Table;

// The cells are separated by tabs.
TableRow *table_add(Table *table, Color color, const char *format, ...) PRINTF_LIKE(3);

// Empty for one that would cover too much of the tile, and is left out.
Rect table_place(const Labels *labels, const Table *table);

// A table claims its place before the labels do, and is drawn after them.
void table_reserve(Labels *labels, const Table *table);
void table_draw(const Labels *labels, const Table *table);
