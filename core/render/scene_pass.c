#include "core/render/scene_pass.h"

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
    if (!tile->bare) {
        features |= tile->draft ? FEATURE_SHADOW : FEATURE_SHADOW | FEATURE_SOFT_SHADOW;
    }
    for (size_t i = 0; i < tile->watched_count; i++) {
        features |= FEATURE_WATCHED;
        features |= mapping_is_curved(tile->watched[i].mapping) ? FEATURE_CURVED : 0;
    }
    features |= tile->camera.fog_distance > 0 ? FEATURE_FOG : 0;
    features |= mapping_is_curved(tile->camera.mapping) ? FEATURE_RADIAL : 0;
    return features;
}

static void bind_object(Recorder *recorder, const Model *model, size_t object) {
    const uint32_t offset = (uint32_t)(object * model->object_stride);
    vkCmdBindDescriptorSets(recorder->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                            recorder->pipelines->layout, SET_OBJECT, 1, &model->object_set.set, 1,
                            &offset);
}

static PipelineKey key_for_mesh(PipelineKey key, const Mesh *mesh) {
    static const VkPrimitiveTopology TOPOLOGIES[] = {
        [PRIMITIVE_POINTS] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        [PRIMITIVE_LINES] = VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        [PRIMITIVE_TRIANGLES] = TRIANGLES};
    const Material *material = &mesh->material;
    key.topology = TOPOLOGIES[mesh->primitive];
    if (key.program == PROGRAM_MESH) {
        key.features |= material->texture != NONE ? FEATURE_TEXTURE : 0;
        key.features |= material->alpha_cutoff > 0 ? FEATURE_CUTOUT : 0;
        key.features |= material->unlit ? FEATURE_UNLIT : 0;
    }
    return key;
}

static void draw_objects(Recorder *recorder, const Model *model, PipelineKey key) {
    const Geometry *geometry = model->geometry;
    vkCmdBindVertexBuffers(recorder->commands, 0, 1, &model->vertices.handle, &(VkDeviceSize){0});
    vkCmdBindIndexBuffer(recorder->commands, model->indices.handle, 0, VK_INDEX_TYPE_UINT32);
    const Texture *bound = NULL;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const int index = geometry->objects.items[i].mesh;
        const Mesh *mesh = index == NONE ? NULL : &geometry->meshes.items[index];
        if (!mesh || (key.program == PROGRAM_SHADOW && mesh->material.unlit) ||
            !recorder_pipeline(recorder, key_for_mesh(key, mesh))) {
            continue;
        }
        const Texture *texture = model_texture(model, mesh->material.texture);
        if (texture != bound) {
            recorder_texture(recorder, SET_TEXTURE, &texture->set);
            bound = texture;
        }
        bind_object(recorder, model, i);
        vkCmdDrawIndexed(recorder->commands, (uint32_t)mesh->indices.count, 1,
                         model->places[index].first_index, model->places[index].first_vertex, 0);
    }
}

void shadow_pass_record(Recorder *recorder, const Tile *tile, const Backdrop *backdrop) {
    Model *model = tile->model;
    if (!tile->bare && !model->shadow_drawn) {
        const TileUniforms uniforms = {.to_shadow_map = model->to_shadow_map};
        recorder_begin_pass(recorder, &model->shadow, "shadow", backdrop->background, 1);
        if (recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms}, (Bytes){0})) {
            draw_objects(recorder, model,
                         (PipelineKey){.program = PROGRAM_SHADOW, .compare = VK_COMPARE_OP_LESS});
        }
        recorder_end_pass(recorder);
        model->shadow_drawn = true;
    }
    gpu_image_use(recorder->commands, &model->shadow.depth, USE_SAMPLED);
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
        recorder_texture(recorder, SET_TEXTURE, &model_texture(tile->model, NONE)->set);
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

void scene_pass_record(Recorder *recorder, const Tile *tile, const Camera *camera,
                       const Backdrop *backdrop, const Target *picture) {
    const TileUniforms uniforms = uniforms_for_tile(tile, camera, backdrop);
    Volume volumes[MAX_VOLUMES];
    const size_t volume_bytes = uniforms_for_volumes(tile, volumes);
    if (camera->scissor.width < 1 || camera->scissor.height < 1 ||
        !recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms},
                           (Bytes){volumes, volume_bytes})) {
        return;
    }
    const DepthTests tests = depth_tests(camera);
    PipelineKey key = {
        .program = PROGRAM_MESH, .features = tile_features(tile), .compare = tests.nearer};
    recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    draw_objects(recorder, tile->model, key);

    // After the meshes, so that the depth test spares the pixels they cover.
    key.program = PROGRAM_BACKDROP;
    key.topology = TRIANGLES;
    key.compare = tests.not_farther;
    if (!tile->bare && recorder_pipeline(recorder, key)) {
        bind_object(recorder, tile->model, 0);
        recorder_viewport(recorder, camera->viewport, camera->scissor);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
        recorder_viewport(recorder, device_viewport(camera), camera->scissor);
    }
    if (tile->sketch) {
        draw_sketch(recorder, tile, tests, picture);
    }
}
