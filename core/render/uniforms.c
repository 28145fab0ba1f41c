#include "core/render/uniforms.h"

#include "core/view/matrices.h"

#include <float.h>

_Static_assert(SHADER_PERSPECTIVE == MAPPING_PERSPECTIVE && SHADER_PARALLEL == MAPPING_PARALLEL &&
                   SHADER_FISHEYE == MAPPING_FISHEYE && SHADER_CYLINDRICAL == MAPPING_CYLINDRICAL &&
                   SHADER_EQUIRECTANGULAR == MAPPING_EQUIRECTANGULAR,
               "shaders number the mappings as the host does");

float finite_float(double value) {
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

TileUniforms uniforms_for_tile(const Tile *tile, const Camera *camera, const Backdrop *backdrop) {
    const Model *model = tile->model;
    const Geometry *geometry = model->geometry;
    const Camera *own = &tile->camera;
    const Axes world = axes_of_world(geometry->up);
    const double sky =
        own->mapping == MAPPING_PARALLEL ? 0 : fmin(8 * window_height(own->window), 1);
    TileUniforms uniforms = {
        .view = matrix_view(camera, geometry->origin),
        .projection = matrix_projection(camera),
        .viewport = matrix_viewport(camera),
        .to_shadow_map = model->to_shadow_map,
        .depths = {{(float)own->znear, finite_float(own->zfar), (float)own->znear,
                    (float)own->fog_distance}},
        .sun = with_w(geometry->sun, model->shadow_texel),
        .up = with_w(geometry->up, empty_depth(camera)),
        .ground_centre =
            with_w(vec3_sub(geometry->ground_centre, geometry->origin), geometry->ground_radius),
        .grid_x = grid_axis(geometry, world.u),
        .grid_z = grid_axis(geometry, world.w),
        .zenith = color_floats(backdrop->zenith),
        .horizon = color_floats(tile->bare ? backdrop->background : backdrop->horizon),
        .nadir = color_floats(backdrop->nadir),
        .ground = color_floats(backdrop->ground),
        .grid = color_floats(backdrop->grid),
        .counts = {{(float)tile->watched_count, (float)sky, 0, 0}},
    };
    set_rays(&uniforms, camera, geometry->origin);
    return uniforms;
}

size_t uniforms_for_volumes(const Tile *tile, Volume volumes[MAX_VOLUMES]) {
    for (size_t i = 0; i < tile->watched_count; i++) {
        const Camera *camera = &tile->watched[i];
        const ViewWindow window = camera->window;
        volumes[i] = (Volume){
            .to_camera = glms_mat4_mul(matrix_slant(camera),
                                       matrix_view(camera, tile->model->geometry->origin)),
            .window = {{(float)window.left, (float)window.right, (float)window.bottom,
                        (float)window.top}},
            .range = {{(float)camera->znear, finite_float(camera->zfar), (float)camera->mapping,
                       0}},
        };
    }
    return tile->watched_count * sizeof *volumes;
}
