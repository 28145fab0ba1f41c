// One frame's command buffer, and the mapped memory that carries its uniforms and vertices.
#pragma once

#include "core/gpu/timer.h"
#include "core/math/rect.h"
#include "core/render/draw_list.h"
#include "core/render/target.h"

// A buffer that is filled from the front, with the sets that show it as uniforms.
typedef struct {
    GpuBuffer buffer;
    GpuSet set, object_set;
    VkDeviceSize used;
} StreamBlock;

// What the host sent to be drawn, before clusters and back faces were culled. An instance counts as
// an object.
typedef struct {
    uint64_t objects, triangles;
} Drawn;

// Recording goes on after a failure, drawing nothing; whoever submits checks `failed` once.
typedef struct {
    Pipelines *pipelines;
    VkCommandBuffer commands;
    ARRAY(StreamBlock) blocks;
    PassKey pass;
    VkPipeline bound;
    const GpuSet *textures[SET_COUNT]; // that are bound
    bool computing;
    DrawList list;

    GpuTimer timer;
    int tile; // that the work is for, or NONE
    Drawn drawn;
    GpuBuffer counted; // copies of the instance commands, whose counts only the device knows
    uint32_t counted_commands;

    bool failed;
    Error error;
} Recorder;

bool recorder_create(Recorder *recorder, Pipelines *pipelines, Error *error);
void recorder_destroy(Recorder *recorder);

// The device must have finished with the last recording.
bool recorder_begin(Recorder *recorder, Error *error);

// target_prepare(), with its failure recorded.
bool recorder_prepare(Recorder *recorder, Target *target, const char *name, PassKey key,
                      VkExtent2D size);

// A named stretch of work, for the profile and for debuggers. A pass is one.
void recorder_begin_span(Recorder *recorder, const char *label);
void recorder_end_span(Recorder *recorder);

// Adds indirect commands to what recorder_drawn() reports once the device has finished.
void recorder_count_commands(Recorder *recorder, const GpuBuffer *commands, uint32_t first,
                             uint32_t count);
// A place in the recording, for counting what was drawn between two.
typedef struct {
    Drawn drawn;
    uint32_t counted_commands;
} DrawnMark;

static inline DrawnMark recorder_mark(const Recorder *recorder) {
    return (DrawnMark){recorder->drawn, recorder->counted_commands};
}

Drawn recorder_drawn(const Recorder *recorder, DrawnMark from, DrawnMark to);

void recorder_begin_pass(Recorder *recorder, Target *target, const char *label, Color clear,
                         float clear_depth);
void recorder_end_pass(Recorder *recorder);

// A negative height turns y up, as Direct3D and OpenGL have it.
void recorder_viewport(Recorder *recorder, Rect viewport, Rect scissor);

// These are false once recording has failed. The key's pass is filled in.
bool recorder_pipeline(Recorder *recorder, PipelineKey key);
bool recorder_uniforms(Recorder *recorder, Bytes tile, Bytes volumes);
bool recorder_compute(Recorder *recorder, Program program, uint32_t features,
                      const GpuSet *storage);
bool recorder_object(Recorder *recorder, Bytes object);
bool recorder_vertices(Recorder *recorder, Bytes vertices);

void recorder_push(Recorder *recorder, Bytes constants);
void recorder_texture(Recorder *recorder, uint32_t index, const GpuSet *set);

static inline VkRect2D to_vulkan_rect(Rect rect) {
    return (VkRect2D){{(int32_t)rect.x, (int32_t)rect.y},
                      {(uint32_t)rect.width, (uint32_t)rect.height}};
}

static inline Rect rect_of_size(VkExtent2D size) {
    return (Rect){0, 0, size.width, size.height};
}

static inline VkClearColorValue to_clear_color(Color color) {
    const vec4s floats = color_floats(color);
    return (VkClearColorValue){.float32 = {floats.x, floats.y, floats.z, floats.w}};
}
