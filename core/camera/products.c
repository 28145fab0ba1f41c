#include "core/camera/products.h"

#include <float.h>
#include <string.h>

// `count` factors from the one of this name, or as many as there are.
static Chain part_of(const Chain *chain, const char *first, size_t count) {
    Chain part = {0};
    for (size_t i = 0; i < chain->count && part.count < count; i++) {
        if (part.count > 0 || strcmp(chain->factors[i].name, first) == 0) {
            part.factors[part.count++] = chain->factors[i];
        }
    }
    return part;
}

static void name_canonical(Products *products, const Camera *camera) {
    const bool sheared = products->factors.count > 3;
    const char *meaning = sheared ? "S·H·R·T, from the world to the canonical pyramid"
                                  : "S·R·T, from the world to the canonical pyramid";
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    chain_add(&products->named, parallel ? "M_par" : "M_persp",
              parallel ? "from the world to the canonical box" : meaning,
              chain_product(&products->factors));
}

static void name_shirley(Products *products, const Camera *camera) {
    const double n = -camera->znear;
    const double f = -camera->zfar;
    const bool endless = isinf(f);
    chain_add_written(
        &products->named, "M_per", "M_orth·P, from the frustum to the -1..1 cube",
        chain_product(&products->factors),
        grid_from_rows("2*z_near/(r-l) 0 -(r+l)/(r-l) 0", "0 2*z_near/(t-b) -(t+b)/(t-b) 0",
                       endless ? "0 0 -1 2*z_near"
                               : "0 0 (z_far+z_near)/(z_near-z_far) 2*z_far*z_near/(z_far-z_near)",
                       "0 0 1 0"));
    chain_add_written(
        &products->named, "P^-1", "from the box back to the frustum; any multiple does the same",
        matrix_from_rows((const double[4][4]){
            {1 / n, 0, 0, 0},
            {0, 1 / n, 0, 0},
            {0, 0, 0, 1},
            {0, 0, endless ? 1 / n : -1 / (f * n), endless ? 0 : (n + f) / (f * n)}}),
        grid_from_rows("1/z_near 0 0 0", "0 1/z_near 0 0", "0 0 0 1",
                       endless ? "0 0 1/z_near 0"
                               : "0 0 -1/(z_far*z_near) (z_near+z_far)/(z_far*z_near)"));
}

Products camera_products(Notation notation, const Camera *camera, double image_height) {
    const Chain chain = notation_chain(notation, camera, image_height);
    Products products = {0};
    if (notation == NOTATION_CANONICAL && !mapping_is_curved(camera->mapping)) {
        products.factors = part_of(&chain, "S", CHAIN_MAX_FACTORS);
        name_canonical(&products, camera);
    } else if (notation == NOTATION_SHIRLEY && camera->mapping == MAPPING_PERSPECTIVE) {
        products.factors = part_of(&chain, "M_orth", 2);
        name_shirley(&products, camera);
    }
    return products;
}

Products object_products(const Chain *stack, const Camera *camera) {
    Products products = {.factors = *stack};
    const mat4s world = chain_product(stack);
    const Mat4d view = mat4d_multiply(mat4d_widen(matrix_rotation_into(camera->pose.axes)),
                                      mat4d_move(vec3_scale(camera->pose.eye, -1)));
    chain_add(&products.named, "W", "the model matrix, from the object to the world", world);
    Mat4d modelview = mat4d_multiply(view, mat4d_widen(world));
    for (int i = 0; i < 12; i++) {
        // What is only the rounding of the floats that went in.
        const double size = vec3_length(vec3_widen(world.raw[i % 4])) +
                            (i % 4 == 3 ? vec3_length(camera->pose.eye) : 0);
        double *entry = &modelview.rows[i / 4][i % 4];
        *entry = fabs(*entry) < FLT_EPSILON * size ? 0 : *entry;
    }
    chain_add(&products.named, "C^-1·W", "the modelview matrix, from the object to the camera",
              mat4d_narrow(modelview));
    return products;
}
