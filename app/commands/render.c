#include "app/commands/commands.h"

#include "app/commands/studio.h"
#include "app/report/image_files.h"
#include "core/render/readback.h"
#include "core/render/uniforms.h"

#include <string.h>

static bool check_outputs(const Args *args, Error *error) {
    if (!args->output) {
        return REFUSE(error, "there is nowhere to put the picture. Add -o OUT.png, or -o - for "
                             "standard output.");
    }
    const char *extension = strrchr(file_name(args->output), '.');
    if (extension && !text_equal_ignoring_case(extension, ".png")) {
        return REFUSE(error, "'%s' would hold a PNG under another name. End it in .png.",
                      args->output);
    }
    if (args->depth_output && strcmp(args->output, args->depth_output) == 0) {
        return REFUSE(error, "-o and --depth-output both name '%s'. Give each a file of its own.",
                      args->output);
    }
    return true;
}

static bool draw_picture(Studio *studio, Output *output, Error *error) {
    Bitmap bitmap = {0};
    const bool ok = renderer_draw(&studio->renderer, &studio->frame, NULL, error) == DRAW_DONE &&
                    readback_bitmap(&studio->gpu, studio->renderer.result, &bitmap, error) &&
                    write_png(output, &bitmap, error);
    free(bitmap.pixels);
    return ok;
}

static bool copy_tile_depth(Studio *studio, size_t index, float *depths, Error *error) {
    const Tile *tile = &studio->frame.tiles[index];
    const VkRect2D shown = to_vulkan_rect(tile->shown);
    float *own = NULL;
    const bool ok =
        readback_depths(&studio->gpu, &studio->renderer.canvases[index].plain.depth, &own, error);
    for (size_t row = 0; ok && shown.extent.width && row < shown.extent.height; row++) {
        const size_t y = (size_t)shown.offset.y + row;
        memcpy(depths + y * studio->frame.size.width + shown.offset.x,
               own + (y - (size_t)tile->rect.y) * (size_t)tile->rect.width +
                   (size_t)(tile->shown.x - tile->rect.x),
               shown.extent.width * sizeof *own);
    }
    free(own);
    return ok;
}

// Depth belongs to a pixel's centre, so it comes from a sharp picture with one sample.
static bool draw_depth(Studio *studio, Output *output, Error *error) {
    const Frame *frame = &studio->frame;
    for (size_t i = 0; i < frame->tile_count; i++) {
        studio->composer.tiles[i].samples = 1;
        studio->composer.tiles[i].camera.f_stop = 0;
    }
    const size_t count = (size_t)frame->size.width * frame->size.height;
    float *depths = memory_zeroed(count, sizeof *depths);
    for (size_t i = 0; i < count; i++) {
        depths[i] = empty_depth(&frame->tiles[0].camera);
    }
    bool ok = renderer_draw(&studio->renderer, frame, NULL, error) == DRAW_DONE;
    for (size_t i = 0; ok && i < frame->tile_count; i++) {
        ok = copy_tile_depth(studio, i, depths, error);
    }
    write_pfm(output, depths, frame->size.width, frame->size.height);
    free(depths);
    return ok;
}

bool run_render(Args *args, Error *error) {
    Studio *studio = studio_new(EFFORT_ONE_FRAME);
    Output picture = {0};
    Output depth = {0};
    const bool ok = check_outputs(args, error) && studio_open(studio, args, error) &&
                    studio_compose(studio, args, &args->setup, error) &&
                    output_open(&picture, args->output, error) &&
                    (!args->depth_output || output_open(&depth, args->depth_output, error)) &&
                    draw_picture(studio, &picture, error) &&
                    (!args->depth_output || draw_depth(studio, &depth, error)) &&
                    output_commit(&picture, error) &&
                    (!args->depth_output || output_commit(&depth, error));
    output_discard(&picture);
    output_discard(&depth);
    return studio_close(studio, ok, error);
}
