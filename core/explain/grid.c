#include "core/explain/grid.h"

#include "core/camera/matrices.h"

// What a few float operations leave where there should be nothing.
static const double DUST = 2e-7;

Grid grid_transposed(const Grid *grid) {
    Grid turned;
    for (int i = 0; i < 16; i++) {
        turned.at[i / 4][i % 4] = grid->at[i % 4][i / 4];
        turned.slack[i / 4][i % 4] = grid->slack[i % 4][i / 4];
    }
    return turned;
}

Grid grid_in_order(const Grid *grid, Order order) {
    return order == ORDER_ROWS ? *grid : grid_transposed(grid);
}

Grid grid_product(const Grid *left, const Grid *right) {
    Grid product = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            for (int i = 0; i < 4; i++) {
                product.at[row][column] += left->at[row][i] * right->at[i][column];
                product.slack[row][column] += fabs(left->at[row][i]) * right->slack[i][column] +
                                              left->slack[row][i] * fabs(right->at[i][column]);
            }
        }
    }
    return product;
}

mat4s grid_narrow(const Grid *grid) {
    return matrix_from_rows(grid->at);
}

Vec3 grid_row(const Grid *grid, int row) {
    return (Vec3){grid->at[row][0], grid->at[row][1], grid->at[row][2]};
}

double grid_row_slack(const Grid *grid, int row) {
    return vec3_length((Vec3){grid->slack[row][0], grid->slack[row][1], grid->slack[row][2]}) +
           2 * DUST * vec3_length(grid_row(grid, row));
}

void grid_mix_rows(Grid *grid, int row, double own, int other, double added) {
    for (int i = 0; i < 4; i++) {
        grid->at[row][i] = own * grid->at[row][i] + added * grid->at[other][i];
        grid->slack[row][i] = fabs(own) * grid->slack[row][i] + fabs(added) * grid->slack[other][i];
    }
}

void grid_scale_row(Grid *grid, int row, double factor) {
    grid_mix_rows(grid, row, factor, row, 0);
}

bool grid_is(const Grid *grid, int row, int column, double value) {
    const double dust = DUST * (fabs(value) + vec3_length(grid_row(grid, row)));
    return fabs(grid->at[row][column] - value) <= grid->slack[row][column] + dust;
}

bool grid_is_finite(const Grid *grid) {
    bool finite = true;
    for (int i = 0; i < 16; i++) {
        finite = finite && isfinite(grid->at[i / 4][i % 4]);
    }
    return finite;
}

bool grid_is_symmetric(const Grid *grid) {
    bool symmetric = true;
    for (int i = 0; i < 16; i++) {
        symmetric = symmetric && grid_is(grid, i / 4, i % 4, grid->at[i % 4][i / 4]);
    }
    return symmetric;
}

bool grid_is_affine(const Grid *grid) {
    // Inverting a matrix leaves dust in the last row, but less than there is in any other.
    double least = fabs(grid->at[3][3]);
    for (int row = 0; row < 3; row++) {
        least = fmin(least, vec3_length(grid_row(grid, row)));
    }
    return grid->at[3][3] != 0 && vec3_length(grid_row(grid, 3)) <= DUST * least;
}

static double minor_of(const Grid *grid, int row, int column) {
    Vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        const double *at = grid->at[i + (i >= row)];
        rows[i] = (Vec3){at[column <= 0], at[1 + (column <= 1)], at[2 + (column <= 2)]};
    }
    return vec3_dot(rows[0], vec3_cross(rows[1], rows[2]));
}

double grid_volume(const Grid *grid) {
    return minor_of(grid, 3, 3);
}

bool grid_is_singular(const Grid *grid, bool within_slack) {
    double determinant = 0;
    double doubt = 0;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            const double cofactor = ((row + column) % 2 ? -1 : 1) * minor_of(grid, row, column);
            const double entry = grid->at[row][column];
            determinant += row == 0 ? entry * cofactor : 0;
            doubt += fabs(cofactor) *
                     (1e-14 * fabs(entry) + (within_slack ? grid->slack[row][column] : 0));
        }
    }
    return fabs(determinant) <= doubt;
}
