#include "app/commands/commands.h"

#include "app/commands/opening.h"
#include "app/picture/composer.h"
#include "app/report/image_files.h"
#include "core/render/readback.h"

#include <string.h>

// Too large for the stack.
typedef struct {
    Library library;
    Plan plan;
    Gpu gpu;
    Renderer renderer;
    Composer composer;
    Frame frame;
    Output picture, depth;
} Job;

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

static bool compose(Job *job, const Args *args, Error *error) {
    const double *size = args->setup.view.size;
    const Observer observer = observer_start(&job->plan, args->setup.observer);
    const ComposeDesc desc = {
        .setup = &args->setup,
        .plan = &job->plan,
        .observer = &observer,
        .theme = &THEME_DARK,
        .size = {(uint32_t)size[0], (uint32_t)size[1]},
        .scale = args->scale > 0 ? args->scale : fmax(fmin(size[0] / 1280, size[1] / 720), 1),
        .phigs = args->notation == NOTATION_PHIGS,
    };
    return gpu_check_size(&job->gpu, size[0], size[1], error) &&
           composer_compose(&job->composer, &job->renderer, &desc, &job->frame, error);
}

static bool draw_picture(Job *job, Error *error) {
    Bitmap bitmap = {0};
    const bool ok = renderer_draw(&job->renderer, &job->frame, NULL, error) == DRAW_DONE &&
                    readback_color(&job->renderer, &bitmap, error) &&
                    write_png(&job->picture, &bitmap, error);
    free(bitmap.pixels);
    return ok;
}

// Depth belongs to a pixel's centre, so it comes from a sharp picture with one sample.
static bool draw_depth(Job *job, Error *error) {
    for (size_t i = 0; i < job->frame.tile_count; i++) {
        job->composer.tiles[i].samples = 1;
        job->composer.tiles[i].camera.f_stop = 0;
    }
    float *depths = NULL;
    const bool ok = renderer_draw(&job->renderer, &job->frame, NULL, error) == DRAW_DONE &&
                    readback_depth(&job->renderer, &job->frame, &depths, error);
    if (ok) {
        write_pfm(&job->depth, depths, job->frame.size.width, job->frame.size.height);
    }
    free(depths);
    return ok;
}

bool run_render(Args *args, Error *error) {
    Job *job = memory_zeroed(1, sizeof *job);
    const GpuDesc device = gpu_desc_from_args(args);
    composer_create(&job->composer);
    bool ok = check_outputs(args, error) && open_plan(args, &job->library, &job->plan, error) &&
              gpu_create(&job->gpu, &device, error) &&
              renderer_create(&job->renderer, &job->gpu, error) &&
              (!args->shaders || renderer_load_shaders(&job->renderer, args->shaders, error)) &&
              compose(job, args, error) && output_open(&job->picture, args->output, error) &&
              (!args->depth_output || output_open(&job->depth, args->depth_output, error)) &&
              draw_picture(job, error) && (!args->depth_output || draw_depth(job, error)) &&
              output_commit(&job->picture, error) &&
              (!args->depth_output || output_commit(&job->depth, error));
    output_discard(&job->picture);
    output_discard(&job->depth);
    composer_destroy(&job->composer);
    library_destroy(&job->library, &job->gpu);
    renderer_destroy(&job->renderer);
    gpu_destroy(&job->gpu);
    ok = ok && gpu_instance_check_validation(&job->gpu.instance, error);
    free(job);
    return ok;
}
