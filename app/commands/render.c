#include "app/commands/commands.h"

#include "app/commands/animation.h"
#include "app/commands/studio.h"
#include "app/picture/export.h"
#include "core/base/image_files.h"
#include "core/render/readback.h"
#include "core/render/uniforms.h"
#include "core/svg/svg.h"
#include "core/view/controller.h"

#include <string.h>

enum { MOST_FRAMES = 9999 };

static bool check_outputs(const Args *args, Error *error) {
    if (!args->options.output) {
        return REFUSE(
            error,
            "there is nowhere to put the picture. Add -o OUT.png, or -o - for standard output.");
    }
    const bool vector = file_has_extension(args->options.output, ".svg");
    if (strchr(file_name(args->options.output), '.') && !vector &&
        !file_has_extension(args->options.output, ".png")) {
        return REFUSE(error, "'%s' would hold a PNG under another name. End it in .png or .svg.",
                      args->options.output);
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

static bool draw_picture(Studio *studio, const Setup *setup, Output *output, Error *error) {
    return renderer_draw(&studio->renderer, &studio->frame, NULL, error) == DRAW_DONE &&
           export_png(&studio->renderer, setup, setup->view.output.transparent, output, error);
}

static bool draw_figure(Studio *studio, const Args *args, const Setup *setup, Output *output,
                        Error *error) {
    const SvgStyle style = {args->options.hidden, theme_of(setup->view.output.theme)->text,
                            figure_scale(setup), setup->view.output.transparent};
    Text text = {0};
    const bool ok = svg_write(&text, &studio->frame, &style, error);
    fputs(ok ? text.items : "", output->stream);
    free(text.items);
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

static bool render_to(Studio *studio, const Args *args, const Setup *setup, const char *path,
                      Error *error) {
    Output picture = {0};
    Output depth = {0};
    const bool ok =
        studio_compose(studio, setup, error) && output_open(&picture, path, error) &&
        (!args->options.depth_output || output_open(&depth, args->options.depth_output, error)) &&
        (file_has_extension(path, ".svg") ? draw_figure(studio, args, setup, &picture, error)
                                          : draw_picture(studio, setup, &picture, error)) &&
        (!args->options.depth_output || draw_depth(studio, &depth, error)) &&
        output_commit(&picture, error) &&
        (!args->options.depth_output || output_commit(&depth, error));
    output_discard(&picture);
    output_discard(&depth);
    return ok;
}

// Every frame is planned before any is drawn, so that a bad one leaves no half a film.
static bool render_frames(Studio *studio, const Args *args, const Animation *animation,
                          Error *error) {
    const size_t count = (size_t)args->options.frames;
    const ViewContext context = studio->plan.context;
    const PlanDesc desc = {.area = view_area(&args->setup.view)};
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
        studio->observer_follows = frame > 0 && !view_has(&setup.view, OPTION_OBSERVER_PLACE);
        ok = plan_make(&studio->plan, &setup, &setup.view, &studio->library, &desc, error) &&
             (i < count || render_to(studio, args, &setup, path.items, error));
        // Each number of instances is a scene of its own.
        library_close_unless(&studio->library, &studio->gpu, plan_uses, &studio->plan);
    }
    free(path.items);
    return ok;
}

bool run_render(Args *args, Error *error) {
    Studio *studio = studio_new(EFFORT_ONE_FRAME);
    if (!args->options.output && (args->options.save_view || args->options.export_camera)) {
        return studio_close(studio, open_plan(args, &studio->library, &studio->plan, error), error);
    }
    Animation animation = {0};
    const bool ok =
        check_outputs(args, error) &&
        (!args->options.animate ||
         (animation_parse(&animation, args->options.animate, error) &&
          option_check_conflict(&args->typed, "--animate ", animation.option, error))) &&
        studio_open(studio, args, error) &&
        (args->options.animate
             ? render_frames(studio, args, &animation, error)
             : render_to(studio, args, &args->setup, args->options.output, error));
    return studio_close(studio, ok, error);
}
