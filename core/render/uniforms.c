#include "core/render/uniforms.h"

#include "core/camera/clipping.h"

#include <float.h>

_Static_assert(SHADER_PERSPECTIVE == MAPPING_PERSPECTIVE && SHADER_PARALLEL == MAPPING_PARALLEL &&
                   SHADER_FISHEYE == MAPPING_FISHEYE && SHADER_CYLINDRICAL == MAPPING_CYLINDRICAL &&
                   SHADER_EQUIRECTANGULAR == MAPPING_EQUIRECTANGULAR,
               "shaders number the mappings as the host does");

// Floats have no use for an infinite distance.
static float finite_float(double value) {
    return (float)clamp(value, -FLT_MAX, FLT_MAX);
}

static vec4s with_w(Vec3 xyz, double w) {
    return glms_vec4(vec3_narrow(xyz), (float)w);
}

static void set_rays(TileUniforms *uniforms, const Camera *camera, Vec3 origin) {
    // Both are affine across the viewport, so three rays fix them.
    const Rect viewport = camera->viewport;
    const Point centre = {viewport.x + viewport.width / 2, viewport.y + viewport.height / 2};
    const Point pixels[] = {
        centre, {viewport.x + viewport.width, centre.y}, {centre.x, viewport.y + viewport.height}};
    Vec3 starts[3];
    Vec3 steps[3];
    for (int i = 0; i < 3; i++) {
        const Point on_window = camera_pixel_to_window(camera, pixels[i]);
        const Vec3 start = camera_unmap(camera, on_window, 0);
        starts[i] = vec3_sub(camera_to_world(camera, start), origin);
        steps[i] =
            axes_to_world(camera->pose.axes, vec3_sub(camera_unmap(camera, on_window, 1), start));
    }
    for (int i = 0; i < 2; i++) {
        uniforms->ray_origin.col[i] = with_w(vec3_sub(starts[i + 1], starts[0]), 0);
        uniforms->ray_direction.col[i] = with_w(vec3_sub(steps[i + 1], steps[0]), 0);
    }
    uniforms->ray_origin.col[3] = with_w(starts[0], 1);
    uniforms->ray_direction.col[3] = with_w(steps[0], 0);
    uniforms->eye = camera->mapping == MAPPING_PARALLEL ? with_w(vec3_scale(steps[0], -1), 0)
                                                        : with_w(starts[0], 1);
}

// Cells are a power of ten wide, and their lines pass through the world's origin.
static vec4s grid_axis(const Geometry *geometry, Vec3 axis) {
    const double cell = pow(10, round(log10(geometry->ground_radius / 14)));
    return with_w(vec3_scale(axis, 1 / cell), fmod(vec3_dot(geometry->origin, axis) / cell, 5));
}

// A world plane, for coordinates measured from the geometry's origin.
static vec4s plane_about_origin(const Tile *tile, Vec4 plane) {
    plane.w = vec4_dot(plane, vec4_point(tile->model->geometry->origin));
    return vec4_narrow(plane);
}

void uniforms_for_clip_planes(const Tile *tile, vec4s planes[MAX_CLIP_PLANES]) {
    _Static_assert(MAX_CLIP_PLANES == CUT_COUNT, "the shaders have a distance for each cut");
    Vec4 cuts[CUT_COUNT];
    view_cuts(tile->view, cuts);
    for (int i = 0; i < CUT_COUNT; i++) {
        planes[i] = plane_about_origin(tile, cuts[i]);
    }
}

static void set_morph(TileUniforms *uniforms, const Tile *tile) {
    const Morph *morph = tile->morph;
    const Vec3 origin = tile->model->geometry->origin;
    uniforms->stage = mat4d_narrow(mat4d_multiply(morph->stage, mat4d_move(origin)));
    uniforms->display =
        mat4d_narrow(mat4d_multiply(mat4d_move(vec3_scale(origin, -1)), morph->display));
    uniforms->linear_z = plane_about_origin(tile, morph->linear_z);
    uniforms->placement = (float)morph->placement;
    uniforms->handedness = morph->mirrors ? -1 : 1;
}

ObjectUniforms uniforms_for_object(const Tile *tile, mat4s world, const Material *material) {
    mat4s model =
        glms_mat4_mul(matrix_translation(vec3_scale(tile->model->geometry->origin, -1)), world);
    if (!tile_is_placed(tile)) {
        const double placement = tile->morph->placement;
        model = mat4d_narrow(
            mat4d_blend(mat4d_identity(), 1 - placement, mat4d_widen(model), placement));
    }
    const Emission *emission = &material->emission;
    return (ObjectUniforms){.model = model,
                            .normals = normal_matrix(model),
                            .color = color_floats(material->color),
                            .alpha_cutoff = material->alpha_cutoff,
                            .emission = vec3_narrow(vec3_widen(emission->color)),
                            .emission_u = vec3_narrow(vec3_widen(emission->from_uv[0])),
                            .emission_v = vec3_narrow(vec3_widen(emission->from_uv[1]))};
}

TileUniforms uniforms_for_tile(const Tile *tile, const Camera *camera, const Backdrop *backdrop) {
    const Model *model = tile->model;
    const Geometry *geometry = model->geometry;
    const Camera *own = &tile->camera;
    const Axes world = axes_of_world(geometry->up);
    const Vec3 back = camera->pose.axes.w;
    const double sky =
        own->mapping == MAPPING_PARALLEL ? 0 : fmin(8 * window_height(own->window), 1);
    const CameraMatrices matrices = camera_matrices(camera, geometry->origin);
    TileUniforms uniforms = {
        .view = matrices.view,
        .projection = matrices.projection,
        .viewport = matrices.viewport,
        .to_shadow_map = model->to_shadow_map,
        .znear = (float)own->znear,
        .zfar = finite_float(own->zfar),
        .finite_far = (float)own->finite_far,
        .reversed_z = own->reversed_z,
        .depth_row = plane_about_origin(
            tile, (Vec4){-back.x, -back.y, -back.z, vec3_dot(back, camera->pose.eye)}),
        .lamp = vec3_narrow((tile->morph ? &tile->watched[0] : own)->pose.axes.w),
        .sun = vec3_narrow(geometry->sun),
        .shadow_texel = (float)model->shadow_texel,
        .up = vec3_narrow(geometry->up),
        .empty_depth = empty_depth(camera),
        .ground_centre = vec3_narrow(vec3_sub(geometry->ground_centre, geometry->origin)),
        .ground_radius = (float)geometry->ground_radius,
        .grid_x = grid_axis(geometry, world.u),
        .grid_z = grid_axis(geometry, world.w),
        .zenith = color_floats(backdrop->zenith),
        .horizon = color_floats(tile->bare ? backdrop->background : backdrop->horizon),
        .nadir = color_floats(backdrop->nadir),
        .ground = glms_vec3(color_floats(backdrop->ground)),
        .ground_in_shadow = color_floats(backdrop->ground).w,
        .grid = color_floats(backdrop->grid),
        .watched_count = (float)tile->watched_count,
        .sky_strength = (float)sky,
        .placement = 1,
        .handedness = 1,
    };
    if (tile->shadow_tap > 0) {
        // As shadow.glsl has them.
        static const float TAPS[4][2] = {{1, 0.4F}, {-0.4F, 1}, {-1, -0.4F}, {0.4F, -1}};
        for (size_t i = 0; i < 2; i++) {
            uniforms.to_shadow_map.raw[3][i] +=
                TAPS[tile->shadow_tap - 1][i] / (float)model->shadow.size.width;
        }
    }
    set_rays(&uniforms, camera, geometry->origin);
    uniforms_for_clip_planes(tile, uniforms.clip_planes);
    if (tile->morph) {
        set_morph(&uniforms, tile);
    } else if (uniforms.projection.raw[0][0] * uniforms.projection.raw[1][1] *
                   uniforms.viewport.raw[1][1] >
               0) {
        uniforms.handedness = -1;
    }
    return uniforms;
}

size_t uniforms_for_volumes(const Tile *tile, Volume volumes[MAX_VOLUMES]) {
    const size_t count = tile->watched_count + (tile->morph != NULL);
    for (size_t i = 0; i < count; i++) {
        const Camera *camera = i < tile->watched_count ? &tile->watched[i] : &tile->morph->kept;
        volumes[i] =
            (Volume){.to_camera = glms_mat4_mul(matrix_slant(camera),
                                                matrix_view(camera, tile->model->geometry->origin)),
                     .window = window_floats(camera->window),
                     .znear = (float)camera->znear,
                     .zfar = finite_float(camera->zfar),
                     .mapping = (float)camera->mapping,
                     .perspective = camera->mapping == MAPPING_PERSPECTIVE};
    }
    return count * sizeof *volumes;
}
