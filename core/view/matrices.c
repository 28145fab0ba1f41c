#include "core/view/matrices.h"

#include "core/view/mat4d.h"
#include "core/view/mistakes.h"

#include <assert.h>
#include <cglm/clipspace/ortho_rh_zo.h>
#include <cglm/clipspace/persp_rh_zo.h>
#include <string.h>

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

// Rounding leaves 1e-17 where a quarter turn should leave 0.
static Vec3 without_dust(Vec3 a, double size) {
    const double dust = 1e-14 * size;
    return (Vec3){fabs(a.x) < dust ? 0 : a.x, fabs(a.y) < dust ? 0 : a.y,
                  fabs(a.z) < dust ? 0 : a.z};
}

//  ux uy uz 0
//  vx vy vz 0
//  wx wy wz 0
//  0  0  0  1
mat4s matrix_rotation_into(Axes axes) {
    mat3s columns;
    columns.col[0] = vec3_narrow(without_dust(axes.u, 1));
    columns.col[1] = vec3_narrow(without_dust(axes.v, 1));
    columns.col[2] = vec3_narrow(without_dust(axes.w, 1));
    mat4s rotation = glms_mat4_identity();
    glm_mat4_ins3(columns.raw, rotation.raw);
    return glms_mat4_transpose(rotation);
}

mat4s matrix_view(const Camera *camera, Vec3 origin) {
    // R T(-eye) is T(-R eye) R, whose dot products can be taken in doubles.
    const Vec3 offset = camera_from_world(camera, origin);
    return glms_mat4_mul(matrix_translation(without_dust(offset, vec3_length(offset))),
                         matrix_rotation_into(camera->pose.axes));
}

// The identity but for its third row, which takes near from 0 and far from -1 to:
//   (0, 0, -1,  0)    0, 1        (0, 0, 1, 1)   1,  0  reversed
//   (0, 0, -2, -1)   -1, 1        (0, 0, 2, 1)   1, -1  reversed OpenGL
mat4s matrix_depth_convention(Api api, bool reversed_z) {
    const float low = api == API_OPENGL ? -1.0F : 0.0F;
    const float at_near = reversed_z ? 1.0F : low;
    const float at_far = reversed_z ? low : 1.0F;
    mat4s m_z = glms_mat4_identity();
    m_z.raw[2][2] = at_near - at_far;
    m_z.raw[3][2] = at_near;
    return m_z;
}

// The whole row is negated: negating one entry would break off-centre windows.
static mat4s matrix_y_convention(Api api) {
    return matrix_scale(1, api == API_VULKAN ? -1 : 1, 1);
}

static mat4s matrix_pinhole(const Camera *camera) {
    const double turn = camera->pinhole ? -1 : 1;
    return matrix_scale(turn, turn, 1);
}

//  1 0 -sx -sx*d
//  0 1 -sy -sy*d     d is the distance to the view plane, which stays put
mat4s matrix_slant(const Camera *camera) {
    mat4s shear = glms_mat4_identity();
    shear.raw[2][0] = (float)-camera->slant.x;
    shear.raw[2][1] = (float)-camera->slant.y;
    shear.raw[3][0] = (float)(-camera->slant.x * camera->pose.distance);
    shear.raw[3][1] = (float)(-camera->slant.y * camera->pose.distance);
    return shear;
}

// M_z applied to the rows that lead to the canonical volume. For reversed depth the product is
// f/(f-n) - 1, of which floats would keep only a few digits, so it is taken in doubles.
static void set_depth_row(mat4s *projection, const Camera *camera) {
    const double n = camera->znear;
    const double f = camera->zfar;
    double z_scale = 1 / (f - n);
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        z_scale = isinf(f) ? 1 : f / (f - n);
    }
    const double canonical_z[2] = {z_scale, z_scale * n};
    const mat4s m_z = matrix_depth_convention(camera->api, camera->reversed_z);
    for (int i = 0; i < 2; i++) {
        const double canonical_w = projection->raw[2 + i][3];
        projection->raw[2 + i][2] =
            (float)(m_z.raw[2][2] * canonical_z[i] + m_z.raw[3][2] * canonical_w);
    }
}

mat4s matrix_projection(const Camera *camera) {
    assert(!mapping_is_curved(camera->mapping));
    const float left = (float)camera->window.left;
    const float right = (float)camera->window.right;
    const float bottom = (float)camera->window.bottom;
    const float top = (float)camera->window.top;
    // The window lies at distance 1. The depth row is replaced below, so any far will do.
    mat4s projection;
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        glm_frustum_rh_zo(left, right, bottom, top, 1, 2, projection.raw);
    } else {
        glm_ortho_rh_zo(left, right, bottom, top, 1, 2, projection.raw);
    }
    set_depth_row(&projection, camera);
    const mat4s flips = glms_mat4_mul(matrix_y_convention(camera->api), matrix_pinhole(camera));
    return glms_mat4_mul(flips, glms_mat4_mul(projection, matrix_slant(camera)));
}

mat4s matrix_viewport(const Camera *camera) {
    const Rect rect = camera->viewport;
    const double down = camera->api == API_VULKAN ? 1 : -1;
    const double depth_scale = camera->api == API_OPENGL ? 0.5 : 1;
    const Vec3 centre = {rect.x + rect.width / 2, rect.y + rect.height / 2, 1 - depth_scale};
    return glms_mat4_mul(matrix_translation(centre),
                         matrix_scale(rect.width / 2, down * rect.height / 2, depth_scale));
}

void chain_add(Chain *chain, const char *name, const char *meaning, mat4s matrix) {
    assert(chain->count < CHAIN_MAX_FACTORS);
    chain->factors[chain->count++] = (Factor){matrix, name, meaning};
}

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
    const Vec3 eye = without_dust(camera->pose.eye, vec3_length(camera->pose.eye));
    chain_add(&chain, "R", "turns u, v, w onto x, y, z", matrix_rotation_into(camera->pose.axes));
    chain_add(&chain, "T", "moves the eye to the origin", matrix_translation(vec3_scale(eye, -1)));
    return chain;
}

Chain chain_uniforms(const Camera *camera, Vec3 origin) {
    Chain chain = {0};
    chain_add(&chain, "viewport", "NDC to pixels and stored depth", matrix_viewport(camera));
    if (!mapping_is_curved(camera->mapping)) {
        chain_add(&chain, "projection", "camera to clip space", matrix_projection_used(camera));
    }
    chain_add(&chain, "view", "world to camera", matrix_view(camera, origin));
    return chain;
}

mat4s chain_product(const Chain *chain) {
    mat4s product = glms_mat4_identity();
    for (size_t i = 0; i < chain->count; i++) {
        product = glms_mat4_mul(product, chain->factors[i].matrix);
    }
    return product;
}
