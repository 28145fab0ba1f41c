#include "core/render/canvas.h"

#include "core/camera/cube_faces.h"
#include "core/camera/matrices.h"
#include "core/camera/optics.h"
#include "core/render/scene_pass.h"
#include "core/render/shadow_pass.h"
#include "core/render/uniforms.h"
#include "core/view/values.h"

enum { FEWEST_LENS_SAMPLES = 16, MOST_LENS_SAMPLES = 128, LARGEST_ATLAS = 8192 };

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
        tile->rect.width,    tile->rect.height,          tile->bare, tile->draft, tile->samples,
        tile->draw_distance, tile->model->geometry->up.z};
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

// Devices offer a depth format alone or with a stencil. One that has neither is reported.
static PassKey scene_key(Recorder *recorder, DepthFormat format, uint32_t samples) {
    static const VkFormat FORMS[DEPTH_FORMAT_COUNT][2] = {
        [DEPTH_D32F] = {VK_FORMAT_D32_SFLOAT, VK_FORMAT_D32_SFLOAT_S8_UINT},
        [DEPTH_D24] = {VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D24_UNORM_S8_UINT},
        [DEPTH_D16] = {VK_FORMAT_D16_UNORM, VK_FORMAT_D16_UNORM}};
    PassKey key = {FRAME_FORMAT, VK_FORMAT_UNDEFINED, (VkSampleCountFlagBits)samples,
                   VK_ATTACHMENT_LOAD_OP_CLEAR};
    for (int form = 1; form >= 0; form--) {
        if (gpu_format_has(recorder->pipelines->gpu, FORMS[format][form],
                           VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)) {
            key.depth = FORMS[format][form];
        }
    }
    if (!key.depth && !recorder->failed) {
        recorder->failed = true;
        error_set(&recorder->error, ERROR_USAGE,
                  "this device has no %s depth buffer. Choose another --depth-format or --device.",
                  choice_name(option_info(OPTION_DEPTH_FORMAT)->choices, (int)format));
    }
    return key;
}

static Target *prepare_tile_target(Recorder *recorder, Canvas *canvas, const Tile *tile,
                                   uint32_t samples) {
    Target *target = samples > 1 ? &canvas->multisampled : &canvas->plain;
    return recorder_prepare(recorder, target, "tile",
                            scene_key(recorder, tile->camera.depth_format, samples),
                            to_vulkan_rect(tile->rect).extent)
               ? target
               : NULL;
}

static ResampleUniforms resample_uniforms(const Camera *camera, const CubeFaces *cube,
                                          VkExtent2D atlas, Color beyond) {
    // Depth is stored as a perspective camera would store it, but by distance from the eye.
    Camera flat = *camera;

    flat.api = API_VULKAN;
    const mat4s projection = matrix_projection(&flat);
    ResampleUniforms uniforms = {.window = window_floats(camera->window),
                                 .mapping = (float)camera->mapping,
                                 .depth_a = -projection.raw[2][2],
                                 .depth_b = projection.raw[3][2],
                                 .beyond = color_floats(beyond),
                                 .empty_depth = empty_depth(camera)};
    for (int i = 0; i < CUBE_FACE_COUNT; i++) {
        const Camera *face = &cube->faces[i];
        if (face->viewport.width > 0) {
            const Point zero = camera_window_to_pixel(face, (Point){0, 0});
            const Point one = camera_window_to_pixel(face, (Point){1, 1});
            uniforms.faces[i] = (vec4s){
                {(float)((one.x - zero.x) / atlas.width), (float)((one.y - zero.y) / atlas.height),
                 (float)(zero.x / atlas.width), (float)(zero.y / atlas.height)}};
            uniforms.face_near = (float)face->znear;
        }
    }
    return uniforms;
}

// In steps, so that a zoom does not make new images for every frame.
static uint32_t atlas_side(double needed) {
    enum { STEP = 256 };
    return (uint32_t)(ceil(fmax(needed, 1) / STEP) * STEP);
}

static Target *record_curved(Recorder *recorder, Canvas *canvas, const Tile *tile,
                             const Backdrop *backdrop) {
    const Camera *camera = &tile->camera;
    const double largest = fmin(gpu_largest_side(recorder->pipelines->gpu), LARGEST_ATLAS);
    const bool single = tile->samples == 1;
    const double detail = single ? 2 : 1.3;
    const CubeFaces cube = cube_faces_plan(camera, tile->draft ? 0.8 : detail, largest);
    const VkExtent2D size = {atlas_side(cube.atlas_width), atlas_side(cube.atlas_height)};
    Target *faces = single ? &canvas->faces : &canvas->multisampled_faces;
    Target *target = prepare_tile_target(recorder, canvas, tile, 1);
    if (!target ||
        !recorder_prepare(recorder, faces, "cube faces",
                          scene_key(recorder, camera->depth_format, tile->samples), size)) {
        return NULL;
    }
    scene_pass_record(recorder, faces, tile, cube.faces, CUBE_FACE_COUNT, backdrop, NULL);

    const bool has_depth = faces->depth_set.set != VK_NULL_HANDLE;
    gpu_image_use(recorder->commands, &faces->color, USE_SAMPLED);
    if (has_depth) {
        gpu_image_use(recorder->commands, &faces->depth, USE_SAMPLED);
    }
    const ResampleUniforms uniforms = resample_uniforms(camera, &cube, size, backdrop->background);
    const PipelineKey key = {.program = PROGRAM_RESAMPLE,
                             .features = has_depth ? FEATURE_DEPTH : 0,
                             .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
                             .compare = VK_COMPARE_OP_ALWAYS};
    recorder_begin_pass(recorder, target, "resample", backdrop->background, empty_depth(camera));
    if (recorder_pipeline(recorder, key) &&
        recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms}, (Bytes){0})) {
        recorder_texture(recorder, SET_TEXTURE, &faces->color_set);
        recorder_texture(recorder, SET_SECOND_TEXTURE,
                         has_depth ? &faces->depth_set : &faces->color_set);
        recorder_viewport(recorder, camera->viewport, camera->scissor);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
    }
    recorder_end_pass(recorder);
    return target;
}

// Enough that the copies of the most blurred corner of the scene run together.
static int lens_samples_needed(const Tile *tile) {
    const Camera *camera = &tile->camera;
    double blur = 0;
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 local =
            camera_from_world(camera, box_corner(tile->model->geometry->bounds, corner));
        blur = fmax(blur, optics_blur_pixels(camera, clamp(-local.z, camera->znear, camera->zfar)));
    }
    return 2 * (int)(clamp(6 * blur, FEWEST_LENS_SAMPLES, MOST_LENS_SAMPLES) / 2);
}

// Each picture through the lens is also moved within the pixel, which smooths edges for free.
static Camera lens_sample(const Tile *tile, int index) {
    Camera sample = optics_lens_sample(&tile->camera, index);
    if (tile->samples > 1) {
        const double x = fmod(0.5 + index * 0.7548776662, 1) - 0.5;
        const double y = fmod(0.5 + index * 0.5698402910, 1) - 0.5;
        sample.window =
            window_moved(sample.window, x * window_width(sample.window) / sample.viewport.width,
                         y * window_height(sample.window) / sample.viewport.height);
    }
    return sample;
}

static Target *record_lens(Recorder *recorder, Canvas *canvas, const Frame *frame,
                           const Tile *tile) {
    // Half floats, which every device can blend, lose a little with each of a hundred steps.
    const bool exact =
        gpu_format_has(recorder->pipelines->gpu, VK_FORMAT_R16G16B16A16_UNORM,
                       VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT |
                           VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    const PassKey mean_key = {exact ? VK_FORMAT_R16G16B16A16_UNORM : VK_FORMAT_R16G16B16A16_SFLOAT,
                              VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT,
                              VK_ATTACHMENT_LOAD_OP_LOAD};
    Target *sharp = prepare_tile_target(recorder, canvas, tile, 1);
    if (!sharp || !recorder_prepare(recorder, &canvas->mean, "lens mean", mean_key, sharp->size)) {
        return NULL;
    }
    if (canvas->lens_samples_done == 0) {
        // Even a weight of zero would keep a NaN that the fresh memory happened to hold.
        gpu_image_clear(recorder->commands, &canvas->mean.color, (VkClearColorValue){{0}});
    }
    const PipelineKey key = {.program = PROGRAM_AVERAGE,
                             .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const int budget = frame->lens_budget ? frame->lens_budget : MOST_LENS_SAMPLES;
    for (int i = 0; i < budget && canvas->lens_samples_done < canvas->lens_samples_wanted; i++) {
        const Camera sample = lens_sample(tile, canvas->lens_samples_done++);
        scene_pass_record(recorder, sharp, tile, &sample, 1, frame->backdrop, NULL);
        gpu_image_use(recorder->commands, &sharp->color, USE_SAMPLED);
        recorder_begin_pass(recorder, &canvas->mean, "lens mean", frame->backdrop->background, 0);
        if (recorder_pipeline(recorder, key)) {
            const float weight = 1 / (float)canvas->lens_samples_done;
            vkCmdSetBlendConstants(recorder->commands, (float[]){weight, weight, weight, weight});
            recorder_texture(recorder, SET_TEXTURE, &sharp->color_set);
            vkCmdDraw(recorder->commands, 3, 1, 0, 0);
        }
        recorder_end_pass(recorder);
    }
    return &canvas->mean;
}

void canvas_record(Recorder *recorder, Canvas *canvases, const Frame *frame, size_t index) {
    Canvas *canvas = &canvases[index];
    const Tile *tile = &frame->tiles[index];
    const uint64_t fingerprint = canvas_fingerprint(frame, index);
    if (recorder->failed || canvas_is_current(canvas, fingerprint)) {
        return;
    }
    const bool blurs = tile->camera.f_stop > 0 && !tile->draft;
    if (canvas->fingerprint != fingerprint) {
        canvas->fingerprint = fingerprint;
        canvas->lens_samples_done = 0;
        canvas->lens_samples_wanted = blurs ? lens_samples_needed(tile) : 0;
    }
    shadow_pass_record(recorder, tile);
    if (mapping_is_curved(tile->camera.mapping)) {
        canvas->result = record_curved(recorder, canvas, tile, frame->backdrop);
        return;
    }
    if (blurs) {
        canvas->result = record_lens(recorder, canvas, frame, tile);
        return;
    }
    Target *picture = NULL;
    if (tile->sketch && tile->sketch->has_picture) {
        picture = canvases[tile->sketch->picture_tile].result;
        gpu_image_use(recorder->commands, &picture->color, USE_SAMPLED);
    }
    canvas->result = prepare_tile_target(recorder, canvas, tile, tile->samples);
    if (canvas->result) {
        scene_pass_record(recorder, canvas->result, tile, &tile->camera, 1, frame->backdrop,
                          picture);
    }
}

void canvas_trim(Canvas *canvas, const Tile *tile, const Gpu *gpu) {
    if (!mapping_is_curved(tile->camera.mapping)) {
        target_destroy(&canvas->faces, gpu);
        target_destroy(&canvas->multisampled_faces, gpu);
    }
    if (tile->camera.f_stop == 0) {
        target_destroy(&canvas->mean, gpu);
    }
}

void canvas_destroy(Canvas *canvas, const Gpu *gpu) {
    Target *targets[] = {&canvas->plain, &canvas->multisampled, &canvas->faces,
                         &canvas->multisampled_faces, &canvas->mean};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        target_destroy(targets[i], gpu);
    }
    *canvas = (Canvas){0};
}
