#include "core/camera/notation.h"

#include "core/base/memory.h"
#include "core/camera/matrix_formulas.h"
#include "core/camera/noise.h"

// What the product of the notation's factors does, in a sentence.
static const char *notation_summary(Notation notation) {
    static const char *const SUMMARIES[] = {
        [NOTATION_CANONICAL] = "World to clip space. The product is projection * view, times 1/f "
                               "for a perspective with a far plane.",
        [NOTATION_OPENGL] =
            "World to window: pixels count up from the bottom left, and depth runs 0..1.",
        [NOTATION_SHIRLEY] = "World to pixels, y up; n and f are negative and near is +1. In "
                             "perspective w < 0, so negate it for a GPU.",
        [NOTATION_PHIGS] =
            "World to the window on the view plane, scaled to -1..1. Depth is dropped."};
    return SUMMARIES[notation];
}

const char *notation_summary_for(Notation notation, const Camera *camera) {
    if (mapping_is_curved(camera->mapping)) {
        return "World to camera space. The product is the view matrix.";
    }
    if (notation != NOTATION_CANONICAL) {
        return notation_summary(notation);
    }
    return chain_is_divided_by_far(camera)
               ? "World to clip space. The product is projection * view times 1/f."
               : "World to clip space. The product is projection * view.";
}

// NDC to pixels that count upward, with `first` as the centre of the first one.
static mat4s upward_viewport(const Camera *camera, double image_height, double first,
                             double depth_scale) {
    const Rect rect = camera->viewport;
    const Vec3 centre = {rect.x + rect.width / 2 + first - 0.5,
                         image_height - rect.y - rect.height / 2 + first - 0.5, 1 - depth_scale};
    return glms_mat4_mul(matrix_translation(centre),
                         matrix_scale(rect.width / 2, rect.height / 2, depth_scale));
}

static void add_pinhole(Chain *chain, const Camera *camera) {
    if (camera->pinhole) {
        chain_add_written(chain, "M_pin", "turns the image", matrix_pinhole(camera),
                          formulas_pinhole());
    }
}

static void add_view(Chain *chain, const Camera *camera, const char *name) {
    const Vec3 origin = {0, 0, 0};
    if (camera_is_slanted(camera)) {
        chain_add_written(chain, "H", "shears the slanted rays onto the axis", matrix_slant(camera),
                          formulas_slant());
    }
    chain_add_written(chain, name, "world to camera", matrix_view(camera, origin),
                      formulas_view(origin));
}

static Chain opengl_chain(const Camera *camera, double image_height) {
    Camera plain = *camera;
    plain.api = API_OPENGL;
    plain.reversed_z = plain.pinhole = false;
    plain.slant = (Point){0, 0};
    plain.mistake = MISTAKE_NONE;
    Chain chain = {0};
    chain_add_written(&chain, "D", "glViewport: NDC to the window",
                      upward_viewport(camera, image_height, 0.5, 0.5),
                      grid_from_rows("width/2  0         0    x0+width/2",
                                     "0        height/2  0    image_height-y0-height/2",
                                     "0        0         1/2  1/2", //
                                     "0        0         0    1"));
    add_pinhole(&chain, camera);
    chain_add_written(&chain, "P", gl_projection_call(camera).name, matrix_projection(&plain),
                      formulas_projection(&plain));
    add_view(&chain, camera, "C^-1");
    return chain;
}

// The window's square to -1..1, with this depth row.
static mat4s window_to_square(ViewWindow window, double z_scale, double z_offset) {
    const Point centre = window_centre(window);
    const Point scale = {2 / window_width(window), 2 / window_height(window)};
    return matrix_from_rows((const double[4][4]){{scale.x, 0, 0, -scale.x * centre.x},
                                                 {0, scale.y, 0, -scale.y * centre.y},
                                                 {0, 0, z_scale, z_offset},
                                                 {0, 0, 0, 1}});
}

// The book's n and f are the symbols z_near and z_far.
static Chain shirley_chain(const Camera *camera, double image_height) {
    const double n = -camera->znear;
    const double f = -camera->zfar;
    const bool perspective = camera->mapping == MAPPING_PERSPECTIVE;
    // With no far plane the two depth rows have no limit apart, but their product has: 2n/z - 1.
    const bool endless = isinf(f);
    Chain chain = {0};
    chain_add_written(&chain, "M_vp", "the -1..1 cube to pixels",
                      upward_viewport(camera, image_height, 0, 1),
                      grid_from_rows("width/2  0         0  x0+(width-1)/2",
                                     "0        height/2  0  image_height-y0-(height+1)/2",
                                     "0        0         1  0", //
                                     "0        0         0  1"));
    add_pinhole(&chain, camera);
    chain_add_written(
        &chain, "M_orth", "the box [l,r] x [b,t] x [f,n] to the -1..1 cube",
        window_to_square(window_scaled(camera->window, perspective ? -n : 1),
                         endless ? 2 : 2 / (n - f), endless ? -1 : -(n + f) / (n - f)),
        grid_from_rows("2/(r-l) 0 0 -(r+l)/(r-l)", "0 2/(t-b) 0 -(t+b)/(t-b)",
                       endless ? "0 0 2 -1" : "0 0 2/(z_near-z_far) -(z_near+z_far)/(z_near-z_far)",
                       "0 0 0 1"));
    if (perspective) {
        chain_add_written(
            &chain, "P", "the frustum to that box",
            matrix_from_rows((const double[4][4]){{n, 0, 0, 0},
                                                  {0, n, 0, 0},
                                                  {0, 0, endless ? 0 : n + f, endless ? n : -f * n},
                                                  {0, 0, 1, 0}}),
            grid_from_rows("z_near 0 0 0", "0 z_near 0 0",
                           endless ? "0 0 0 z_near" : "0 0 z_near+z_far -z_far*z_near", "0 0 1 0"));
    }
    add_view(&chain, camera, "M_cam");
    return chain;
}

mat4s matrix_phigs_perspective(double zp, double zv) {
    const double d = zp - zv;
    return matrix_from_rows((const double[4][4]){
        {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -zv / d, zv * zp / d}, {0, 0, -1 / d, zp / d}});
}

// The VRP and the window are sums, whose terms often cancel.
static Phigs phigs_without_noise(Phigs phigs, Vec3 eye) {
    const ViewWindow w = phigs.window;
    const double size = window_width(w) + window_height(w) + hypot(phigs.prp.x, phigs.prp.y);
    return (Phigs){
        .vrp = vec3_snap_to_zero(phigs.vrp, vec3_length(eye) + vec3_length(phigs.prp)),
        .vpn = vec3_snap_to_zero(phigs.vpn, 1),
        .vup = vec3_snap_to_zero(phigs.vup, 1),
        .prp = {snap_to_zero(phigs.prp.x, size), snap_to_zero(phigs.prp.y, size), phigs.prp.z},
        .window = {snap_to_zero(w.left, size), snap_to_zero(w.right, size),
                   snap_to_zero(w.bottom, size), snap_to_zero(w.top, size)},
    };
}

Phigs phigs_from_camera(const Camera *camera) {
    const double distance = camera->pose.distance;
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    const Point foot = camera->prp_offset;
    Phigs phigs = {
        .vrp = camera_to_world(camera, (Vec3){-foot.x, -foot.y, -distance}),
        .vpn = camera->pose.axes.w,
        .vup = camera->pose.axes.v,
        .prp = {foot.x, foot.y, distance},
        .window =
            window_moved(window_scaled(camera->window, parallel ? 1 : distance), foot.x, foot.y),
    };
    if (parallel) {
        const Point centre = window_centre(phigs.window);
        phigs.prp.x = centre.x + camera->slant.x * distance;
        phigs.prp.y = centre.y + camera->slant.y * distance;
    }
    return phigs_without_noise(phigs, camera->pose.eye);
}

Point phigs_window_centre(const Phigs *phigs) {
    const Point centre = window_centre(phigs->window);
    const double size = window_width(phigs->window) + window_height(phigs->window);
    return (Point){snap_to_zero(centre.x, size), snap_to_zero(centre.y, size)};
}

// The view plane is at n = 0, and the PRP is the distance d in front of it.
static Chain phigs_chain(const Camera *camera) {
    const Phigs phigs = phigs_from_camera(camera);
    const Point cw = phigs_window_centre(&phigs);
    Chain chain = {0};
    add_pinhole(&chain, camera);
    chain_add_written(
        &chain, "M_win", "scales the window to -1..1",
        matrix_scale(2 / window_width(phigs.window), 2 / window_height(phigs.window), 1),
        grid_scale("2/(u_max-u_min)", "2/(v_max-v_min)", "1"));
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        chain_add_written(&chain, "M_per", "projects from the PRP onto the view plane",
                          matrix_phigs_perspective(phigs.prp.z, 0),
                          grid_from_rows("1 0 0 0", "0 1 0 0", "0 0 0 0", "0 0 -1/d 1"));
    } else {
        chain_add_written(&chain, "M_ort", "drops onto the view plane", matrix_scale(1, 1, 0),
                          grid_scale("1", "1", "0"));
    }
    mat4s shear = matrix_translation((Vec3){-cw.x, -cw.y, 0});
    shear.raw[2][0] = (float)snap_to_zero((cw.x - phigs.prp.x) / phigs.prp.z, 1);
    shear.raw[2][1] = (float)snap_to_zero((cw.y - phigs.prp.y) / phigs.prp.z, 1);
    chain_add_written(&chain, "SH", "puts CW and the PRP on the n axis", shear,
                      grid_from_rows("1  0  (cw_u-prp_u)/d  -cw_u", //
                                     "0  1  (cw_v-prp_v)/d  -cw_v", //
                                     "0  0  1               0",     //
                                     "0  0  0               1"));
    chain_add_written(&chain, "R", "turns u, v, n onto x, y, z",
                      matrix_rotation_into(camera->pose.axes), formulas_rotation());
    chain_add_written(&chain, "T", "moves the VRP to the origin",
                      matrix_translation(vec3_scale(phigs.vrp, -1)),
                      grid_translation("-vrp_x", "-vrp_y", "-vrp_z"));
    return chain;
}

Chain notation_chain(Notation notation, const Camera *camera, double image_height) {
    if (notation == NOTATION_CANONICAL || mapping_is_curved(camera->mapping)) {
        return chain_canonical(camera);
    }
    const Camera clean = camera_without_noise(camera);
    if (notation == NOTATION_PHIGS) {
        return phigs_chain(&clean);
    }
    return notation == NOTATION_OPENGL ? opengl_chain(&clean, image_height)
                                       : shirley_chain(&clean, image_height);
}

GlCall gl_look_at_call(const Camera *camera, Vec3 up) {
    static const char *const NAMES[] = {"eyeX",    "eyeY", "eyeZ", "centerX", "centerY",
                                        "centerZ", "upX",  "upY",  "upZ"};
    const Pose pose = camera->pose;
    const Vec3 eye = pose.eye;
    const Vec3 at = pose_target(pose);
    // The user's own up, unless a roll or a pole makes it give other axes.
    if (directions_are_parallel(pose.axes.w, up) ||
        vec3_distance(axes_looking(pose.axes.w, up).v, pose.axes.v) > 1e-9) {
        up = pose.axes.v;
    }
    return (GlCall){CALL_LOOK_AT,
                    "gluLookAt",
                    NAMES,
                    {eye.x, eye.y, eye.z, at.x, at.y, at.z, up.x, up.y, up.z},
                    COUNT_OF(NAMES)};
}

GlCall gl_projection_call(const Camera *camera) {
    static const char *const ANGLE_NAMES[] = {"fovy", "aspect", "zNear", "zFar"};
    static const char *const SIDE_NAMES[] = {"left", "right", "bottom", "top", "zNear", "zFar"};
    const bool perspective = camera->mapping == MAPPING_PERSPECTIVE;
    const Point centre = window_centre(camera->window);
    const double n = camera->znear;
    const ViewWindow w = window_scaled(camera->window, perspective ? n : 1);
    if (perspective && centre.x == 0 && centre.y == 0) {
        return (GlCall){CALL_PERSPECTIVE,
                        "gluPerspective",
                        ANGLE_NAMES,
                        {2 * to_degrees(atan(w.top / n)), w.right / w.top, n, camera->zfar},
                        COUNT_OF(ANGLE_NAMES)};
    }
    return (GlCall){perspective ? CALL_FRUSTUM : CALL_ORTHO,
                    perspective ? "glFrustum" : "glOrtho",
                    SIDE_NAMES,
                    {w.left, w.right, w.bottom, w.top, n, camera->zfar},
                    COUNT_OF(SIDE_NAMES)};
}
