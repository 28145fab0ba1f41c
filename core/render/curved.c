#include "core/render/curved.h"

#include "core/camera/cube_faces.h"
#include "core/camera/matrices.h"
#include "core/render/scene_pass.h"
#include "core/render/tile_target.h"
#include "core/render/uniforms.h"

enum { LARGEST_ATLAS = 8192 };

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

// Depth is read from the nearest texel, so it needs finer faces than colour does.
static FaceDetail detail_for(const Tile *tile) {
    return tile->draft         ? (FaceDetail){0.8, 0.8}
           : tile->samples > 1 ? (FaceDetail){1.3, 1.3}
           : tile->keeps_depth ? (FaceDetail){2, 2}
                               : (FaceDetail){1.2, 2};
}

Target *curved_record(Recorder *recorder, Canvas *canvas, const Tile *tile,
                      const Backdrop *backdrop) {
    const Camera *camera = &tile->camera;
    const double largest = fmin(gpu_largest_side(recorder->pipelines->gpu), LARGEST_ATLAS);
    const CubeFaces cube = cube_faces_plan(camera, detail_for(tile), largest);
    const VkExtent2D size = {atlas_side(cube.atlas_width), atlas_side(cube.atlas_height)};
    Target *faces = tile->samples == 1 ? &canvas->faces : &canvas->multisampled_faces;
    Target *target = tile_target(recorder, &canvas->plain, tile, 1);
    if (!tile_target_sized(recorder, faces, tile, tile->samples, size)) {
        return NULL;
    }
    faces->area =
        (VkExtent2D){(uint32_t)fmax(cube.atlas_width, 1), (uint32_t)fmax(cube.atlas_height, 1)};
    scene_pass_record(recorder, faces, tile, cube.faces, CUBE_FACE_COUNT, backdrop,
                      (SceneImages){0});

    const bool has_depth = tile->keeps_depth && faces->depth_set.set != VK_NULL_HANDLE;
    gpu_image_use(recorder->commands, &faces->color, USE_SAMPLED);
    if (has_depth) {
        gpu_image_use(recorder->commands, &faces->depth, USE_SAMPLED);
    }
    const ResampleUniforms uniforms = resample_uniforms(camera, &cube, size, backdrop->background);
    const PipelineKey key = {.program = has_depth ? PROGRAM_RESAMPLE_DEPTH : PROGRAM_RESAMPLE,
                             .features = (has_depth ? FEATURE_DEPTH : 0) |
                                         (camera->mapping == MAPPING_FISHEYE ? FEATURE_FISHEYE : 0),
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
