#include "core/render/scene_pass.h"

#include "core/render/backdrop_pass.h"
#include "core/render/footprint.h"
#include "core/render/mesh_pass.h"
#include "core/render/uniforms.h"

#define TRIANGLES VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST

#define DIMMING (FEATURE_WATCHED | FEATURE_MANY_WATCHED | FEATURE_CURVED)

typedef struct {
    VkCompareOp nearer, not_farther, farther;
} DepthTests;

static DepthTests depth_tests(const Camera *camera) {
    if (camera->reversed_z) {
        return (DepthTests){VK_COMPARE_OP_GREATER, VK_COMPARE_OP_GREATER_OR_EQUAL,
                            VK_COMPARE_OP_LESS};
    }
    return (DepthTests){VK_COMPARE_OP_LESS, VK_COMPARE_OP_LESS_OR_EQUAL, VK_COMPARE_OP_GREATER};
}

static uint32_t tile_features(const Tile *tile) {
    uint32_t features = 0;
    if (tile_has_shadows(tile) && tile_is_placed(tile)) {
        features |=
            tile->draft || tile->shadow_tap ? FEATURE_SHADOW : FEATURE_SHADOW | FEATURE_SOFT_SHADOW;
    }
    const bool dims = tile->view->inspect.tint == TINT_NONE && tile_is_placed(tile) &&
                      !tile->model->geometry->is_undimmed;
    for (size_t i = 0; dims && i < tile->watched_count; i++) {
        features |= i == 0 ? FEATURE_WATCHED : FEATURE_MANY_WATCHED;
        features |= mapping_is_curved(tile->watched[i].mapping) ? FEATURE_CURVED : 0;
    }
    features |= tile->camera.fog ? FEATURE_FOG : 0;
    features |= mapping_is_curved(tile->camera.mapping) ? FEATURE_RADIAL : 0;
    return features;
}

static uint32_t mesh_features(const Tile *tile) {
    const Mistake mistake = tile->camera.mistake;
    const Show show = tile_show(tile);
    uint32_t features = VIEW_HAS_ANY(tile->view, CLIP_OPTIONS) ? FEATURE_CLIP_PLANES : 0;
    features |= show == SHOW_DEPTH ? FEATURE_SHOW_DEPTH : 0;
    features |= show == SHOW_LINEAR_DEPTH ? FEATURE_SHOW_LINEAR : 0;
    features |= mistake == MISTAKE_NO_NEAR_CLIP ? FEATURE_NO_NEAR_CLIP : 0;
    features |= mistake == MISTAKE_KEEP_Z ? FEATURE_KEEP_Z : 0;
    if (tile->morph) {
        features |= FEATURE_MORPH | (tile->morph->cuts ? FEATURE_CUT : 0) |
                    (tile->morph->keeps_z ? FEATURE_KEEP_Z : 0);
    }
    return features;
}

static void draw_sketch(Recorder *recorder, const Tile *tile, DepthTests tests,
                        const Target *picture) {
    const Sketch *sketch = tile->sketch;
    PipelineKey key = {.program = PROGRAM_PICTURE,
                       .features = FEATURE_TEXTURE,
                       .topology = TRIANGLES,
                       .compare = tests.nearer};
    if (picture && recorder_pipeline(recorder, key) &&
        recorder_vertices(recorder, (Bytes){sketch->picture, sizeof sketch->picture})) {
        recorder_texture(recorder, SET_TEXTURE, &picture->color_set);
        vkCmdDraw(recorder->commands, COUNT_OF(sketch->picture), 1, 0, 0);
    }

    key = (PipelineKey){.program = PROGRAM_SHEET, .topology = TRIANGLES, .compare = tests.nearer};
    if (sketch->sheets.count && recorder_pipeline(recorder, key) &&
        recorder_vertices(recorder, (Bytes){sketch->sheets.items, ARRAY_BYTES(sketch->sheets)})) {
        recorder_texture(recorder, SET_TEXTURE, maps_of_mesh(&tile->model->maps, NONE));
        vkCmdDraw(recorder->commands, (uint32_t)sketch->sheets.count, 1, 0, 0);
    }

    if (!sketch->lines.count ||
        !recorder_vertices(recorder, (Bytes){sketch->lines.items, ARRAY_BYTES(sketch->lines)})) {
        return;
    }
    for (int hidden = 1; hidden >= 0; hidden--) {
        key = (PipelineKey){.program = PROGRAM_LINE,
                            .features = hidden ? FEATURE_HIDDEN : 0,
                            .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                            .compare = hidden ? tests.farther : tests.not_farther};
        if (recorder_pipeline(recorder, key)) {
            vkCmdDraw(recorder->commands, 4, (uint32_t)sketch->lines.count, 0, 0);
        }
    }
}

// The rectangle that makes the hardware do what matrix_viewport() says.
static Rect device_viewport(const Camera *camera) {
    const Rect rect = camera->viewport;
    return camera->api == API_VULKAN
               ? rect
               : (Rect){rect.x, rect.y + rect.height, rect.width, -rect.height};
}

static bool set_camera(Recorder *recorder, const Tile *tile, const Camera *camera,
                       const Backdrop *backdrop) {
    const TileUniforms uniforms = uniforms_for_tile(tile, camera, backdrop);
    Volume volumes[MAX_VOLUMES];
    const size_t volume_bytes = uniforms_for_volumes(tile, volumes);
    recorder_texture(recorder, SET_SECOND_TEXTURE, &tile->model->shadow_set);
    return recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms},
                             (Bytes){volumes, volume_bytes});
}

static PipelineKey mesh_key(const Tile *tile, const Camera *camera) {
    return (PipelineKey){.program = PROGRAM_MESH,
                         .features = tile_features(tile) | mesh_features(tile),
                         .compare = depth_tests(camera).nearer};
}

static void draw_meshes(Recorder *recorder, const Camera *camera, PipelineKey key,
                        const Backdrop *backdrop) {
    recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    recorder_push(recorder, (Bytes){&(vec4s){{0}}, sizeof(vec4s)});
    mesh_pass_record(recorder, &recorder->list, key, backdrop);
}

static void draw_kept_meshes(Recorder *recorder, const Tile *tile, const Target *kept) {
    const Camera *camera = &tile->camera;
    const Rect part = footprint_of_meshes(tile);
    const PipelineKey key = {.program = PROGRAM_KEPT_MESHES,
                             .features = tile_features(tile) & DIMMING,
                             .topology = TRIANGLES,
                             .compare = VK_COMPARE_OP_ALWAYS};
    // Stored depth mixes the two ends' distances, which are homogeneous.
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    const vec2s near = {
        {parallel ? (float)camera->znear : 1, parallel ? 1 : (float)(1 / camera->znear)}};
    const vec2s far = {
        {parallel ? (float)camera->zfar : 1, parallel ? 1 : (float)(1 / camera->zfar)}};
    const vec2s ends[] = {camera->reversed_z ? far : near, camera->reversed_z ? near : far};
    if (part.width >= 1 && part.height >= 1 && recorder_pipeline(recorder, key)) {
        recorder_viewport(recorder, camera->viewport, part);
        recorder_push(recorder, (Bytes){ends, sizeof ends});
        recorder_texture(recorder, SET_TEXTURE, &kept->color_set);
        recorder_texture(recorder, SET_SECOND_TEXTURE, &kept->depth_set);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
        recorder_texture(recorder, SET_SECOND_TEXTURE, &tile->model->shadow_set);
    }
}

static void draw_scene(Recorder *recorder, const Tile *tile, const Camera *camera,
                       const Backdrop *backdrop, SceneImages images) {
    if (!set_camera(recorder, tile, camera, backdrop)) {
        return;
    }
    const DepthTests tests = depth_tests(camera);
    if (images.meshes) {
        draw_kept_meshes(recorder, tile, images.meshes);
    } else {
        draw_meshes(recorder, camera, mesh_key(tile, camera), backdrop);
    }

    // After the meshes, so that the depth test spares the pixels they cover.
    if (tile_has_backdrop(tile)) {
        backdrop_pass_record(
            recorder, tile, camera,
            (PipelineKey){.features = tile_features(tile), .compare = tests.not_farther},
            (Rect){0});
    }
    recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    mesh_pass_blend(recorder, &recorder->list, mesh_key(tile, camera), backdrop);
    if (tile->sketch) {
        draw_sketch(recorder, tile, tests, images.picture);
    }
}

// An empty pixel of a depth view shows the value that the buffer was cleared to.
static Color clear_color(const Tile *tile, const Backdrop *backdrop) {
    if (tile_show(tile) == SHOW_COLOR) {
        return backdrop->background;
    }
    return color_hex(tile->view->inspect.show == SHOW_DEPTH && tile->camera.reversed_z ? 0x000000
                                                                                       : 0xffffff);
}

static const char *pass_name(const Tile *tile) {
    return tile->watched_count > 0 ? "observer" : "scene";
}

void scene_pass_surround(Recorder *recorder, Target *target, const Tile *tile,
                         const Backdrop *backdrop, Rect hole) {
    recorder_begin_pass(recorder, target, pass_name(tile), clear_color(tile, backdrop),
                        empty_depth(&tile->camera));
    if (tile_has_backdrop(tile) && set_camera(recorder, tile, &tile->camera, backdrop)) {
        backdrop_pass_record(
            recorder, tile, &tile->camera,
            (PipelineKey){.features = tile_features(tile), .compare = VK_COMPARE_OP_ALWAYS}, hole);
    }
    recorder_end_pass(recorder);
}

void scene_pass_record(Recorder *recorder, Target *target, const Tile *tile, const Camera *cameras,
                       size_t count, const Backdrop *backdrop, SceneImages images) {
    // The faces of a curved picture share one pass, so they share the commands that culling writes.
    draw_list_make(&recorder->list, tile,
                   mapping_is_curved(tile->camera.mapping) ? &tile->camera : cameras, false);
    if (!images.meshes || recorder->list.first_blended < recorder->list.draws.count) {
        cull_pass_record(recorder, &recorder->list);
    }
    recorder_begin_pass(recorder, target, pass_name(tile), clear_color(tile, backdrop),
                        mapping_is_curved(tile->camera.mapping) ? 0 : empty_depth(cameras));
    for (size_t i = 0; i < count; i++) {
        if (cameras[i].scissor.width >= 1 && cameras[i].scissor.height >= 1) {
            draw_scene(recorder, tile, &cameras[i], backdrop, images);
        }
    }
    recorder_end_pass(recorder);
}

void scene_pass_keep(Recorder *recorder, Target *target, const Tile *tile,
                     const Backdrop *backdrop) {
    const Camera *camera = &tile->camera;
    draw_list_make(&recorder->list, tile, camera, false);
    cull_pass_record(recorder, &recorder->list);
    recorder_begin_pass(recorder, target, pass_name(tile), clear_color(tile, backdrop),
                        empty_depth(camera));
    if (set_camera(recorder, tile, camera, backdrop)) {
        PipelineKey key = mesh_key(tile, camera);
        key.features &= ~DIMMING;
        draw_meshes(recorder, camera, key, backdrop);
    }
    recorder_end_pass(recorder);
    gpu_image_use(recorder->commands, &target->color, USE_SAMPLED);
    gpu_image_use(recorder->commands, &target->depth, USE_SAMPLED);
}
