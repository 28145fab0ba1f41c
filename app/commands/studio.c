#include "app/commands/studio.h"

#include "core/base/os.h"
#include "core/render/pipeline_cache.h"

Studio *studio_new(Effort effort) {
    Studio *studio = memory_zeroed(1, sizeof *studio);
    studio->library.effort = effort;
    composer_create(&studio->composer);
    return studio;
}

bool studio_open_device(Studio *studio, const Args *args, Error *error) {
    const GpuDesc desc = gpu_desc_from_args(args);
    return gpu_create(&studio->gpu, &desc, error) &&
           renderer_create_cached(&studio->renderer, &studio->gpu, error) &&
           (!args->options.shaders ||
            renderer_load_shaders(&studio->renderer, args->options.shaders, error));
}

typedef struct {
    Studio *studio;
    const Args *args;
    bool ok;
    Error error;
} DeviceStart;

static void start_device(void *argument) {
    DeviceStart *start = argument;
    start->ok = studio_open_device(start->studio, start->args, &start->error);
}

bool studio_open(Studio *studio, Args *args, Error *error) {
    DeviceStart start = {.studio = studio, .args = args};
    // A built-in scene is ready at once, and then a bad option is refused before any device starts.
    Thread *thread = args->setup.model_path ? os_thread_start(start_device, &start) : NULL;
    const bool planned = open_plan(args, &studio->library, &studio->plan, error);
    os_thread_join(thread);
    if (planned && !thread) {
        start_device(&start);
    }
    if (planned && !start.ok) {
        *error = start.error;
    }
    const double *size = args->setup.view.output.size;
    return planned && start.ok && gpu_check_size(&studio->gpu, size[0], size[1], error);
}

double figure_scale(const Setup *setup) {
    const double *size = setup->view.output.size;
    return setup->view.output.ui_scale > 0 ? setup->view.output.ui_scale
                                           : fmax(fmin(size[0] / 1280, size[1] / 720), 1);
}

bool studio_compose(Studio *studio, const Setup *setup, Error *error) {
    const double *size = setup->view.output.size;
    const Outlook outlook = plan_outlook(&studio->plan);
    if (studio->observer_follows) {
        observer_fit(&studio->observer, &outlook, 1);
    } else {
        studio->observer = observer_of(&outlook, setup);
    }
    for (size_t i = 0; i < studio->plan.count; i++) {
        if (studio->plan.panes[i].view.quality.lod_error > 0) {
            library_simplify(studio->plan.panes[i].exhibit, &studio->gpu);
        }
    }
    const ComposeDesc desc = {
        .setup = setup,
        .plan = &studio->plan,
        .observer = &studio->observer,
        .theme = theme_of(setup->view.output.theme),
        .size = {(uint32_t)size[0], (uint32_t)size[1]},
        .scale = figure_scale(setup),
        .transparent = setup->view.output.transparent,
        .phigs = setup->view.output.notation == NOTATION_PHIGS,
    };
    return composer_compose(&studio->composer, &studio->renderer, &desc, &studio->frame, error);
}

bool studio_close(Studio *studio, bool ok, Error *error) {
    composer_destroy(&studio->composer);
    library_destroy(&studio->library, &studio->gpu);
    renderer_destroy_cached(&studio->renderer);
    gpu_destroy(&studio->gpu);
    ok = ok && gpu_instance_check_validation(&studio->gpu.instance, error);
    free(studio);
    return ok;
}
