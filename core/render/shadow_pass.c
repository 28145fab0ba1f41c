#include "core/render/shadow_pass.h"

#include "core/camera/matrices.h"
#include "core/render/mesh_pass.h"
#include "core/render/uniforms.h"

// A parallel camera whose box holds whatever casts a shadow.
static Camera sun_camera(const Tile *tile) {
    const Geometry *geometry = tile->model->geometry;
    const Box bounds =
        geometry->has_sunlit ? geometry->sunlit : arrangement_bounds(&tile->arrangement);
    // Lined up with the longest side, which wastes the fewest texels.
    const Vec3 span = vec3_sub(bounds.high, bounds.low);
    const int longest = span.x >= fmax(span.y, span.z) ? 0 : 1 + (span.z > span.y);
    const Rect map = rect_of_size(tile->model->shadow.size);
    Camera sun = {.mapping = MAPPING_PARALLEL,
                  .pose = {.eye = box_centre(bounds),
                           .axes = axes_looking(geometry->sun, vec3_axis(longest))},
                  .viewport = map,
                  .scissor = map};
    Box seen = box_empty();
    for (int corner = 0; corner < 8; corner++) {
        box_include(&seen, camera_from_world(&sun, box_corner(bounds, corner)));
    }
    const double margin = 0.005 * fmax(vec3_length(span), 1e-12);
    sun.window = (ViewWindow){seen.low.x - margin, seen.high.x + margin, seen.low.y - margin,
                              seen.high.y + margin};
    sun.znear = -seen.high.z - margin;
    sun.zfar = -seen.low.z + margin;
    return sun;
}

static void draw_map(Recorder *recorder, const Tile *given) {
    Tile tile = *given;
    tile.morph = NULL;
    Model *model = tile.model;
    const Camera sun = sun_camera(&tile);
    const Backdrop unused = {0};
    const TileUniforms uniforms = uniforms_for_tile(&tile, &sun, &unused);
    const mat4s to_unit =
        glms_mat4_mul(matrix_translation((Vec3){0.5, 0.5, 0}), matrix_scale(0.5, 0.5, 1));
    model->to_shadow_map =
        glms_mat4_mul(to_unit, glms_mat4_mul(uniforms.projection, uniforms.view));
    model->shadow_texel =
        fmax(window_width(sun.window), window_height(sun.window)) / sun.viewport.width;

    draw_list_make(&recorder->list, &tile, &sun, true);
    cull_pass_record(recorder, &recorder->list);
    recorder_begin_pass(recorder, &model->shadow, "shadow", unused.background, 1);
    if (recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms}, (Bytes){0})) {
        const PipelineKey key = {
            .program = PROGRAM_SHADOW,
            .features = VIEW_HAS_ANY(tile.view, CLIP_OPTIONS) ? FEATURE_CLIP_PLANES : 0,
            .compare = VK_COMPARE_OP_LESS};
        mesh_pass_record(recorder, &recorder->list, key, &unused);
    }
    recorder_end_pass(recorder);
}

void shadow_pass_record(Recorder *recorder, const Tile *tile) {
    Model *model = tile->model;
    vec4s planes[MAX_CLIP_PLANES];
    uniforms_for_clip_planes(tile, planes);
    const uint64_t shape =
        arrangement_hash(memory_hash(0, planes, sizeof planes), &tile->arrangement) | 1;
    if (tile_has_shadows(tile) && model->shadow_shows != shape) {
        draw_map(recorder, tile);
        model->shadow_shows = shape;
    }
    gpu_image_use(recorder->commands, &model->shadow.depth, USE_SAMPLED);
}
