#include "core/camera/chain.h"

#include <assert.h>

void chain_add(Chain *chain, const char *name, const char *meaning, mat4s matrix) {
    assert(chain->count < CHAIN_MAX_FACTORS);
    chain->factors[chain->count++] = (Factor){matrix, name, meaning};
}

// M_pp:  1  0  0        0           S:  2/(f w)  0        0    0      w, h: the window's size
//        0  1  0        0               0        2/(f h)  0    0
//        0  0  f/(f-n)  n/(f-n)         0        0        1/f  0
//        0  0  -1       0               0        0        0    1
static void add_perspective_factors(Chain *chain, const Camera *camera) {
    // With no far plane, the limit of f times the usual factors: the pyramid is not shortened.
    const double n = camera->znear;
    const bool endless = isinf(camera->zfar);
    const double f = endless ? 1 : camera->zfar;
    const double span = endless ? 1 : f - n;
    chain_add(chain, "M_pp", "unhinges the pyramid into a box",
              matrix_from_rows((const double[4][4]){
                  {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, f / span, n / span}, {0, 0, -1, 0}}));
    chain_add(chain, "S", "scales the frustum to the canonical pyramid",
              matrix_scale(2 / (f * window_width(camera->window)),
                           2 / (f * window_height(camera->window)), 1 / f));
    const Point centre = window_centre(camera->window);
    if (centre.x != 0 || centre.y != 0) {
        mat4s shear = glms_mat4_identity();
        shear.raw[2][0] = (float)centre.x;
        shear.raw[2][1] = (float)centre.y;
        chain_add(chain, "H", "shears the window's centre onto the axis", shear);
    }
}

static void add_parallel_factors(Chain *chain, const Camera *camera) {
    const Point centre = window_centre(camera->window);
    chain_add(chain, "S", "scales the box to the canonical one",
              matrix_scale(2 / window_width(camera->window), 2 / window_height(camera->window),
                           1 / (camera->zfar - camera->znear)));
    chain_add(chain, "T_n", "moves the centre of the near face to the origin",
              matrix_translation((Vec3){-centre.x, -centre.y, camera->znear}));
    if (camera_is_slanted(camera)) {
        chain_add(chain, "H", "shears the slanted rays onto the axis", matrix_slant(camera));
    }
}

Chain chain_canonical(const Camera *camera) {
    Chain chain = {0};
    if (!mapping_is_curved(camera->mapping)) {
        chain_add(&chain, "M_y", "points y the way the API wants",
                  matrix_y_convention(camera->api));
        if (camera->pinhole) {
            chain_add(&chain, "M_pin", "turns the image, as a plane behind the pinhole does",
                      matrix_pinhole(camera));
        }
        chain_add(&chain, "M_z", "sets the depth convention",
                  matrix_depth_convention(camera->api, camera->reversed_z));
        if (camera->mapping == MAPPING_PERSPECTIVE) {
            add_perspective_factors(&chain, camera);
        } else {
            add_parallel_factors(&chain, camera);
        }
    }
    const Vec3 eye = vec3_snap_to_zero(camera->pose.eye, vec3_length(camera->pose.eye));
    chain_add(&chain, "R", "turns u, v, w onto x, y, z", matrix_rotation_into(camera->pose.axes));
    chain_add(&chain, "T", "moves the eye to the origin", matrix_translation(vec3_scale(eye, -1)));
    return chain;
}

Chain chain_uniforms(const Camera *camera, Vec3 origin) {
    const CameraMatrices matrices = camera_matrices(camera, origin);
    Chain chain = {0};
    chain_add(&chain, "viewport", "NDC to pixels and stored depth", matrices.viewport);
    if (!mapping_is_curved(camera->mapping)) {
        chain_add(&chain, "projection", "camera to clip space", matrices.projection);
    }
    chain_add(&chain, "view", "world to camera", matrices.view);
    return chain;
}

mat4s chain_product(const Chain *chain) {
    mat4s product = glms_mat4_identity();
    for (size_t i = 0; i < chain->count; i++) {
        product = glms_mat4_mul(product, chain->factors[i].matrix);
    }
    return product;
}
