#include "core/camera/stages.h"

#include "core/camera/chain.h"

#include <string.h>

// Stored depth spans 1 and the picture hundreds of pixels, so depth is drawn this many picture
// heights long. The flat image keeps a sliver of it, which still sorts the surfaces.
static const double SCREEN_DEPTH = 0.8;
static const double IMAGE_DEPTH = 0.012;

static const Axes XYZ = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static const StageInfo STAGES[] = {
    [STAGE_OBJECT] = {"Object space",
                      "Every object stands at the origin, in its own coordinates.",
                      {NULL}},
    [STAGE_WORLD] = {"World space", "Each object's model matrix W puts it in its place.", {"W"}},
    [STAGE_TRANSLATED] = {"Eye at the origin",
                          "T moves everything so that the eye is at the origin.",
                          {"T"}},
    [STAGE_CAMERA] = {"Camera space",
                      "R turns u, v and w onto x, y and z. The camera looks down -z.",
                      {"R"}},
    [STAGE_CANONICAL] = {"Canonical volume",
                         "S scales the volume so that its far face spans -1 to 1 at z = -1.",
                         {"S", "H", "T_n"}},
    [STAGE_UNHINGED] = {"Unhinged",
                        "M_pp and the divide by w open the pyramid into a box. Near things grow, "
                        "and the eye leaves for infinity.",
                        {"M_pp"}},
    [STAGE_DEPTH] = {"Depth convention",
                     "M_z gives near and far the depths that the API expects.",
                     {"M_z"}},
    [STAGE_NDC] = {"Normalised device coordinates",
                   "M_y turns y over for Vulkan, and leaves it for the others.",
                   {"M_y", "M_pin"}},
    [STAGE_SCREEN] =
        {"Screen space",
         "The viewport scales x and y to pixels, with y down. Depth is drawn stretched.",
         {"viewport"}},
    [STAGE_IMAGE] = {"The image", "Depth decides what is in front, and is then dropped.", {NULL}},
    [STAGE_CLIP] = {"Clip space",
                    "x, y and z as the vertex shader leaves them, before the divide by w.",
                    {"M_y", "M_z", "M_pp"}},
};

const StageInfo *stage_info(Stage stage) {
    return &STAGES[stage];
}

Stage stage_ahead(double position) {
    return (Stage)ceil(position);
}

// How much of the step that ends at `stage` is done, eased.
static double progress(double position, Stage stage) {
    return eased(clamp(position - (int)stage + 1, 0, 1));
}

static Mat4d step_matrix(const Chain *chain, Stage stage) {
    Mat4d product = mat4d_identity();
    for (size_t i = 0; i < chain->count; i++) {
        for (int k = 0; k < 3 && STAGES[stage].factors[k]; k++) {
            if (strcmp(chain->factors[i].name, STAGES[stage].factors[k]) == 0) {
                product = mat4d_multiply(product, mat4d_widen(chain->factors[i].matrix));
            }
        }
    }
    return product;
}

// The shortest turn from `from` toward `to`.
static Axes turned_toward(Axes from, Axes to, double amount) {
    Vec3 axis = vec3_add(vec3_add(vec3_cross(from.u, to.u), vec3_cross(from.v, to.v)),
                         vec3_cross(from.w, to.w));
    const double cosine =
        vec3_dot(from.u, to.u) + vec3_dot(from.v, to.v) + vec3_dot(from.w, to.w) - 1;
    const double angle = to_degrees(atan2(vec3_length(axis), cosine));
    if (angle > 180 - 1e-5) {
        // A half turn leaves no cross product, but each axis and its image straddle the pivot.
        const Vec3 sums[] = {vec3_add(from.u, to.u), vec3_add(from.v, to.v),
                             vec3_add(from.w, to.w)};
        for (int i = 0; i < 3; i++) {
            axis = vec3_length(sums[i]) > vec3_length(axis) ? sums[i] : axis;
        }
    }
    return amount >= 1 ? to : axes_rotate(from, vec3_unit(axis), angle * amount);
}

// Changes shape evenly and size by equal ratios; a straight blend would save the shape for last.
static Mat4d rescaling(Mat4d step, double size, double amount) {
    const Vec3 none = {0, 0, 0};
    const double now = pow(size, amount);
    const Mat4d shape =
        mat4d_multiply(mat4d_affine((Vec3){1 / size, 1 / size, 1 / size}, none), step);
    return mat4d_multiply(mat4d_affine((Vec3){now, now, now}, none),
                          mat4d_blend(mat4d_identity(), 1 - amount, shape, amount));
}

static Mat4d stage_matrix(const Camera *camera, const MorphDesc *desc, double position) {
    Mat4d align;
    mat4d_invert(
        mat4d_from_axes(turned_toward(XYZ, camera->pose.axes, progress(position, STAGE_CAMERA))),
        &align);
    Mat4d matrix = mat4d_multiply(
        align, mat4d_move(vec3_scale(camera->pose.eye, -progress(position, STAGE_TRANSLATED))));
    if (position <= STAGE_CAMERA) {
        return matrix;
    }
    if (position == STAGE_CLIP) {
        Mat4d undivided = mat4d_multiply(mat4d_widen(matrix_projection(camera)), matrix);
        memcpy(undivided.rows[3], matrix.rows[3], sizeof matrix.rows[3]);
        return undivided;
    }
    const Chain chain = chain_canonical(camera);
    const Mat4d scale = step_matrix(&chain, STAGE_CANONICAL);
    matrix = mat4d_multiply(rescaling(scale, scale.rows[2][2], progress(position, STAGE_CANONICAL)),
                            matrix);
    for (Stage stage = STAGE_UNHINGED; stage <= STAGE_NDC; stage++) {
        // An endless pyramid is not scaled to length 1, so its unhinging is weighted to match.
        const double weight = stage == STAGE_UNHINGED && isinf(camera->zfar) ? 1 / desc->far : 1;
        const double done = progress(position, stage);
        matrix = mat4d_multiply(
            mat4d_blend(mat4d_identity(), 1 - done, step_matrix(&chain, stage), done * weight),
            matrix);
    }
    const double height = camera->viewport.height;
    const double depth =
        SCREEN_DEPTH + (IMAGE_DEPTH - SCREEN_DEPTH) * progress(position, STAGE_IMAGE);
    const Mat4d to_pixels = mat4d_multiply(
        mat4d_affine((Vec3){1, 1, (camera->reversed_z ? -depth : depth) * height}, (Vec3){0, 0, 0}),
        mat4d_widen(matrix_viewport(camera)));
    return mat4d_multiply(rescaling(to_pixels, height / 2, progress(position, STAGE_SCREEN)),
                          matrix);
}

// The centre and radius of the volume's corners after `matrix`.
static double measure_volume(const Camera *camera, double far, const Mat4d *matrix, Vec3 *centre) {
    Vec3 corners[8];
    *centre = (Vec3){0, 0, 0};
    for (int i = 0; i < 8; i++) {
        corners[i] =
            mat4d_project(matrix, camera_volume_point(camera, i & 1 ? 1 : -1, i & 2 ? 1 : -1,
                                                      i & 4 ? far : camera->znear));
        *centre = vec3_along(*centre, corners[i], 1.0 / 8);
    }
    double radius = 0;
    for (int i = 0; i < 8; i++) {
        radius = fmax(radius, vec3_distance(corners[i], *centre));
    }
    return radius;
}

// Keeps the volume about where and as large as it was in camera space.
static Mat4d display_matrix(const Camera *camera, const MorphDesc *desc, const Mat4d *stage) {
    const double position = desc->position;
    const double on_line = position == STAGE_CLIP ? STAGE_NDC : position;
    const Axes aligned = turned_toward(XYZ, desc->anchor, progress(on_line, STAGE_CAMERA));
    // Pixel rows count downward, so the observer turns over with them.
    Axes axes = turned_toward(aligned, desc->facing, progress(on_line, STAGE_IMAGE));
    axes = axes_rotate(axes, axes.u, 180 * progress(on_line, STAGE_SCREEN));
    const Mat4d lift = mat4d_move(vec3_scale(desc->origin, progress(on_line, STAGE_TRANSLATED)));
    if (position <= STAGE_CAMERA) {
        return mat4d_multiply(lift, mat4d_from_axes(axes));
    }
    const Mat4d in_camera = stage_matrix(camera, desc, STAGE_CAMERA);
    Vec3 home;
    Vec3 centre;
    const double size = measure_volume(camera, desc->far, &in_camera, &home) /
                        measure_volume(camera, desc->far, stage, &centre);
    const Mat4d centred = mat4d_affine((Vec3){size, size, size}, vec3_scale(centre, -size));
    return mat4d_multiply(mat4d_multiply(lift, mat4d_move(axes_to_world(aligned, home))),
                          mat4d_multiply(mat4d_from_axes(axes), centred));
}

// The kept volume closes in on the real one early in the unhinging, before w comes near 0.
static void set_cut(Morph *morph, const Camera *camera, const MorphDesc *desc) {
    const double closed =
        progress((desc->position - STAGE_CANONICAL) * 2.5 + STAGE_CANONICAL, STAGE_UNHINGED);
    morph->cuts = desc->position > STAGE_CANONICAL && desc->position != STAGE_CLIP;
    const double slack = (1 - closed) * desc->far;
    const Point centre = window_centre(camera->window);
    morph->kept = *camera;
    morph->kept.window = window_moved(
        window_scaled(window_moved(camera->window, -centre.x, -centre.y), 1 / fmax(closed, 1e-3)),
        centre.x, centre.y);
    morph->kept.znear =
        camera->mapping == MAPPING_PARALLEL ? camera->znear - slack : camera->znear * closed;
    morph->kept.zfar = camera->zfar + slack;
}

static void set_kept_z(Morph *morph, const Camera *camera, const MorphDesc *desc) {
    morph->keeps_z = camera->mistake == MISTAKE_KEEP_Z && morph->cuts;
    const double front =
        mat4d_project(&morph->stage, camera_volume_point(camera, 0, 0, camera->znear)).z;
    const double back =
        mat4d_project(&morph->stage, camera_volume_point(camera, 0, 0, desc->far)).z;
    const double slope = (back - front) / (desc->far - camera->znear);
    const Vec3 normal = vec3_scale(camera->pose.axes.w, -slope);
    morph->linear_z = (Vec4){normal.x, normal.y, normal.z,
                             front - slope * camera->znear - vec3_dot(normal, camera->pose.eye)};
}

Morph morph_make(const Camera *camera, const MorphDesc *desc) {
    Morph morph = {.placement = progress(desc->position, STAGE_WORLD),
                   .stage = stage_matrix(camera, desc, desc->position)};
    morph.display = display_matrix(camera, desc, &morph.stage);
    Mat4d unused;
    morph.mirrors = mat4d_invert(morph.stage, &unused) < 0;
    set_cut(&morph, camera, desc);
    set_kept_z(&morph, camera, desc);
    return morph;
}

bool morph_point(const Morph *morph, Vec3 world, Vec3 *shown) {
    Vec4 staged = mat4d_apply(&morph->stage, vec4_point(world));
    if (morph->keeps_z) {
        staged.z = vec4_dot(morph->linear_z, vec4_point(world)) * staged.w;
    }
    *shown = vec4_divided(mat4d_apply(&morph->display, staged));
    return staged.w > 1e-7;
}

Vec4 stage_coordinates(const Camera *camera, Stage stage, Vec3 world) {
    if (stage == STAGE_CLIP) {
        const Mat4d projection = mat4d_widen(matrix_projection(camera));
        return mat4d_apply(&projection, vec4_point(camera_from_world(camera, world)));
    }
    // On the screen the morph stretches depth, and this must not.
    const Mat4d matrix =
        stage_matrix(camera, &(MorphDesc){.far = camera->finite_far}, fmin(stage, STAGE_NDC));
    const Mat4d viewport =
        stage > STAGE_NDC ? mat4d_widen(matrix_viewport(camera)) : mat4d_identity();
    return vec4_point(mat4d_project(&viewport, mat4d_project(&matrix, world)));
}

double stage_far_depth(const Camera *camera, double position) {
    const double done =
        isinf(camera->zfar) && position != STAGE_CLIP ? progress(position, STAGE_UNHINGED) : 0;
    return camera->finite_far / fmax(1 - done, 1e-9);
}
