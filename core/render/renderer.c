#include "core/render/renderer.h"

#include "core/base/os.h"

#include <string.h>

static const PassKey OVERLAY_PASS = {FRAME_FORMAT, VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT,
                                     VK_ATTACHMENT_LOAD_OP_LOAD};

bool renderer_create(Renderer *renderer, const Gpu *gpu, Bytes pipeline_cache, Error *error) {
    *renderer = (Renderer){.gpu = gpu, .gpu_ms = NAN};
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO,
                                     .flags = VK_FENCE_CREATE_SIGNALED_BIT};
    bool ok = pipelines_create(&renderer->pipelines, gpu, pipeline_cache, error) &&
              recorder_create(&renderer->probe_recorder, &renderer->pipelines, error);
    for (size_t i = 0; ok && i < FRAMES_IN_FLIGHT; i++) {
        FrameSlot *slot = &renderer->slots[i];
        ok = recorder_create(&slot->recorder, &renderer->pipelines, error) &&
             VK_OK(vkCreateFence, gpu->device, &fence, NULL, &slot->finished);
    }
    return ok;
}

void renderer_destroy(Renderer *renderer) {
    const Gpu *gpu = renderer->gpu;
    if (!gpu) {
        return;
    }
    gpu_wait_idle(gpu);
    for (size_t i = 0; i < FRAMES_IN_FLIGHT; i++) {
        FrameSlot *slot = &renderer->slots[i];
        recorder_destroy(&slot->recorder);
        vkDestroyFence(gpu->device, slot->finished, NULL);
    }
    for (size_t i = 0; i < MAX_TILES; i++) {
        canvas_destroy(&renderer->canvases[i], gpu);
    }
    recorder_destroy(&renderer->probe_recorder);
    canvas_destroy(&renderer->probe_canvas, gpu);
    target_destroy(&renderer->probe_pixel, gpu);
    target_destroy(&renderer->image, gpu);
    gpu_set_destroy(gpu, &renderer->atlas_set);
    gpu_image_destroy(gpu, &renderer->atlas);
    pipelines_destroy(&renderer->pipelines);
    renderer->gpu = NULL;
}

void renderer_forget_pictures(Renderer *renderer) {
    for (size_t i = 0; i < MAX_TILES; i++) {
        renderer->canvases[i].fingerprint = renderer->canvases[i].meshes_kept = 0;
    }
}

void renderer_trim(Renderer *renderer, const Frame *frame) {
    for (size_t i = 0; i < MAX_TILES; i++) {
        if (i < frame->tile_count) {
            canvas_trim(&renderer->canvases[i], &frame->tiles[i], renderer->gpu);
        } else {
            canvas_destroy(&renderer->canvases[i], renderer->gpu);
        }
    }
    canvas_destroy(&renderer->probe_canvas, renderer->gpu);
    pipelines_trim(&renderer->pipelines);
}

bool renderer_load_shaders(Renderer *renderer, const char *folder, Error *error) {
    renderer_forget_pictures(renderer);
    return pipelines_reload(&renderer->pipelines, folder, error);
}

bool renderer_overlay_pass(Renderer *renderer, VkRenderPass *pass, Error *error) {
    return pipelines_pass(&renderer->pipelines, OVERLAY_PASS, pass, error);
}

static bool check_frame(const Renderer *renderer, const Frame *frame, Error *error) {
    const uint32_t largest = gpu_largest_side(renderer->gpu);
    for (size_t i = 0; i < frame->tile_count; i++) {
        const Rect viewport = frame->tiles[i].camera.viewport;
        if (viewport.width > largest || viewport.height > largest) {
            return REFUSE(error,
                          "cropping needs a viewport of %.0fx%.0f, past this device's limit of %u "
                          "pixels a side. Give a milder --aspect, or --fit letterbox.",
                          viewport.width, viewport.height, largest);
        }
    }
    return gpu_check_size(renderer->gpu, frame->size.width, frame->size.height, error);
}

bool renderer_is_current(const Renderer *renderer, const Frame *frame) {
    for (size_t i = 0; i < frame->tile_count; i++) {
        if (!canvas_is_current(&renderer->canvases[frame->first_canvas + i],
                               canvas_fingerprint(frame, i))) {
            return false;
        }
    }
    return true;
}

static void add_time(TileCost *cost, double ms) {
    if (cost->count == TILE_COST_FRAMES) {
        memmove(cost->times, cost->times + 1, --cost->count * sizeof *cost->times);
    }
    cost->times[cost->count++] = ms;
    // The median is the least time that at least half of them do not exceed.
    cost->ms = NAN;
    for (size_t i = 0; i < cost->count; i++) {
        size_t below = 0;
        for (size_t k = 0; k < cost->count; k++) {
            below += cost->times[k] <= cost->times[i];
        }
        cost->ms = 2 * below >= cost->count ? fmin(cost->ms, cost->times[i]) : cost->ms;
    }
}

static void note_tile_costs(Renderer *renderer, const FrameSlot *slot) {
    const GpuTimes *times = &slot->recorder.timer.times;
    for (int tile = 0; tile < MAX_TILES; tile++) {
        TileCost *cost = &renderer->tile_costs[tile];
        if (!slot->redrawn[tile]) {
            continue;
        }
        double ms = isnan(times->ms) ? NAN : 0;
        for (size_t i = 0; i < times->spans.count; i++) {
            ms += times->spans.items[i].tile == tile ? times->spans.items[i].ms : 0;
        }
        cost->count = cost->picture == slot->redrawn[tile] ? cost->count : 0;
        cost->picture = slot->redrawn[tile];
        cost->triangles =
            recorder_drawn(&slot->recorder, slot->marks[tile], slot->marks[tile + 1]).triangles;
        add_time(cost, ms);
    }
}

static bool await_device(Renderer *renderer, FrameSlot *slot, Error *error) {
    const double began = os_seconds();
    const bool ok =
        VK_OK(vkWaitForFences, renderer->gpu->device, 1, &slot->finished, VK_TRUE, UINT64_MAX);
    const double ms = 1000 * (os_seconds() - began);
    slot->profile.awaited_ms += ms;
    renderer->waited_ms += ms;
    return ok;
}

static bool wait_for_slot(Renderer *renderer, FrameSlot *slot, Error *error) {
    if (!await_device(renderer, slot, error)) {
        return false;
    }
    if (slot->timed) {
        slot->timed = false;
        gpu_timer_read(renderer->gpu, &slot->recorder.timer);
        slot->profile.gpu = &slot->recorder.timer.times;
        slot->profile.drawn =
            recorder_drawn(&slot->recorder, (DrawnMark){0}, recorder_mark(&slot->recorder));
        note_tile_costs(renderer, slot);
        renderer->gpu_ms = slot->profile.gpu->ms;
        if (renderer->on_profile) {
            renderer->on_profile(renderer->listener, &slot->profile);
        }
    }
    return true;
}

bool renderer_finish(Renderer *renderer, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < FRAMES_IN_FLIGHT; i++) {
        ok = wait_for_slot(
            renderer, &renderer->slots[(renderer->frames_drawn + i) % FRAMES_IN_FLIGHT], error);
    }
    return ok;
}

static bool update_atlas(Renderer *renderer, const Overlay *overlay, Error *error) {
    if (!overlay || !overlay->shapes.count ||
        renderer->atlas_revision == overlay->glyphs.revision) {
        return true;
    }
    const Gpu *gpu = renderer->gpu;
    gpu_wait_idle(gpu);
    gpu_set_destroy(gpu, &renderer->atlas_set);
    gpu_image_destroy(gpu, &renderer->atlas);
    const Glyphs *glyphs = &overlay->glyphs;
    const GpuImageDesc desc = {.name = "letters",
                               .format = VK_FORMAT_R8_UNORM,
                               .extent = {ATLAS_WIDTH, (uint32_t)glyphs->atlas_height},
                               .usage =
                                   VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                               .samples = VK_SAMPLE_COUNT_1_BIT};
    renderer->atlas_revision = glyphs->revision;
    const Bytes texels = {glyphs->atlas, (size_t)glyphs->atlas_height * ATLAS_WIDTH};
    return gpu_image_create(gpu, &renderer->atlas, &desc, error) &&
           gpu_image_upload(gpu, &renderer->atlas, texels, error) &&
           pipelines_texture_set(&renderer->pipelines, &renderer->atlas, SAMPLER_NEAREST,
                                 &renderer->atlas_set, error);
}

static bool one_tile_covers(const Frame *frame) {
    return frame->tile_count == 1 && frame->tiles[0].shown.width == frame->size.width &&
           frame->tiles[0].shown.height == frame->size.height;
}

static void record_tile_copies(Renderer *renderer, Recorder *recorder, const Frame *frame) {
    const Rect whole = rect_of_size(frame->size);
    if (!one_tile_covers(frame)) {
        gpu_image_clear(recorder->commands, &renderer->image.color, to_clear_color(frame->margin));
    }
    for (size_t i = 0; i < frame->tile_count; i++) {
        const Tile *tile = &frame->tiles[i];
        const Rect shown = rect_intersect(rect_intersect(tile->shown, tile->rect), whole);
        if (shown.width >= 1 && shown.height >= 1) {
            gpu_image_copy(recorder->commands,
                           &renderer->canvases[frame->first_canvas + i].result->color,
                           to_vulkan_rect(rect_moved(shown, -tile->rect.x, -tile->rect.y)),
                           &renderer->image.color, to_vulkan_rect(shown).offset);
        }
    }
}

static void record_overlay(Renderer *renderer, Recorder *recorder, const Frame *frame) {
    const size_t count = frame->overlay ? frame->overlay->shapes.count : 0;
    if (count == 0 && !frame->draw_panels) {
        return;
    }
    const PipelineKey key = {.program = PROGRAM_OVERLAY,
                             .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
    recorder_begin_pass(recorder, &renderer->image, "overlay", frame->backdrop->background, 0);
    if (count && recorder_pipeline(recorder, key) &&
        recorder_vertices(recorder,
                          (Bytes){frame->overlay->shapes.items, count * sizeof(OverlayShape)})) {
        const float size[] = {(float)frame->size.width, (float)frame->size.height};
        recorder_push(recorder, (Bytes){size, sizeof size});
        recorder_texture(recorder, SET_TEXTURE, &renderer->atlas_set);
        vkCmdDraw(recorder->commands, 4, (uint32_t)count, 0, 0);
    }
    if (frame->draw_panels) {
        frame->draw_panels(recorder->commands);
    }
    recorder_end_pass(recorder);
}

static bool record_frame(Renderer *renderer, FrameSlot *slot, const Frame *frame, GpuImage *window,
                         Error *error) {
    Recorder *recorder = &slot->recorder;
    if (!recorder_begin(recorder, error)) {
        return false;
    }
    // A frame that only repaints the panels would hide what the picture costs.
    const bool timed = !renderer_is_current(renderer, frame);
    if (timed) {
        gpu_timer_start(&recorder->timer, recorder->commands, frame->profile);
    }
    memset(slot->redrawn, 0, sizeof slot->redrawn);
    for (size_t i = 0; i < frame->tile_count; i++) {
        recorder->tile = (int)i;
        slot->marks[i] = recorder_mark(recorder);
        const uint64_t picture = canvas_fingerprint(frame, i);
        const bool is_current =
            canvas_is_current(&renderer->canvases[frame->first_canvas + i], picture);
        slot->redrawn[i] = frame->profile && !is_current ? picture : 0;
        canvas_record(recorder, renderer->canvases + frame->first_canvas, frame, i);
        slot->marks[i + 1] = recorder_mark(recorder);
    }
    recorder->tile = NONE;
    gpu_timer_stop_counting(&recorder->timer, recorder->commands);
    Target *first = renderer->canvases[frame->first_canvas].result;
    if (!recorder->failed && one_tile_covers(frame) && first->key.color == FRAME_FORMAT &&
        !frame->draw_panels && !(frame->overlay && frame->overlay->shapes.count)) {
        renderer->result = &first->color;
    } else if (recorder_prepare(recorder, &renderer->image, "frame", OVERLAY_PASS, frame->size)) {
        renderer->result = &renderer->image.color;
        recorder_begin_span(recorder, "copy");
        record_tile_copies(renderer, recorder, frame);
        recorder_end_span(recorder);
        record_overlay(renderer, recorder, frame);
    }
    gpu_timer_stop(&recorder->timer, recorder->commands);
    slot->timed = timed;
    if (window && !recorder->failed) {
        // The window may have been resized since the frame was laid out.
        const Rect both = rect_intersect(rect_of_size(frame->size), rect_of_size(window->extent));
        gpu_image_copy(recorder->commands, renderer->result, to_vulkan_rect(both), window,
                       (VkOffset2D){0, 0});
    }
    if (window) {
        gpu_image_use(recorder->commands, window, USE_PRESENT);
    }
    return VK_OK(vkEndCommandBuffer, recorder->commands);
}

DrawResult renderer_draw(Renderer *renderer, const Frame *frame, Swapchain *swapchain,
                         Error *error) {
    const Gpu *gpu = renderer->gpu;
    FrameSlot *slot = &renderer->slots[renderer->frames_drawn % FRAMES_IN_FLIGHT];
    if (renderer->frames_drawn == 1 && gpu_is_software(gpu)) {
        os_keep_freed_memory();
    }
    const double began = os_seconds();
    renderer->waited_ms = 0;
    if (!check_frame(renderer, frame, error) || !wait_for_slot(renderer, slot, error) ||
        !update_atlas(renderer, frame->overlay, error)) {
        return DRAW_FAILED;
    }
    const double acquiring = os_seconds();
    SwapchainImage *window = NULL;
    if (swapchain) {
        const SwapchainState state = swapchain_acquire(gpu, swapchain, frame->size, error);
        if (state != SWAPCHAIN_READY) {
            return state == SWAPCHAIN_FAILED ? DRAW_FAILED : DRAW_POSTPONED;
        }
        window = &swapchain->images.items[swapchain->current];
    }
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .commandBufferCount = 1,
        .pCommandBuffers = &slot->recorder.commands,
        .signalSemaphoreCount = window ? 1 : 0,
        .pSignalSemaphores = window ? &window->finished : NULL,
    };
    renderer->frames_drawn++;
    const double recording = os_seconds();
    // Even a frame that failed is submitted, so that images and semaphores are as they are
    // recorded.
    bool ok = record_frame(renderer, slot, frame, window ? &window->image : NULL, error) &&
              VK_OK(vkResetFences, gpu->device, 1, &slot->finished) &&
              VK_OK(vkQueueSubmit, gpu->queue, 1, &submit, slot->finished);
    FrameProfile *profile = &slot->profile;
    const double submitted = os_seconds();
    *profile = (FrameProfile){.update_ms = frame->update_ms,
                              .record_ms = 1000 * (submitted - recording),
                              .began = began,
                              .submitted = submitted};
    // Lavapipe would wait within its calls to present and to read queries, where it is not counted.
    ok = ok && (!gpu_is_software(gpu) || await_device(renderer, slot, error));
    profile->wait_ms = renderer->waited_ms;
    profile->presenting = os_seconds();
    const SwapchainState shown = !ok         ? SWAPCHAIN_FAILED
                                 : swapchain ? swapchain_present(gpu, swapchain, error)
                                             : SWAPCHAIN_READY;
    profile->ended = os_seconds();
    profile->present_ms =
        swapchain ? 1000 * (recording - acquiring + profile->ended - profile->presenting) : NAN;
    if (shown != SWAPCHAIN_FAILED && slot->recorder.failed) {
        renderer_forget_pictures(renderer);
        *error = slot->recorder.error;
        return DRAW_FAILED;
    }
    return shown == SWAPCHAIN_READY       ? DRAW_DONE
           : shown == SWAPCHAIN_NOT_READY ? DRAW_POSTPONED
                                          : DRAW_FAILED;
}
