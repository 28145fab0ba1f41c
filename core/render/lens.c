#include "core/render/lens.h"

#include "core/camera/optics.h"
#include "core/render/model.h"
#include "core/render/scene_pass.h"
#include "core/render/tile_target.h"
#include "core/render/uniforms.h"

// In pixels: the radius of a blur whose alpha is 1.
static const double WIDEST_BLUR = 512;

enum { FEWEST_PAIRS = 8, MOST_SMOOTHED_PAIRS = 18, MOST_PAIRS = 64 };

// A transparent picture needs its alpha, and a mistake may leave anything in the depth buffer.
static bool can_smooth(const Tile *tile) {
    return !tile->no_backdrop && tile->camera.mistake == MISTAKE_NONE;
}

int lens_samples_needed(const Tile *tile) {
    const Camera *camera = &tile->camera;
    double blur = 0;
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 local =
            camera_from_world(camera, box_corner(tile->model->geometry->bounds, corner));
        blur = fmax(blur, optics_blur_pixels(camera, clamp(-local.z, camera->znear, camera->zfar)));
    }
    const double pairs =
        can_smooth(tile) ? fmin(blur / 2, MOST_SMOOTHED_PAIRS) : fmin(3 * blur, MOST_PAIRS);
    return tile->draft ? 1 : 2 * (int)fmax(pairs, FEWEST_PAIRS) + 1;
}

// Each picture is also moved within the pixel, and takes one of a soft shadow's taps, which smooths
// both kinds of edge for free.
static void record_sample(Recorder *recorder, Target *sharp, const Tile *given,
                          const Backdrop *backdrop, int index, int count) {
    Tile tile = *given;
    tile.shadow_tap = tile.draft ? 0 : 1 + index % 4;
    Camera sample = optics_lens_sample(&tile.camera, index, count);
    if (tile.samples > 1 && index + 1 < count) {
        const double x = fmod(0.5 + (index + 1) * 0.7548776662, 1) - 0.5;
        const double y = fmod(0.5 + (index + 1) * 0.5698402910, 1) - 0.5;
        sample.window =
            window_moved(sample.window, x * window_width(sample.window) / sample.viewport.width,
                         y * window_height(sample.window) / sample.viewport.height);
    }
    scene_pass_record(recorder, sharp, &tile, &sample, 1, backdrop, (SceneImages){0});
}

static bool prepare_mean(Recorder *recorder, Target *mean, VkExtent2D size) {
    // Half floats, which every device can blend, lose a little with each of a hundred steps.
    const bool exact =
        gpu_format_has(recorder->pipelines->gpu, VK_FORMAT_R16G16B16A16_UNORM,
                       VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT |
                           VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    const PassKey key = {exact ? VK_FORMAT_R16G16B16A16_UNORM : VK_FORMAT_R16G16B16A16_SFLOAT,
                         VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_LOAD};
    return recorder_prepare(recorder, mean, "lens mean", key, size);
}

// Of the ground under a pixel, as 1 over its depth. It is affine across the picture.
static double ground_closeness(const Tile *tile, Point pixel) {
    const Camera *camera = &tile->camera;
    const Geometry *geometry = tile->model->geometry;
    const double height =
        vec3_dot(vec3_sub(camera->pose.eye, geometry->ground_centre), geometry->up);
    const Vec3 ray = axes_to_world(camera->pose.axes,
                                   camera_unmap(camera, camera_pixel_to_window(camera, pixel), 1));
    return tile_has_backdrop(tile) && height > 0 ? -vec3_dot(ray, geometry->up) / height : 0;
}

static BlurUniforms blur_uniforms(const Tile *tile) {
    const Camera *camera = &tile->camera;
    const double radius = optics_blur_pixels(camera, INFINITY) * camera->focus / (2 * WIDEST_BLUR);
    const double at_near = radius * (1 / camera->znear - 1 / camera->focus);
    const double at_far = radius * (1 / camera->zfar - 1 / camera->focus);
    const double corner = ground_closeness(tile, (Point){0, 0});
    const Vec3 ground = {ground_closeness(tile, (Point){1, 0}) - corner,
                         ground_closeness(tile, (Point){0, 1}) - corner,
                         corner - 1 / camera->focus};
    return (BlurUniforms){.ground = vec3_narrow(vec3_scale(ground, radius)),
                          .at_infinity = (float)(-radius / camera->focus),
                          .at_zero = (float)(camera->reversed_z ? at_far : at_near),
                          .at_one = (float)(camera->reversed_z ? at_near : at_far),
                          .empty_depth = empty_depth(camera)};
}

static void add_to_mean(Recorder *recorder, Canvas *canvas, const Tile *tile, bool smooths) {
    Target *sharp = &canvas->plain;
    if (canvas->lens_samples_done == 1) {
        // Even a weight of zero would keep a NaN that the fresh memory happened to hold.
        gpu_image_clear(recorder->commands, &canvas->mean.color, (VkClearColorValue){{0, 0, 0, 1}});
    }
    gpu_image_use(recorder->commands, &sharp->color, USE_SAMPLED);
    if (smooths) {
        gpu_image_use(recorder->commands, &sharp->depth, USE_SAMPLED);
    }
    const PipelineKey key = {.program = smooths ? PROGRAM_AVERAGE_SHARPEST : PROGRAM_AVERAGE,
                             .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    recorder_begin_pass(recorder, &canvas->mean, "lens mean", (Color){0}, 0);
    if (recorder_pipeline(recorder, key)) {
        const float weight = 1 / (float)canvas->lens_samples_done;
        const BlurUniforms uniforms = blur_uniforms(tile);
        vkCmdSetBlendConstants(recorder->commands, (float[]){weight, weight, weight, weight});
        recorder_push(recorder, (Bytes){&uniforms, sizeof uniforms});
        recorder_texture(recorder, SET_TEXTURE, &sharp->color_set);
        recorder_texture(recorder, SET_SECOND_TEXTURE,
                         smooths ? &sharp->depth_set : &sharp->color_set);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
    }
    recorder_end_pass(recorder);
}

static Target *record_defocus(Recorder *recorder, Canvas *canvas, const Tile *tile) {
    const PassKey key = {FRAME_FORMAT, VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT,
                         VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    if (!recorder_prepare(recorder, &canvas->defocused, "defocused", key, canvas->mean.size)) {
        return NULL;
    }
    // Blurs add up by their areas.
    const double missing = 1 - (canvas->lens_samples_done - 1.0) / canvas->lens_samples_wanted;
    const Rect within = tile->camera.scissor;
    const float job[] = {
        (float)within.x, (float)within.y, (float)(within.x + fmax(within.width - 1, 0)),
        (float)(within.y + fmax(within.height - 1, 0)), (float)(sqrt(missing) * WIDEST_BLUR)};
    gpu_image_use(recorder->commands, &canvas->mean.color, USE_SAMPLED);
    recorder_begin_pass(recorder, &canvas->defocused, "defocus", (Color){0}, 0);
    if (recorder_pipeline(recorder,
                          (PipelineKey){.program = PROGRAM_DEFOCUS,
                                        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST})) {
        recorder_push(recorder, (Bytes){job, sizeof job});
        recorder_texture(recorder, SET_TEXTURE, &canvas->mean.color_set);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
    }
    recorder_end_pass(recorder);
    return &canvas->defocused;
}

Target *lens_record(Recorder *recorder, Canvas *canvas, const Frame *frame, const Tile *tile) {
    const int count = canvas->lens_samples_wanted;
    Target *sharp = tile_target(recorder, &canvas->plain, tile, 1);
    if (!sharp || !prepare_mean(recorder, &canvas->mean, sharp->size)) {
        return NULL;
    }
    const bool smooths = can_smooth(tile) && sharp->depth_set.set;
    for (int i = 0;
         (frame->lens_budget == 0 || i < frame->lens_budget) && canvas->lens_samples_done < count;
         i++) {
        record_sample(recorder, sharp, tile, frame->backdrop, canvas->lens_samples_done++, count);
        add_to_mean(recorder, canvas, tile, smooths);
    }
    return smooths ? record_defocus(recorder, canvas, tile) : &canvas->mean;
}
