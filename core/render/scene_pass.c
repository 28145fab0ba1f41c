#include "core/render/scene_pass.h"

#include "core/render/mesh_pass.h"
#include "core/render/uniforms.h"

#define TRIANGLES VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST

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
        features |= tile->draft ? FEATURE_SHADOW : FEATURE_SHADOW | FEATURE_SOFT_SHADOW;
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

static void draw_scene(Recorder *recorder, const Tile *tile, const Camera *camera,
                       const Backdrop *backdrop, const Target *picture) {
    const TileUniforms uniforms = uniforms_for_tile(tile, camera, backdrop);
    Volume volumes[MAX_VOLUMES];
    const size_t volume_bytes = uniforms_for_volumes(tile, volumes);
    if (!recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms},
                           (Bytes){volumes, volume_bytes})) {
        return;
    }
    const DepthTests tests = depth_tests(camera);
    recorder_texture(recorder, SET_SECOND_TEXTURE, &tile->model->shadow_set);
    recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    recorder_push(recorder, (Bytes){&(vec4s){{0}}, sizeof(vec4s)});
    const PipelineKey meshes = {.program = PROGRAM_MESH,
                                .features = tile_features(tile) | mesh_features(tile),
                                .compare = tests.nearer};
    mesh_pass_record(recorder, &recorder->list, meshes, backdrop);

    // After the meshes, so that the depth test spares the pixels they cover.
    const PipelineKey key = {.program = PROGRAM_BACKDROP,
                             .features = tile_features(tile),
                             .topology = TRIANGLES,
                             .compare = tests.not_farther};
    if (tile_has_backdrop(tile) && recorder_pipeline(recorder, key)) {
        recorder_viewport(recorder, camera->viewport, camera->scissor);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
        recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    }
    mesh_pass_blend(recorder, &recorder->list, meshes, backdrop);
    if (tile->sketch) {
        draw_sketch(recorder, tile, tests, picture);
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

void scene_pass_record(Recorder *recorder, Target *target, const Tile *tile, const Camera *cameras,
                       size_t count, const Backdrop *backdrop, const Target *picture) {
    // The faces of a curved picture share one pass, so they share the commands that culling writes.
    draw_list_make(&recorder->list, tile,
                   mapping_is_curved(tile->camera.mapping) ? &tile->camera : cameras, false);
    cull_pass_record(recorder, &recorder->list);
    recorder_begin_pass(recorder, target, tile->watched_count > 0 ? "observer" : "scene",
                        clear_color(tile, backdrop),
                        mapping_is_curved(tile->camera.mapping) ? 0 : empty_depth(cameras));
    for (size_t i = 0; i < count; i++) {
        if (cameras[i].scissor.width >= 1 && cameras[i].scissor.height >= 1) {
            draw_scene(recorder, tile, &cameras[i], backdrop, picture);
        }
    }
    recorder_end_pass(recorder);
}
