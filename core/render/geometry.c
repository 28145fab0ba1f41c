#include "core/render/geometry.h"

void geometry_destroy(Geometry *geometry) {
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        free(geometry->meshes.items[i].vertices.items);
        free(geometry->meshes.items[i].indices.items);
        free(geometry->meshes.items[i].coarse_indices.items);
        free(geometry->meshes.items[i].clusters.items);
    }
    for (size_t i = 0; i < geometry->textures.count; i++) {
        free(geometry->textures.items[i].pixels);
    }
    for (size_t i = 0; i < geometry->objects.count; i++) {
        free(geometry->objects.items[i].name);
    }
    free(geometry->meshes.items);
    free(geometry->textures.items);
    free(geometry->objects.items);
    free(geometry->instances.items);
    free(geometry->batches.items);
    *geometry = (Geometry){0};
}

mat4s normal_matrix(mat4s matrix) {
    Vec3 cofactors[3];
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        cofactors[i] =
            vec3_cross(vec3_widen(matrix.raw[(i + 1) % 3]), vec3_widen(matrix.raw[(i + 2) % 3]));
        largest = fmax(largest, vec3_length(cofactors[i]));
    }
    const double determinant = vec3_dot(cofactors[0], vec3_widen(matrix.raw[0]));
    mat4s normals = glms_mat4_identity();
    for (int i = 0; largest > 0 && i < 3; i++) {
        const Vec3 column = vec3_scale(cofactors[i], (determinant < 0 ? -1 : 1) / largest);
        normals.col[i] = glms_vec4(vec3_narrow(column), 0);
    }
    return normals;
}

mat4s instance_matrix(const Instance *instance) {
    const float cosine = instance->cosine * instance->across;
    const float sine = instance->sine * instance->across;
    const float *at = instance->position;
    return (mat4s){{{cosine, 0, -sine, 0},
                    {0, instance->upward, 0, 0},
                    {sine, 0, cosine, 0},
                    {at[0], at[1], at[2], 1}}};
}

double largest_stretch(const mat4s *matrix) {
    // No eigenvalue of M'M exceeds its largest row sum.
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        double sum = 0;
        for (int k = 0; k < 3; k++) {
            sum += fabs(vec3_dot(vec3_widen(matrix->raw[i]), vec3_widen(matrix->raw[k])));
        }
        largest = fmax(largest, sum);
    }
    return sqrt(largest);
}
