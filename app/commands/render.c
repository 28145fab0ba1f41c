#include "app/commands/commands.h"

#include "app/commands/animation.h"
#include "app/commands/headless.h"
#include "app/picture/export.h"
#include "core/base/image_files.h"
#include "core/render/readback.h"
#include "core/render/uniforms.h"
#include "core/view/controller.h"

#include <string.h>

enum { MOST_FRAMES = 9999 };

static bool check_outputs(const Args *args, Error *error) {
    if (!args->options.output) {
        return REFUSE(
            error,
            "there is nowhere to put the picture. Add -o OUT.png, or -o - for standard output.");
    }
    if (!check_picture_path(args->options.output, error)) {
        return false;
    }
    if (args->options.depth_output &&
        strcmp(args->options.output, args->options.depth_output) == 0) {
        return REFUSE(error, "-o and --depth-output both name '%s'. Give each a file of its own.",
                      args->options.output);
    }
    if (args->options.animate &&
        (args->options.depth_output || !strchr(file_name(args->options.output), '.'))) {
        return REFUSE(error, "--animate writes numbered pictures and no depth. Give -o a name such "
                             "as frame.png, and no --depth-output.");
    }
    if (args->typed.has[OPTION_FRAMES] && (!args->options.animate || args->options.frames < 1 ||
                                           args->options.frames > MOST_FRAMES)) {
        return REFUSE(error,
                      "--frames counts the pictures of --animate. Give both, with 1 to %d frames.",
                      MOST_FRAMES);
    }
    return true;
}

static bool copy_tile_depth(Headless *run, size_t index, float *depths, Error *error) {
    const Tile *tile = &run->frame.tiles[index];
    const VkRect2D shown = to_vulkan_rect(tile->shown);
    float *own = NULL;
    const bool ok =
        readback_depths(&run->gpu, &run->renderer.canvases[index].plain.depth, &own, error);
    for (size_t row = 0; ok && shown.extent.width && row < shown.extent.height; row++) {
        const size_t y = (size_t)shown.offset.y + row;
        memcpy(depths + y * run->frame.size.width + shown.offset.x,
               own + (y - (size_t)tile->rect.y) * (size_t)tile->rect.width +
                   (size_t)(tile->shown.x - tile->rect.x),
               shown.extent.width * sizeof *own);
    }
    free(own);
    return ok;
}

// Depth belongs to a pixel's centre, so it comes from a sharp picture with one sample.
static bool draw_depth(Headless *run, Output *output, Error *error) {
    const Frame *frame = &run->frame;
    for (size_t i = 0; i < frame->tile_count; i++) {
        run->composer.tiles[i].samples = 1;
        run->composer.tiles[i].keeps_depth = true;
        run->composer.tiles[i].camera.f_stop = 0;
    }
    const size_t count = (size_t)frame->size.width * frame->size.height;
    float *depths = memory_zeroed(count, sizeof *depths);
    for (size_t i = 0; i < count; i++) {
        depths[i] = empty_depth(&frame->tiles[0].camera);
    }
    bool ok = renderer_draw(&run->renderer, frame, NULL, error) == DRAW_DONE;
    for (size_t i = 0; ok && i < frame->tile_count; i++) {
        ok = copy_tile_depth(run, i, depths, error);
    }
    write_pfm(output, depths, frame->size.width, frame->size.height);
    free(depths);
    return ok;
}

static bool render_to(Headless *run, const Args *args, const Setup *setup, const char *path,
                      Error *error) {
    Output picture = {0};
    Output depth = {0};
    const bool ok =
        headless_compose(run, setup, error) && output_open(&picture, path, error) &&
        (!args->options.depth_output || output_open(&depth, args->options.depth_output, error)) &&
        export_frame(&run->renderer, &run->frame, setup, args->options.hidden, &picture, error) &&
        (!args->options.depth_output || draw_depth(run, &depth, error)) &&
        output_commit(&picture, error) &&
        (!args->options.depth_output || output_commit(&depth, error));
    output_discard(&picture);
    output_discard(&depth);
    return ok;
}

// Every frame is planned before any is drawn, so that a bad one leaves no half a film.
static bool render_frames(Headless *run, const Args *args, const Animation *animation,
                          Error *error) {
    const size_t count = (size_t)args->options.frames;
    const ViewContext context = run->plan.context;
    const PlanDesc desc = {.area = view_area(&args->setup.view),
                           .wanted = step_wanted(args_step(args))};
    const char *extension = strrchr(args->options.output, '.');
    View start = args->setup.view;
    view_pin(&start, &context);
    Setup setup = args->setup;
    Text path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < 2 * count; i++) {
        const size_t frame = i < count ? i : i - count;
        setup.view = start;
        animation_apply(animation, count > 1 ? (double)frame / (double)(count - 1) : 0,
                        &setup.view);
        if (options_include(OPTIONS(ZOOM_OPTIONS), animation->option)) {
            control_keep_size(&setup.view, &start, &context);
        }
        path.count = 0;
        text_add(&path, "%.*s-%04zu%s", (int)(extension - args->options.output),
                 args->options.output, frame + 1, extension);
        run->observer_follows = frame > 0 && !view_has(&setup.view, OPTION_OBSERVER_PLACE);
        ok = plan_make(&run->plan, &setup, &setup.view, &run->library, &desc, error) &&
             (i < count || render_to(run, args, &setup, path.items, error));
        // Each number of instances is a scene of its own.
        library_close_unless(&run->library, &run->gpu, plan_uses, &run->plan);
    }
    free(path.items);
    return ok;
}

bool run_render(Args *args, Error *error) {
    Headless *run = headless_new(EFFORT_ONE_FRAME);
    if (!args->options.output && (args->options.save_view || args->options.export_camera)) {
        return headless_close(run, open_plan(args, &run->library, &run->plan, error), error);
    }
    Animation animation = {0};
    const bool ok =
        check_outputs(args, error) &&
        (!args->options.animate ||
         (animation_parse(&animation, args->options.animate, error) &&
          option_check_conflict(&args->typed, "--animate ", animation.option, error))) &&
        headless_open(run, args, error) &&
        (args->options.animate ? render_frames(run, args, &animation, error)
                               : render_to(run, args, &args->setup, args->options.output, error));
    return headless_close(run, ok, error);
}
