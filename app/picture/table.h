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
} Table;

// The cells are separated by tabs.
TableRow *table_add(Table *table, Color color, const char *format, ...) PRINTF_LIKE(3);

// A table claims its place before the labels do, and is drawn after them. One that would cover too
// much of the tile is left out. Returns the place, which is then empty.
Rect table_reserve(Labels *labels, const Table *table);
void table_draw(const Labels *labels, const Table *table);
