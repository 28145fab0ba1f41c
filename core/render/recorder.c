#include "core/render/recorder.h"

#include "core/render/model.h"

#include "shaders/layouts.h"

#include <string.h>

static const VkDeviceSize BLOCK_SIZE = 1 << 20;
static const VkDeviceSize VOLUMES_RANGE = MAX_VOLUMES * sizeof(Volume);

enum { MOST_COUNTED = 8192 };

_Static_assert(sizeof(ResampleUniforms) <= sizeof(TileUniforms) &&
                   sizeof(CullUniforms) <= sizeof(TileUniforms),
               "they share a binding");

bool recorder_create(Recorder *recorder, Pipelines *pipelines, Error *error) {
    *recorder = (Recorder){.pipelines = pipelines};
    const GpuBufferDesc counted = {"instance counts", MOST_COUNTED * COMMAND_SIZE,
                                   VK_BUFFER_USAGE_TRANSFER_DST_BIT, MEMORY_READBACK};
    return gpu_commands_allocate(pipelines->gpu, &recorder->commands, error) &&
           gpu_timer_create(pipelines->gpu, &recorder->timer, error) &&
           gpu_buffer_create(pipelines->gpu, &recorder->counted, &counted, error);
}

void recorder_destroy(Recorder *recorder) {
    if (!recorder->pipelines) {
        return;
    }
    const Gpu *gpu = recorder->pipelines->gpu;
    for (size_t i = 0; i < recorder->blocks.count; i++) {
        gpu_set_destroy(gpu, &recorder->blocks.items[i].set);
        gpu_set_destroy(gpu, &recorder->blocks.items[i].object_set);
        gpu_buffer_destroy(gpu, &recorder->blocks.items[i].buffer);
    }
    gpu_timer_destroy(gpu, &recorder->timer);
    gpu_buffer_destroy(gpu, &recorder->counted);
    free(recorder->blocks.items);
    free(recorder->list.draws.items);
    *recorder = (Recorder){0};
}

bool recorder_begin(Recorder *recorder, Error *error) {
    for (size_t i = 0; i < recorder->blocks.count; i++) {
        recorder->blocks.items[i].used = 0;
    }
    recorder->failed = false;
    recorder->bound = VK_NULL_HANDLE;
    recorder->drawn = (Drawn){0, 0};
    recorder->counted_commands = 0;
    return gpu_commands_begin(recorder->commands, error);
}

bool recorder_prepare(Recorder *recorder, Target *target, const char *name, PassKey key,
                      VkExtent2D size) {
    recorder->failed = recorder->failed || !target_prepare(target, recorder->pipelines, name, key,
                                                           size, &recorder->error);
    return !recorder->failed;
}

void recorder_begin_span(Recorder *recorder, const char *label) {
    gpu_label_begin(recorder->pipelines->gpu, recorder->commands, label);
    gpu_span_begin(&recorder->timer, recorder->commands, label, recorder->tile);
    recorder->bound = VK_NULL_HANDLE;
    recorder->textures[SET_TEXTURE] = recorder->textures[SET_SECOND_TEXTURE] = NULL;
}

void recorder_end_span(Recorder *recorder) {
    gpu_span_end(&recorder->timer, recorder->commands);
    gpu_label_end(recorder->pipelines->gpu, recorder->commands);
}

void recorder_count_commands(Recorder *recorder, const GpuBuffer *commands, uint32_t first,
                             uint32_t count) {
    if (!recorder->timer.running || recorder->counted_commands + count > MOST_COUNTED) {
        return;
    }
    const VkBufferCopy region = {first * COMMAND_SIZE, recorder->counted_commands * COMMAND_SIZE,
                                 count * COMMAND_SIZE};
    vkCmdCopyBuffer(recorder->commands, commands->handle, recorder->counted.handle, 1, &region);
    gpu_memory_barrier(recorder->commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                       VK_ACCESS_TRANSFER_WRITE_BIT, VK_PIPELINE_STAGE_HOST_BIT,
                       VK_ACCESS_HOST_READ_BIT);
    recorder->counted_commands += count;
}

Drawn recorder_drawn(const Recorder *recorder, DrawnMark from, DrawnMark to) {
    Drawn drawn = {.objects = to.drawn.objects - from.drawn.objects,
                   .triangles = to.drawn.triangles - from.drawn.triangles};
    for (size_t i = from.counted_commands; i < to.counted_commands; i++) {
        VkDrawIndexedIndirectCommand command;
        memcpy(&command, recorder->counted.mapped + i * sizeof command, sizeof command);
        drawn.objects += command.instanceCount;
        drawn.triangles += (uint64_t)command.instanceCount * (command.indexCount / 3);
    }
    return drawn;
}

void recorder_begin_pass(Recorder *recorder, Target *target, const char *label, Color clear,
                         float clear_depth) {
    recorder_begin_span(recorder, label);
    target_begin(target, recorder->commands, to_clear_color(clear), clear_depth);
    recorder->pass = target->key;
    recorder->computing = false;
    recorder_viewport(recorder, rect_of_size(target->area), rect_of_size(target->area));
}

void recorder_end_pass(Recorder *recorder) {
    vkCmdEndRenderPass(recorder->commands);
    recorder_end_span(recorder);
}

void recorder_viewport(Recorder *recorder, Rect viewport, Rect scissor) {
    const VkViewport device = {
        (float)viewport.x, (float)viewport.y, (float)viewport.width, (float)viewport.height, 0, 1};
    const VkRect2D pixels = to_vulkan_rect(scissor);
    vkCmdSetViewport(recorder->commands, 0, 1, &device);
    vkCmdSetScissor(recorder->commands, 0, 1, &pixels);
}

static VkPipelineBindPoint bind_point(const Recorder *recorder) {
    return recorder->computing ? VK_PIPELINE_BIND_POINT_COMPUTE : VK_PIPELINE_BIND_POINT_GRAPHICS;
}

static VkPipelineLayout layout_of(const Recorder *recorder) {
    return recorder->computing ? recorder->pipelines->compute_layout : recorder->pipelines->layout;
}

static void bind_set(Recorder *recorder, uint32_t index, const GpuSet *set, const uint32_t *offsets,
                     uint32_t count) {
    vkCmdBindDescriptorSets(recorder->commands, bind_point(recorder), layout_of(recorder), index, 1,
                            &set->set, count, offsets);
}

bool recorder_pipeline(Recorder *recorder, PipelineKey key) {
    key.pass = recorder->computing ? (PassKey){0} : recorder->pass;
    VkPipeline pipeline = VK_NULL_HANDLE;
    recorder->failed =
        recorder->failed || !pipelines_get(recorder->pipelines, key, &pipeline, &recorder->error);
    if (!recorder->failed && pipeline != recorder->bound) {
        vkCmdBindPipeline(recorder->commands, bind_point(recorder), pipeline);
        recorder->bound = pipeline;
    }
    return !recorder->failed;
}

bool recorder_compute(Recorder *recorder, Program program, uint32_t features,
                      const GpuSet *storage) {
    recorder->computing = true;
    bind_set(recorder, 1, storage, NULL, 0);
    return recorder_pipeline(recorder, (PipelineKey){.program = program, .features = features});
}

void recorder_push(Recorder *recorder, Bytes constants) {
    vkCmdPushConstants(recorder->commands, layout_of(recorder),
                       recorder->computing ? VK_SHADER_STAGE_COMPUTE_BIT : PUSH_STAGES, 0,
                       (uint32_t)constants.size, constants.bytes);
}

// Room is left after the data, because a uniform binding always spans its whole range.
static StreamBlock *find_room(Recorder *recorder, VkDeviceSize size) {
    const Gpu *gpu = recorder->pipelines->gpu;
    const VkDeviceSize needed = size + sizeof(TileUniforms) + VOLUMES_RANGE;
    for (size_t i = 0; !recorder->failed && i < recorder->blocks.count; i++) {
        StreamBlock *block = &recorder->blocks.items[i];
        if (block->object_set.set && block->used + needed <= block->buffer.size) {
            return block;
        }
    }
    if (recorder->failed) {
        return NULL;
    }
    ARRAY_PUSH(recorder->blocks, (StreamBlock){0});
    StreamBlock *block = &recorder->blocks.items[recorder->blocks.count - 1];
    const GpuBufferDesc desc = {
        "frame data", 2 * needed > BLOCK_SIZE ? 2 * needed : BLOCK_SIZE,
        VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, MEMORY_UPLOAD};
    const GpuResource resources[] = {{.buffer = &block->buffer, .range = sizeof(TileUniforms)},
                                     {.buffer = &block->buffer, .range = VOLUMES_RANGE}};
    recorder->failed =
        !gpu_buffer_create(gpu, &block->buffer, &desc, &recorder->error) ||
        !gpu_set_create(gpu, &block->set, &recorder->pipelines->sets[SET_TILE], resources,
                        &recorder->error) ||
        !gpu_set_create(gpu, &block->object_set, &recorder->pipelines->sets[SET_OBJECT],
                        &(GpuResource){.buffer = &block->buffer, .range = sizeof(ObjectUniforms)},
                        &recorder->error);
    return recorder->failed ? NULL : block;
}

static uint32_t append(const Gpu *gpu, StreamBlock *block, Bytes data) {
    const VkDeviceSize offset = block->used;
    if (data.size) {
        memcpy(block->buffer.mapped + offset, data.bytes, data.size);
    }
    block->used += gpu_aligned(gpu, data.size);
    return (uint32_t)offset;
}

bool recorder_uniforms(Recorder *recorder, Bytes tile, Bytes volumes) {
    const Gpu *gpu = recorder->pipelines->gpu;
    StreamBlock *block = find_room(recorder, gpu_aligned(gpu, tile.size));
    if (!block) {
        return false;
    }
    uint32_t offsets[2];
    offsets[0] = append(gpu, block, tile);
    offsets[1] = append(gpu, block, volumes);
    bind_set(recorder, SET_TILE, &block->set, offsets, 2);
    return true;
}

bool recorder_object(Recorder *recorder, Bytes object) {
    StreamBlock *block = find_room(recorder, 0);
    if (!block) {
        return false;
    }
    const uint32_t offset = append(recorder->pipelines->gpu, block, object);
    bind_set(recorder, SET_OBJECT, &block->object_set, &offset, 1);
    return true;
}

bool recorder_vertices(Recorder *recorder, Bytes vertices) {
    StreamBlock *block = find_room(recorder, vertices.size);
    if (!block) {
        return false;
    }
    const VkDeviceSize offset = append(recorder->pipelines->gpu, block, vertices);
    vkCmdBindVertexBuffers(recorder->commands, 0, 1, &block->buffer.handle, &offset);
    return true;
}

void recorder_texture(Recorder *recorder, uint32_t index, const GpuSet *set) {
    if (set != recorder->textures[index]) {
        bind_set(recorder, index, set, NULL, 0);
        recorder->textures[index] = set;
    }
}
