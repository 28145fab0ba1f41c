#include "core/render/recorder.h"

#include "shaders/layouts.h"

#include <string.h>

static const VkDeviceSize BLOCK_SIZE = 1 << 20;
static const VkDeviceSize VOLUMES_RANGE = MAX_VOLUMES * sizeof(Volume);

_Static_assert(sizeof(ResampleUniforms) <= sizeof(TileUniforms), "they share a binding");

bool recorder_create(Recorder *recorder, Pipelines *pipelines, Error *error) {
    *recorder = (Recorder){.pipelines = pipelines};
    return gpu_commands_allocate(pipelines->gpu, &recorder->commands, error);
}

void recorder_destroy(Recorder *recorder) {
    for (size_t i = 0; i < recorder->blocks.count; i++) {
        gpu_set_destroy(recorder->pipelines->gpu, &recorder->blocks.items[i].set);
        gpu_buffer_destroy(recorder->pipelines->gpu, &recorder->blocks.items[i].buffer);
    }
    free(recorder->blocks.items);
    *recorder = (Recorder){0};
}

bool recorder_begin(Recorder *recorder, Error *error) {
    for (size_t i = 0; i < recorder->blocks.count; i++) {
        recorder->blocks.items[i].used = 0;
    }
    recorder->failed = false;
    return gpu_commands_begin(recorder->commands, error);
}

bool recorder_prepare(Recorder *recorder, Target *target, const char *name, PassKey key,
                      VkExtent2D size) {
    recorder->failed = recorder->failed || !target_prepare(target, recorder->pipelines, name, key,
                                                           size, &recorder->error);
    return !recorder->failed;
}

void recorder_begin_pass(Recorder *recorder, Target *target, const char *label, Color clear,
                         float clear_depth) {
    gpu_label_begin(recorder->pipelines->gpu, recorder->commands, label);
    target_begin(target, recorder->commands, to_clear_color(clear), clear_depth);
    recorder->pass = target->key;
    recorder->bound = VK_NULL_HANDLE;
    recorder_viewport(recorder, rect_of_size(target->size), rect_of_size(target->size));
}

void recorder_end_pass(Recorder *recorder) {
    vkCmdEndRenderPass(recorder->commands);
    gpu_label_end(recorder->pipelines->gpu, recorder->commands);
}

void recorder_viewport(Recorder *recorder, Rect viewport, Rect scissor) {
    const VkViewport device = {
        (float)viewport.x, (float)viewport.y, (float)viewport.width, (float)viewport.height, 0, 1};
    const VkRect2D pixels = to_vulkan_rect(scissor);
    vkCmdSetViewport(recorder->commands, 0, 1, &device);
    vkCmdSetScissor(recorder->commands, 0, 1, &pixels);
}

bool recorder_pipeline(Recorder *recorder, PipelineKey key) {
    key.pass = recorder->pass;
    VkPipeline pipeline = VK_NULL_HANDLE;
    recorder->failed =
        recorder->failed || !pipelines_get(recorder->pipelines, key, &pipeline, &recorder->error);
    if (!recorder->failed && pipeline != recorder->bound) {
        vkCmdBindPipeline(recorder->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
        recorder->bound = pipeline;
    }
    return !recorder->failed;
}

// Room is left after the data, because a uniform binding always spans its whole range.
static StreamBlock *find_room(Recorder *recorder, VkDeviceSize size) {
    const Gpu *gpu = recorder->pipelines->gpu;
    const VkDeviceSize needed = size + sizeof(TileUniforms) + VOLUMES_RANGE;
    for (size_t i = 0; !recorder->failed && i < recorder->blocks.count; i++) {
        StreamBlock *block = &recorder->blocks.items[i];
        if (block->set.set && block->used + needed <= block->buffer.size) {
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
    recorder->failed = !gpu_buffer_create(gpu, &block->buffer, &desc, &recorder->error) ||
                       !gpu_set_create(gpu, &block->set, &recorder->pipelines->sets[SET_TILE],
                                       resources, &recorder->error);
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
    vkCmdBindDescriptorSets(recorder->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                            recorder->pipelines->layout, SET_TILE, 1, &block->set.set, 2, offsets);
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
    vkCmdBindDescriptorSets(recorder->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                            recorder->pipelines->layout, index, 1, &set->set, 0, NULL);
}
