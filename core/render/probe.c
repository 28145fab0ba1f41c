#include "core/render/probe.h"

#include "core/camera/matrices.h"
#include "core/render/readback.h"
#include "core/render/uniforms.h"

#include <string.h>

static Recorder *begin_probe(Renderer *renderer, Error *error) {
    Recorder *recorder = &renderer->probe_recorder;
    recorder->tile = NONE;
    return recorder_begin(recorder, error) ? recorder : NULL;
}

static bool finish_probe(const Renderer *renderer, Recorder *recorder, Error *error) {
    const bool submitted = gpu_commands_finish(renderer->gpu, recorder->commands, error);
    if (recorder->failed) {
        *error = recorder->error;
    }
    return submitted && !recorder->failed;
}

bool probe_tile(Renderer *renderer, const Tile *tile, Snapshot *snapshot, Error *error) {
    *snapshot = (Snapshot){0};
    View view = *tile->view;
    view.inspect.show = SHOW_COLOR;
    view.inspect.tint = TINT_NONE;
    Tile plain = *tile;
    plain.view = &view;
    plain.sketch = NULL;
    plain.watched_count = 0;
    plain.bare = true;
    plain.draft = false;
    plain.samples = 1;
    plain.keeps_depth = true;
    plain.camera.f_stop = 0;
    plain.camera.fog = false;
    const Backdrop black = {.background = {0, 0, 0, 255}};
    const Frame frame = {.backdrop = &black, .tiles = &plain, .tile_count = 1};
    Canvas *canvas = &renderer->probe_canvas;
    canvas->fingerprint = 0;
    Recorder *recorder = begin_probe(renderer, error);
    if (!recorder) {
        return false;
    }
    canvas_record(recorder, canvas, &frame, 0);
    return finish_probe(renderer, recorder, error) &&
           readback_bitmap(renderer->gpu, &canvas->plain.color, &snapshot->color, error) &&
           readback_depths(renderer->gpu, &canvas->plain.depth, &snapshot->depths, error);
}

void snapshot_destroy(Snapshot *snapshot) {
    free(snapshot->color.pixels);
    free(snapshot->depths);
    *snapshot = (Snapshot){0};
}

static void record_point(Recorder *recorder, Target *target, const Tile *tile, const Camera *camera,
                         Vec3 world) {
    const Vec3 origin = tile->model->geometry->origin;
    const vec3s position = vec3_narrow(vec3_sub(world, origin));
    const Vertex vertex = {.position = {position.x, position.y, position.z}};
    const Backdrop unused = {0};
    const TileUniforms uniforms = uniforms_for_tile(tile, camera, &unused);
    const ObjectUniforms object = {.model = glms_mat4_identity(), .normals = glms_mat4_identity()};
    const PipelineKey key = {.program = PROGRAM_PROBE,
                             .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST};
    recorder_begin_pass(recorder, target, "probe", unused.background, 0);
    if (recorder_pipeline(recorder, key) &&
        recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms}, (Bytes){0}) &&
        recorder_object(recorder, (Bytes){&object, sizeof object}) &&
        recorder_vertices(recorder, (Bytes){&vertex, sizeof vertex})) {
        vkCmdBindVertexBuffers(recorder->commands, 1, 1, &tile->model->instances.handle,
                               &(VkDeviceSize){0});
        vkCmdDraw(recorder->commands, 1, 1, 0, 0);
    }
    recorder_end_pass(recorder);
}

bool probe_clip(Renderer *renderer, const Tile *tile, const Camera *camera, Vec3 world, Vec4 *clip,
                Error *error) {
    const PassKey floats = {VK_FORMAT_R32G32B32A32_SFLOAT, VK_FORMAT_UNDEFINED,
                            VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_CLEAR};
    Target *target = &renderer->probe_pixel;
    Recorder *recorder = begin_probe(renderer, error);
    if (!recorder) {
        return false;
    }
    if (recorder_prepare(recorder, target, "probe", floats, (VkExtent2D){1, 1})) {
        record_point(recorder, target, tile, camera, world);
    }
    GpuBuffer buffer = {0};
    float read[4];
    const bool ok = finish_probe(renderer, recorder, error) &&
                    gpu_image_download(renderer->gpu, &target->color, sizeof read, &buffer, error);
    if (ok) {
        memcpy(read, buffer.mapped, sizeof read);
        *clip = (Vec4){read[0], read[1], read[2], read[3]};
    }
    gpu_buffer_destroy(renderer->gpu, &buffer);
    return ok;
}

static void record_depth_test(Recorder *recorder, const GpuSet *set, DepthMapping mapping) {
    const Camera camera = {.window = {-1, 1, -1, 1},
                           .znear = mapping.znear,
                           .zfar = mapping.zfar,
                           .api = mapping.signed_range ? API_OPENGL : API_VULKAN,
                           .reversed_z = mapping.reversed};
    const mat4s projection = matrix_projection(&camera);
    const mat4s viewport = matrix_viewport(&camera);
    const struct {
        float rows[5];
        uint32_t pairs;
    } job = {{projection.raw[2][2], projection.raw[3][2], viewport.raw[2][2], viewport.raw[3][2],
              mapping.reversed ? -1.0F : 1.0F},
             DEPTH_TEST_DISTANCES - 1};
    if (recorder_compute(recorder, PROGRAM_DEPTH_TEST, 0, set)) {
        recorder_push(recorder, (Bytes){&job, sizeof job});
        vkCmdDispatch(recorder->commands, (job.pairs + CULL_GROUP - 1) / CULL_GROUP, 1, 1);
    }
}

bool probe_depth_counts(Renderer *renderer, DepthMapping mapping, double from, double to,
                        DepthCounts counts[DEPTH_FORMAT_COUNT], Error *error) {
    const Gpu *gpu = renderer->gpu;
    const size_t size = DEPTH_FORMAT_COUNT * sizeof *counts;
    const GpuBufferDesc descs[] = {
        {"depth counts", size, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MEMORY_READBACK},
        {"distances", DEPTH_TEST_DISTANCES * sizeof(float), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
         MEMORY_UPLOAD}};
    GpuBuffer buffers[2] = {{0}};
    const GpuResource output = {.buffer = &buffers[0], .range = VK_WHOLE_SIZE};
    const GpuResource input = {.buffer = &buffers[1], .range = VK_WHOLE_SIZE};
    GpuSet set = {0};
    bool ok = gpu_buffer_create(gpu, &buffers[0], &descs[0], error) &&
              gpu_buffer_create(gpu, &buffers[1], &descs[1], error) &&
              gpu_set_create(gpu, &set, &renderer->pipelines.storage,
                             (const GpuResource[]){output, input, input, input}, error);
    Recorder *recorder = ok ? begin_probe(renderer, error) : NULL;
    if (recorder) {
        memset(buffers[0].mapped, 0, size);
        for (size_t i = 0; i < DEPTH_TEST_DISTANCES; i++) {
            const float distance =
                (float)(from + (to - from) * (double)i / (DEPTH_TEST_DISTANCES - 1));
            memcpy(buffers[1].mapped + i * sizeof distance, &distance, sizeof distance);
        }
        record_depth_test(recorder, &set, mapping);
    }
    ok = recorder && finish_probe(renderer, recorder, error);
    if (ok) {
        memcpy(counts, buffers[0].mapped, size);
    }
    gpu_set_destroy(gpu, &set);
    gpu_buffer_destroy(gpu, &buffers[0]);
    gpu_buffer_destroy(gpu, &buffers[1]);
    return ok;
}
