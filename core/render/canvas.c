#include "core/render/canvas.h"

#include "core/render/curved.h"
#include "core/render/footprint.h"
#include "core/render/lens.h"
#include "core/render/scene_pass.h"
#include "core/render/shadow_pass.h"
#include "core/render/tile_target.h"
#include "core/render/uniforms.h"
#include "core/view/options.h"

#define HASH(hash, value) memory_hash(hash, &(value), sizeof(value))

static uint64_t hash_camera(uint64_t hash, const Camera *camera) {
    const double numbers[] = {camera->mapping, camera->znear,      camera->zfar,
                              camera->api,     camera->reversed_z, camera->pinhole,
                              camera->f_stop,  camera->focus,      camera->sensor[0],
                              camera->slant.x, camera->finite_far, camera->slant.y};
    hash = HASH(HASH(hash, camera->pose), camera->window);
    return HASH(HASH(HASH(hash, camera->viewport), camera->scissor), numbers);
}

static uint64_t hash_tile(uint64_t hash, const Tile *tile) {
    const double numbers[] = {
        tile->rect.width, tile->rect.height,   tile->bare,        tile->draft,
        tile->samples,    tile->draw_distance, tile->keeps_depth, tile->model->geometry->up.z};
    hash = arrangement_hash(view_hash(hash, tile->view, TILE_OPTION_COUNT), &tile->arrangement);
    if (tile->morph) {
        hash = HASH(hash, tile->morph->display);
    }
    hash = hash_camera(HASH(HASH(hash, numbers), tile->model->serial), &tile->camera);
    for (size_t i = 0; i < tile->watched_count; i++) {
        hash = hash_camera(hash, &tile->watched[i]);
    }
    if (tile->sketch) {
        hash = memory_hash(hash, tile->sketch->lines.items, ARRAY_BYTES(tile->sketch->lines));
        hash = memory_hash(hash, tile->sketch->sheets.items, ARRAY_BYTES(tile->sketch->sheets));
    }
    return hash;
}

uint64_t canvas_fingerprint(const Frame *frame, size_t index) {
    const Sketch *sketch = frame->tiles[index].sketch;
    uint64_t hash = hash_tile(HASH(0, *frame->backdrop), &frame->tiles[index]);
    if (sketch && sketch->has_picture) {
        hash = hash_tile(HASH(hash, sketch->picture), &frame->tiles[sketch->picture_tile]);
    }
    return hash | 1;
}

bool canvas_is_current(const Canvas *canvas, uint64_t fingerprint) {
    return canvas->fingerprint == fingerprint &&
           canvas->lens_samples_done >= canvas->lens_samples_wanted;
}

// What an observer's meshes look like before they are dimmed; 0 if that is not enough to draw them.
static uint64_t meshes_fingerprint(const Tile *tile, const Backdrop *backdrop) {
    if (tile->watched_count == 0 || !tile_is_predictable(tile) ||
        tile->view->inspect.tint != TINT_NONE || tile->camera.fog) {
        return 0;
    }
    vec4s planes[MAX_CLIP_PLANES];
    uniforms_for_clip_planes(tile, planes);
    const double numbers[] = {tile->rect.width,
                              tile->rect.height,
                              tile->bare,
                              tile->draw_distance,
                              tile->view->quality.lod_error,
                              tile->model->geometry->up.z};
    const uint64_t hash =
        HASH(HASH(HASH(HASH(0, numbers), planes), tile->model->serial), backdrop->background);
    return hash_camera(arrangement_hash(hash, &tile->arrangement), &tile->camera) | 1;
}

// While a camera is dragged its observer stands still, and only the dimming and the diagram move.
static const Target *keep_meshes(Recorder *recorder, Canvas *canvas, const Tile *tile,
                                 const Backdrop *backdrop) {
    const uint64_t meshes = meshes_fingerprint(tile, backdrop);
    const bool stands_still = meshes && meshes == canvas->meshes_seen;
    canvas->meshes_seen = meshes;
    if (!stands_still || !tile->draft || !tile_target(recorder, &canvas->kept, tile, 1) ||
        !canvas->kept.depth_set.set) {
        return NULL;
    }
    if (canvas->meshes_kept != meshes) {
        scene_pass_keep(recorder, &canvas->kept, tile, backdrop);
        canvas->meshes_kept = meshes;
    }
    return &canvas->kept;
}

// Only edges need several samples, and the sky and the ground have none. So a subject that leaves
// much of the tile free is drawn by itself, and copied into a tile of one sample.
static Target *record_flat(Recorder *recorder, Canvas *canvas, const Tile *tile,
                           const Backdrop *backdrop, const Target *picture) {
    const SceneImages images = {picture, keep_meshes(recorder, canvas, tile, backdrop)};
    const double most_share = 0.7;
    Target *target = tile_target(
        recorder, tile->samples > 1 ? &canvas->multisampled : &canvas->plain, tile, tile->samples);
    const Sketch *sketch = tile->sketch;
    const bool has_sketch =
        sketch && (sketch->lines.count || sketch->sheets.count || sketch->has_picture);
    const Rect part = tile->samples > 1 && !has_sketch ? footprint_of_meshes(tile) : tile->rect;
    if (!target) {
        return NULL;
    }
    if (part.width * part.height > most_share * tile->rect.width * tile->rect.height) {
        scene_pass_record(recorder, target, tile, &tile->camera, 1, backdrop, images);
        return target;
    }
    Target *whole = tile_target(recorder, &canvas->plain, tile, 1);
    if (whole) {
        scene_pass_surround(recorder, whole, tile, backdrop, part);
    }
    if (whole && part.width >= 1 && part.height >= 1) {
        Camera moved = tile->camera;
        moved.viewport = rect_moved(moved.viewport, -part.x, -part.y);
        moved.scissor = (Rect){0, 0, part.width, part.height};
        target->area = to_vulkan_rect(part).extent;
        scene_pass_record(recorder, target, tile, &moved, 1, backdrop, images);
        recorder_begin_span(recorder, "copy");
        gpu_image_copy(recorder->commands, &target->color, to_vulkan_rect(moved.scissor),
                       &whole->color, to_vulkan_rect(part).offset);
        recorder_end_span(recorder);
    }
    return whole;
}

void canvas_record(Recorder *recorder, Canvas *canvases, const Frame *frame, size_t index) {
    Canvas *canvas = &canvases[index];
    const Tile *tile = &frame->tiles[index];
    const uint64_t fingerprint = canvas_fingerprint(frame, index);
    if (recorder->failed || canvas_is_current(canvas, fingerprint)) {
        return;
    }
    const bool blurs = tile->camera.f_stop > 0;
    if (canvas->fingerprint != fingerprint) {
        canvas->fingerprint = fingerprint;
        canvas->lens_samples_done = 0;
        canvas->lens_samples_wanted = blurs ? lens_samples_needed(tile) : 0;
    }
    shadow_pass_record(recorder, tile);
    if (mapping_is_curved(tile->camera.mapping)) {
        canvas->result = curved_record(recorder, canvas, tile, frame->backdrop);
        return;
    }
    if (blurs) {
        canvas->result = lens_record(recorder, canvas, frame, tile);
        return;
    }
    Target *picture = NULL;
    if (tile->sketch && tile->sketch->has_picture) {
        picture = canvases[tile->sketch->picture_tile].result;
        gpu_image_use(recorder->commands, &picture->color, USE_SAMPLED);
    }
    canvas->result = record_flat(recorder, canvas, tile, frame->backdrop, picture);
}

void canvas_trim(Canvas *canvas, const Tile *tile, const Gpu *gpu) {
    if (!mapping_is_curved(tile->camera.mapping)) {
        target_destroy(&canvas->faces, gpu);
        target_destroy(&canvas->multisampled_faces, gpu);
    }
    if (tile->camera.f_stop == 0) {
        target_destroy(&canvas->mean, gpu);
        target_destroy(&canvas->defocused, gpu);
    }
    if (tile->watched_count == 0) {
        target_destroy(&canvas->kept, gpu);
        canvas->meshes_kept = 0;
    }
}

void canvas_destroy(Canvas *canvas, const Gpu *gpu) {
    Target *targets[] = {
        &canvas->plain, &canvas->multisampled, &canvas->faces, &canvas->multisampled_faces,
        &canvas->mean,  &canvas->defocused,    &canvas->kept};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        target_destroy(targets[i], gpu);
    }
    *canvas = (Canvas){0};
}
