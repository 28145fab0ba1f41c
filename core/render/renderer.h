// Draws frames into an image of its own, from which they go to a window or to the host.
#pragma once

#include "core/gpu/swapchain.h"
#include "core/render/canvas.h"
#include "core/render/model.h"

// The most cameras that can be compared, and an observer.
enum { FRAMES_IN_FLIGHT = 2, MAX_TILES = 65 };

// What one frame cost. Host times are in milliseconds, and moments in os_seconds().
typedef struct {
    const GpuTimes *gpu;
    Drawn drawn;
    double update_ms, record_ms; // recording includes submitting
    double wait_ms;              // for the device, while this frame was being made
    double awaited_ms;           // for the device to finish this frame, mostly two frames later
    double present_ms;           // acquiring and presenting; NaN without a window
    double began, submitted, presenting, ended;
} FrameProfile;

enum { TILE_COST_FRAMES = 5 };

// From the latest profiled frames that drew the same picture.
typedef struct {
    uint64_t picture; // its fingerprint
    double times[TILE_COST_FRAMES];
    size_t count; // 0 before any
    double ms;    // their median, or NaN without timestamps
    uint64_t triangles;
} TileCost;

typedef struct {
    Recorder recorder;
    DrawnMark marks[MAX_TILES + 1]; // before each tile, and after the last
    uint64_t redrawn[MAX_TILES]; // the fingerprint of each tile that was drawn and profiled, or 0
    VkFence finished;
    FrameProfile profile;
    bool timed;
} FrameSlot;

// Must not move once created.
typedef struct {
    const Gpu *gpu;
    Pipelines pipelines;
    FrameSlot slots[FRAMES_IN_FLIGHT];
    size_t frames_drawn;
    double waited_ms; // for the device, since the latest frame began
    Canvas canvases[MAX_TILES];
    Target image;
    GpuImage *result; // the last frame: `image`, or its only tile if nothing was added to that
    GpuImage atlas;
    GpuSet atlas_set;
    unsigned atlas_revision;

    // Of the latest finished frame that drew a tile. NaN before one, or without timestamps.
    double gpu_ms;
    TileCost tile_costs[MAX_TILES];

    // If set, is told of each such frame, in order, once it has finished.
    void (*on_profile)(void *listener, const FrameProfile *profile);
    void *listener;

    // For probe.h.
    Recorder probe_recorder;
    Canvas probe_canvas;
    Target probe_pixel;
} Renderer;

typedef enum { DRAW_DONE, DRAW_POSTPONED, DRAW_FAILED } DrawResult;

bool renderer_create(Renderer *renderer, const Gpu *gpu, Bytes pipeline_cache, Error *error);
void renderer_destroy(Renderer *renderer);

// The next frame draws every tile anew.
void renderer_forget_pictures(Renderer *renderer);

// For a renderer that lives long: frees the images and the oldest pipelines that this frame, which
// has just been drawn, has no use for.
void renderer_trim(Renderer *renderer, const Frame *frame);

// On failure the shaders in use stay.
bool renderer_load_shaders(Renderer *renderer, const char *folder, Error *error);

bool renderer_overlay_pass(Renderer *renderer, VkRenderPass *pass, Error *error);

// Whether every tile's picture is already there.
bool renderer_is_current(const Renderer *renderer, const Frame *frame);

// Submits the frame, and presents it if `swapchain` is not NULL. A window that cannot take it now
// postpones it.
DrawResult renderer_draw(Renderer *renderer, const Frame *frame, Swapchain *swapchain,
                         Error *error);

// Waits for the frames in flight and collects their times.
bool renderer_finish(Renderer *renderer, Error *error);
