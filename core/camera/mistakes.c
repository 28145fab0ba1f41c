#include "core/camera/mistakes.h"

mat4s mistake_apply(const Camera *camera, mat4s matrix) {
    Camera wrong = *camera;
    const bool perspective = camera->mapping == MAPPING_PERSPECTIVE;
    const double half_angle = atan(window_height(camera->window) / 2);

    switch (camera->mistake) {
    case MISTAKE_OPENGL_MATRIX:
        wrong.api = API_OPENGL;
        return matrix_projection(&wrong);
    case MISTAKE_NO_Y_FLIP:
        return glms_mat4_mul(matrix_scale(1, -1, 1), matrix);
    case MISTAKE_TRANSPOSED:
        return glms_mat4_transpose(matrix);
    case MISTAKE_DEGREES: {
        const double ratio = perspective ? tan(half_angle) / tan(to_degrees(half_angle)) : 1;
        return glms_mat4_mul(matrix_scale(ratio, ratio, 1), matrix);
    }
    case MISTAKE_TINY_NEAR:
        wrong.znear = perspective ? camera->pose.distance * MISTAKEN_NEAR_SHARE : camera->znear;
        return matrix_projection(&wrong);
    case MISTAKE_LINEAR_ASPECT: {
        const double across =
            tan(fmin(half_angle * camera->aspect, to_radians(MISTAKEN_WIDEST_HALF_ANGLE)));
        const double ratio = perspective ? window_width(camera->window) / 2 / across : 1;
        return glms_mat4_mul(matrix_scale(ratio, 1, 1), matrix);
    }
    case MISTAKE_NONE:
    case MISTAKE_WINDING:
    case MISTAKE_NO_NEAR_CLIP:
    case MISTAKE_KEEP_Z:
        break;
    }
    return matrix;
}

Vec4 mistake_in_shader(const Camera *camera, Vec4 clip, double depth) {
    const double low = camera->api == API_OPENGL ? -1 : 0;
    if (camera->mistake == MISTAKE_NO_NEAR_CLIP) {
        const double w = fabs(clip.w) < 1e-6 ? 1e-6 : clip.w;
        const double margin = 1e-4 * (1 - low);
        return (Vec4){clip.x / w, clip.y / w, clamp(clip.z / w, low + margin, 1 - margin), 1};
    }
    if (camera->mistake == MISTAKE_KEEP_Z) {
        const double share = (depth - camera->znear) / (camera->finite_far - camera->znear);
        clip.z = (low + (1 - low) * (camera->reversed_z ? 1 - share : share)) * clip.w;
    }
    return clip;
}

const char *mistake_symptom(Mistake mistake) {
    static const char *const SYMPTOMS[] = {
        [MISTAKE_NONE] = "",
        [MISTAKE_OPENGL_MATRIX] =
            "OpenGL's matrix: in Vulkan it is upside down, and cut at about twice near",
        [MISTAKE_NO_Y_FLIP] = "y points the wrong way for the API: upside down",
        [MISTAKE_WINDING] = "the front face is set the wrong way: only insides are drawn",
        [MISTAKE_TRANSPOSED] = "rows were sent as columns: depth and w are mixed up",
        [MISTAKE_DEGREES] = "tan() was given degrees: the zoom is arbitrary, or the picture turned",
        [MISTAKE_TINY_NEAR] = "near is a millionth of the distance: surfaces fight",
        [MISTAKE_LINEAR_ASPECT] = "the angle, not its tangent, was scaled by the aspect: squeezed",
        [MISTAKE_NO_NEAR_CLIP] = "divided before clipping: what is behind the eye lands in front",
        [MISTAKE_KEEP_Z] = "z is kept in place of pseudo-depth: surfaces cross in the wrong place",
    };
    return SYMPTOMS[mistake];
}

bool mistake_moves_picture(Mistake mistake) {
    return mistake != MISTAKE_NONE && mistake != MISTAKE_WINDING && mistake != MISTAKE_TINY_NEAR &&
           mistake != MISTAKE_NO_NEAR_CLIP && mistake != MISTAKE_KEEP_Z;
}
