#include "tests/support/reference.h"

Matrix matrix_of(mat4s matrix) {
    Matrix result;
    for (int i = 0; i < 16; i++) {
        result.rows[i / 4][i % 4] = matrix.raw[i % 4][i / 4];
    }
    return result;
}

Matrix matrix_from_json(const json_t *rows) {
    Matrix result;
    for (size_t i = 0; i < 16; i++) {
        const json_t *entry = json_array_get(json_array_get(rows, i / 4), i % 4);
        require(json_is_number(entry), "a matrix lacks entry %zu", i);
        result.rows[i / 4][i % 4] = json_number_value(entry);
    }
    return result;
}

Matrix matrix_at(const json_t *object, const char *key) {
    return matrix_from_json(json_object_get(object, key));
}

Matrix multiply(Matrix a, Matrix b) {
    Matrix result = {{{0}}};
    for (int i = 0; i < 64; i++) {
        result.rows[i / 16][i / 4 % 4] += a.rows[i / 16][i % 4] * b.rows[i % 4][i / 4 % 4];
    }
    return result;
}

Matrix scaled(Matrix matrix, double factor) {
    for (int i = 0; i < 16; i++) {
        matrix.rows[i / 4][i % 4] *= factor;
    }
    return matrix;
}

Vec3 project(Matrix matrix, Vec3 point, double *w) {
    double result[4];
    for (int i = 0; i < 4; i++) {
        const double *row = matrix.rows[i];
        result[i] = row[0] * point.x + row[1] * point.y + row[2] * point.z + row[3];
    }
    if (w) {
        *w = result[3];
    }
    return V(result[0] / result[3], result[1] / result[3], result[2] / result[3]);
}

Matrix reference_look_at(Vec3 eye, Vec3 target, Vec3 up) {
    const Vec3 f = vec3_unit(vec3_sub(target, eye));
    const Vec3 s = vec3_unit(vec3_cross(f, up));
    const Vec3 u = vec3_cross(s, f);
    return (Matrix){{{s.x, s.y, s.z, -vec3_dot(s, eye)},
                     {u.x, u.y, u.z, -vec3_dot(u, eye)},
                     {-f.x, -f.y, -f.z, vec3_dot(f, eye)},
                     {0, 0, 0, 1}}};
}

Matrix reference_frustum(double l, double r, double b, double t, double n, double f) {
    return (Matrix){
        {{2 * n / (r - l), 0, (r + l) / (r - l), 0},
         {0, 2 * n / (t - b), (t + b) / (t - b), 0},
         {0, 0, isinf(f) ? -1 : -(f + n) / (f - n), isinf(f) ? -2 * n : -2 * f * n / (f - n)},
         {0, 0, -1, 0}}};
}

Matrix reference_ortho(double l, double r, double b, double t, double n, double f) {
    return (Matrix){{{2 / (r - l), 0, 0, -(r + l) / (r - l)},
                     {0, 2 / (t - b), 0, -(t + b) / (t - b)},
                     {0, 0, -2 / (f - n), -(f + n) / (f - n)},
                     {0, 0, 0, 1}}};
}

// Moller and Trumbore.
double ray_meets_triangle(Vec3 origin, Vec3 direction, const Vec3 corners[3], double *inside) {
    const Vec3 first = vec3_sub(corners[1], corners[0]);
    const Vec3 second = vec3_sub(corners[2], corners[0]);
    const Vec3 offset = vec3_sub(origin, corners[0]);
    const Vec3 p = vec3_cross(direction, second);
    const Vec3 q = vec3_cross(offset, first);
    const double determinant = vec3_dot(first, p);
    const double a = vec3_dot(offset, p) / determinant;
    const double b = vec3_dot(direction, q) / determinant;
    *inside = determinant == 0 ? -1 : fmin(fmin(a, b), 1 - a - b);
    return vec3_dot(second, q) / determinant;
}

void check_matrix(Matrix actual, Matrix expected, double tolerance, const char *file, int line) {
    for (int i = 0; i < 16; i++) {
        char what[32];
        snprintf(what, sizeof what, "row %d, column %d", i / 4, i % 4);
        const double wanted = expected.rows[i / 4][i % 4];
        check_near(actual.rows[i / 4][i % 4], wanted, tolerance * fmax(fabs(wanted), 1), what, file,
                   line);
    }
}
