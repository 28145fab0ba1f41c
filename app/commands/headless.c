#include "app/commands/headless.h"

#include "app/picture/export.h"
#include "core/base/os.h"
#include "core/render/pipeline_cache.h"

Headless *headless_new(Effort effort) {
    Headless *run = memory_zeroed(1, sizeof *run);
    run->library.effort = effort;
    composer_create(&run->composer);
    return run;
}

bool headless_open_device(Headless *run, const Args *args, Error *error) {
    const GpuDesc desc = gpu_desc_from_args(args);
    return gpu_create(&run->gpu, &desc, error) &&
           renderer_create_cached(&run->renderer, &run->gpu, error) &&
           (!args->options.shaders ||
            renderer_load_shaders(&run->renderer, args->options.shaders, error));
}

typedef struct {
    Headless *run;
    const Args *args;
    bool ok;
    Error error;
} DeviceStart;

static void start_device(void *argument) {
    DeviceStart *start = argument;
    start->ok = headless_open_device(start->run, start->args, &start->error);
}

bool headless_open(Headless *run, Args *args, Error *error) {
    DeviceStart start = {.run = run, .args = args};
    // A built-in scene is ready at once, and then a bad option is refused before any device starts.
    Thread *thread = args->setup.model_path ? os_thread_start(start_device, &start) : NULL;
    const bool planned = open_plan(args, &run->library, &run->plan, error);
    os_thread_join(thread);
    if (planned && !thread) {
        start_device(&start);
    }
    if (planned && !start.ok) {
        *error = start.error;
    }
    run->hides_mistake =
        args_step(args) && step_is_exercise(args_step(args)) && !args->options.solution;
    const double *size = args->setup.view.output.size;
    return planned && start.ok && gpu_check_size(&run->gpu, size[0], size[1], error);
}

bool headless_compose(Headless *run, const Setup *setup, Error *error) {
    const double *size = setup->view.output.size;
    const Observed observed = plan_observed(&run->plan);
    if (run->observer_follows) {
        observer_fit(&run->observer, &observed, 1);
    } else {
        run->observer = observer_of(&observed, setup);
    }
    for (size_t i = 0; i < run->plan.count; i++) {
        if (run->plan.panes[i].view.quality.lod_error > 0) {
            library_simplify(run->plan.panes[i].source, &run->gpu);
        }
    }
    const ComposeDesc desc = {
        .setup = setup,
        .plan = &run->plan,
        .observer = &run->observer,
        .theme = theme_of(setup->view.output.theme),
        .size = {(uint32_t)size[0], (uint32_t)size[1]},
        .scale = figure_scale(setup),
        .transparent = setup->view.output.transparent,
        .hides_mistake = run->hides_mistake,
    };
    return composer_compose(&run->composer, &run->renderer, &desc, &run->frame, error);
}

bool headless_close(Headless *run, bool ok, Error *error) {
    composer_destroy(&run->composer);
    library_destroy(&run->library, &run->gpu);
    renderer_destroy_cached(&run->renderer);
    gpu_destroy(&run->gpu);
    ok = ok && gpu_instance_check_validation(&run->gpu.instance, error);
    free(run);
    return ok;
}
