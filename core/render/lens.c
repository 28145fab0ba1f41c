#include "core/render/lens.h"

#include "core/camera/optics.h"
#include "core/render/model.h"
#include "core/render/scene_pass.h"
#include "core/render/tile_target.h"
#include "core/render/uniforms.h"

// In pairs, for each pixel of the widest blur.
static const double PAIRS_FOR_A_PIXEL = 0.5;
enum { FEWEST_PAIRS = 8, MOST_PAIRS = 20 };

int lens_samples_needed(const Tile *tile) {
    const Camera *camera = &tile->camera;
    double blur = 0;
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 local =
            camera_from_world(camera, box_corner(tile->model->geometry->bounds, corner));
        blur = fmax(blur, optics_blur_pixels(camera, clamp(-local.z, camera->znear, camera->zfar)));
    }
    // The last one is through the centre, so that its depths are where the picture has them.
    return tile->draft ? 1 : 2 * (int)clamp(PAIRS_FOR_A_PIXEL * blur, FEWEST_PAIRS, MOST_PAIRS) + 1;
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
    gpu_image_use(recorder->commands, &sharp->color, USE_SAMPLED);
}

static bool prepare_mean(Recorder *recorder, Target *mean, VkExtent2D size) {
    // Half floats, which every device can blend, lose a little with each of a hundred steps.
    const bool exact = gpu_format_has(recorder->pipelines->gpu, VK_FORMAT_R16G16B16A16_UNORM,
                                      VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT |
                                          VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    const PassKey key = {exact ? VK_FORMAT_R16G16B16A16_UNORM : VK_FORMAT_R16G16B16A16_SFLOAT,
                         VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_LOAD};
    return recorder_prepare(recorder, mean, "lens mean", key, size);
}

static void add_to_mean(Recorder *recorder, Target *mean, const Target *sharp, int count) {
    if (count == 1) {
        // Even a weight of zero would keep a NaN that the fresh memory happened to hold.
        gpu_image_clear(recorder->commands, &mean->color, (VkClearColorValue){{0}});
    }
    recorder_begin_pass(recorder, mean, "lens mean", (Color){0}, 0);
    if (recorder_pipeline(recorder,
                          (PipelineKey){.program = PROGRAM_AVERAGE,
                                        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST})) {
        const float weight = 1 / (float)count;
        vkCmdSetBlendConstants(recorder->commands, (float[]){weight, weight, weight, weight});
        recorder_texture(recorder, SET_TEXTURE, &sharp->color_set);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
    }
    recorder_end_pass(recorder);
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

// `share` is of the whole lens's diameter.
static DefocusUniforms defocus_uniforms(const Tile *tile, double share) {
    const Camera *camera = &tile->camera;
    const double radius = share / 2 * optics_blur_pixels(camera, INFINITY) * camera->focus;
    const double at_near = radius * (1 / camera->znear - 1 / camera->focus);
    const double at_far = radius * (1 / camera->zfar - 1 / camera->focus);
    const double corner = ground_closeness(tile, (Point){0, 0});
    const Vec3 ground = {ground_closeness(tile, (Point){1, 0}) - corner,
                         ground_closeness(tile, (Point){0, 1}) - corner,
                         corner - 1 / camera->focus};
    return (DefocusUniforms){.ground = vec3_narrow(vec3_scale(ground, radius)),
                             .at_infinity = (float)(-radius / camera->focus),
                             .at_zero = (float)(camera->reversed_z ? at_far : at_near),
                             .at_one = (float)(camera->reversed_z ? at_near : at_far),
                             .empty_depth = empty_depth(camera)};
}

static Target *record_defocus(Recorder *recorder, Canvas *canvas, const Tile *tile, Target *mean,
                              double share) {
    Target *sharp = &canvas->plain;
    const PassKey key = {FRAME_FORMAT, VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT,
                         VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    if (!recorder_prepare(recorder, &canvas->defocused, "defocused", key, sharp->size)) {
        return NULL;
    }
    // A mistake may leave anything in the depth buffer.
    const bool has_depth = sharp->depth_set.set != VK_NULL_HANDLE;
    const DefocusUniforms uniforms =
        defocus_uniforms(tile, has_depth && tile->camera.mistake == MISTAKE_NONE ? share : 0);
    gpu_image_use(recorder->commands, &mean->color, USE_SAMPLED);
    if (has_depth) {
        gpu_image_use(recorder->commands, &sharp->depth, USE_SAMPLED);
    }
    recorder_begin_pass(recorder, &canvas->defocused, "defocus", (Color){0}, 0);
    if (recorder_pipeline(recorder,
                          (PipelineKey){.program = PROGRAM_DEFOCUS,
                                        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST})) {
        recorder_push(recorder, (Bytes){&uniforms, sizeof uniforms});
        recorder_texture(recorder, SET_TEXTURE, &mean->color_set);
        recorder_texture(recorder, SET_SECOND_TEXTURE,
                         has_depth ? &sharp->depth_set : &mean->color_set);
        vkCmdDraw(recorder->commands, 3, 1, 0, 0);
    }
    recorder_end_pass(recorder);
    return &canvas->defocused;
}

Target *lens_record(Recorder *recorder, Canvas *canvas, const Frame *frame, const Tile *tile) {
    const int count = canvas->lens_samples_wanted;
    Target *sharp = tile_target(recorder, &canvas->plain, tile, 1);
    if (!sharp || (count > 1 && !prepare_mean(recorder, &canvas->mean, sharp->size))) {
        return NULL;
    }
    for (int i = 0;
         (frame->lens_budget == 0 || i < frame->lens_budget) && canvas->lens_samples_done < count;
         i++) {
        record_sample(recorder, sharp, tile, frame->backdrop, canvas->lens_samples_done++, count);
        if (count > 1) {
            add_to_mean(recorder, &canvas->mean, sharp, canvas->lens_samples_done);
        }
    }
    // Blurs add up by their areas.
    const double missing = 1 - (canvas->lens_samples_done - 1.0) / count;
    return record_defocus(recorder, canvas, tile, count > 1 ? &canvas->mean : sharp, sqrt(missing));
}
