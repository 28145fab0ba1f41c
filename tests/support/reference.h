// Textbook mathematics in doubles, written apart from the product's so that it can check it.
#pragma once

#include "tests/support/shell.h"

typedef struct {
    double rows[4][4];
} Matrix;

Matrix matrix_of(mat4s matrix);
Matrix matrix_from_json(const json_t *rows);
Matrix matrix_at(const json_t *object, const char *key);
Matrix multiply(Matrix a, Matrix b);
Matrix scaled(Matrix matrix, double factor);

// Applies the matrix to a point and divides by w, which is also stored if `w` is not NULL.
Vec3 project(Matrix matrix, Vec3 point, double *w);

Matrix reference_look_at(Vec3 eye, Vec3 target, Vec3 up);

// glFrustum and glOrtho.
Matrix reference_frustum(double l, double r, double b, double t, double n, double f);
Matrix reference_ortho(double l, double r, double b, double t, double n, double f);

// The distance along the ray at which it meets the triangle, in lengths of `direction`, and how far
// inside it is, which is negative for a miss.
double ray_meets_triangle(Vec3 origin, Vec3 direction, const Vec3 corners[3], double *inside);

void check_matrix(Matrix actual, Matrix expected, double tolerance, const char *file, int line);

// The tolerance is relative for entries above 1.
#define assert_matrix(actual, expected, tolerance)                                                 \
    check_matrix(actual, expected, tolerance, __FILE__, __LINE__)
