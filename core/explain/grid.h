// A 4x4 matrix in doubles that remembers how exactly each entry was printed.
#pragma once

#include "core/math/vec3.h"

#include <stdbool.h>

// By row, then column.
typedef struct {
    double at[4][4];
    double slack[4][4]; // how far the true entry may lie from `at`
} Grid;

// How the numbers list the matrix that acts on column vectors.
typedef enum { ORDER_ROWS, ORDER_COLUMNS } Order;

static inline Order other_order(Order order) {
    return order == ORDER_ROWS ? ORDER_COLUMNS : ORDER_ROWS;
}

// From a listing in this order to its matrix, or back.
Grid grid_in_order(const Grid *grid, Order order);

Grid grid_transposed(const Grid *grid);
Grid grid_product(const Grid *left, const Grid *right);
mat4s grid_narrow(const Grid *grid);

// The first three entries of a row, and the length of their slack.
Vec3 grid_row(const Grid *grid, int row);
double grid_row_slack(const Grid *grid, int row);

// Makes `row` into `own` times itself plus `added` times row `other`.
void grid_mix_rows(Grid *grid, int row, double own, int other, double added);
void grid_scale_row(Grid *grid, int row, double factor);

// Whether the entry is this value, as far as its digits tell.
bool grid_is(const Grid *grid, int row, int column, double value);

// The determinant of the upper left 3x3.
double grid_volume(const Grid *grid);

bool grid_is_finite(const Grid *grid);
bool grid_is_symmetric(const Grid *grid);

// Whether w is a constant, so that there is no perspective.
bool grid_is_affine(const Grid *grid);

// With `within_slack`, also if it would be for other numbers that print the same.
bool grid_is_singular(const Grid *grid, bool within_slack);
