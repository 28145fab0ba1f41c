#include "core/math/mat4d.h"

#include <string.h>

Mat4d mat4d_widen(mat4s matrix) {
    Mat4d wide;
    for (int i = 0; i < 16; i++) {
        wide.rows[i / 4][i % 4] = matrix.raw[i % 4][i / 4];
    }
    return wide;
}

mat4s mat4d_narrow(Mat4d matrix) {
    mat4s narrow;
    for (int i = 0; i < 16; i++) {
        narrow.raw[i % 4][i / 4] = (float)matrix.rows[i / 4][i % 4];
    }
    return narrow;
}

Mat4d mat4d_affine(Vec3 scale, Vec3 offset) {
    return (Mat4d){{{scale.x, 0, 0, offset.x},
                    {0, scale.y, 0, offset.y},
                    {0, 0, scale.z, offset.z},
                    {0, 0, 0, 1}}};
}

Mat4d mat4d_move(Vec3 offset) {
    return mat4d_affine((Vec3){1, 1, 1}, offset);
}

Mat4d mat4d_identity(void) {
    return mat4d_move((Vec3){0, 0, 0});
}

Mat4d mat4d_from_axes(Axes axes) {
    return (Mat4d){{{axes.u.x, axes.v.x, axes.w.x, 0},
                    {axes.u.y, axes.v.y, axes.w.y, 0},
                    {axes.u.z, axes.v.z, axes.w.z, 0},
                    {0, 0, 0, 1}}};
}

Mat4d mat4d_multiply(Mat4d a, Mat4d b) {
    Mat4d product = {{{0}}};
    for (int i = 0; i < 16; i++) {
        for (int k = 0; k < 4; k++) {
            product.rows[i / 4][i % 4] += a.rows[i / 4][k] * b.rows[k][i % 4];
        }
    }
    return product;
}

Mat4d mat4d_blend(Mat4d a, double a_weight, Mat4d b, double b_weight) {
    for (int i = 0; i < 16; i++) {
        a.rows[i / 4][i % 4] = a.rows[i / 4][i % 4] * a_weight + b.rows[i / 4][i % 4] * b_weight;
    }
    return a;
}

Vec4 mat4d_apply(const Mat4d *matrix, Vec4 vector) {
    double result[4];
    for (int i = 0; i < 4; i++) {
        const double *row = matrix->rows[i];
        result[i] = vec4_dot((Vec4){row[0], row[1], row[2], row[3]}, vector);
    }
    return (Vec4){result[0], result[1], result[2], result[3]};
}

Vec3 mat4d_project(const Mat4d *matrix, Vec3 point) {
    return vec4_divided(mat4d_apply(matrix, vec4_point(point)));
}

Vec4 mat4d_pull_plane(const Mat4d *matrix, Vec4 plane) {
    const double(*m)[4] = matrix->rows;
    double result[4];
    for (int i = 0; i < 4; i++) {
        result[i] = vec4_dot((Vec4){m[0][i], m[1][i], m[2][i], m[3][i]}, plane);
    }
    return (Vec4){result[0], result[1], result[2], result[3]};
}

static void swap_rows(Mat4d *matrix, int a, int b) {
    for (int k = 0; k < 4; k++) {
        const double kept = matrix->rows[a][k];
        matrix->rows[a][k] = matrix->rows[b][k];
        matrix->rows[b][k] = kept;
    }
}

// Gauss-Jordan elimination with partial pivoting.
double mat4d_invert(Mat4d matrix, Mat4d *inverse) {
    *inverse = mat4d_identity();
    double determinant = 1;
    for (int column = 0; column < 4; column++) {
        int best = column;
        for (int row = column + 1; row < 4; row++) {
            best = fabs(matrix.rows[row][column]) > fabs(matrix.rows[best][column]) ? row : best;
        }
        const double pivot = matrix.rows[best][column];
        if (pivot == 0) {
            return 0;
        }
        determinant *= best == column ? pivot : -pivot;
        swap_rows(&matrix, best, column);
        swap_rows(inverse, best, column);
        for (int k = 0; k < 4; k++) {
            matrix.rows[column][k] /= pivot;
            inverse->rows[column][k] /= pivot;
        }
        for (int row = 0; row < 4; row++) {
            const double factor = row == column ? 0 : matrix.rows[row][column];
            for (int k = 0; k < 4; k++) {
                matrix.rows[row][k] -= factor * matrix.rows[column][k];
                inverse->rows[row][k] -= factor * inverse->rows[column][k];
            }
        }
    }
    return determinant;
}

mat4s matrix_from_rows(const double rows[4][4]) {
    Mat4d wide;
    memcpy(wide.rows, rows, sizeof wide.rows);
    return mat4d_narrow(wide);
}

mat4s matrix_scale(double x, double y, double z) {
    return glms_scale_make(vec3_narrow((Vec3){x, y, z}));
}

mat4s matrix_translation(Vec3 offset) {
    return glms_translate_make(vec3_narrow(offset));
}

mat4s matrix_shear(Vec3 by) {
    return matrix_from_rows(
        (const double[4][4]){{1, by.x, by.y, 0}, {0, 1, by.z, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
}
