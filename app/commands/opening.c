#include "app/commands/opening.h"

#include "core/view/checks.h"

#include <stdio.h>
#include <string.h>

static void warn_of_omissions(const Plan *plan) {
    const char *line = text_string(&plan->panes[0].exhibit->scene.warnings);
    while (*line) {
        const int length = (int)strcspn(line, "\n");
        fprintf(stderr, "frusta: warning: %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
}

static void warn_of_idle_options(const Plan *plan) {
    uint64_t idle = 0;
    uint64_t used = 0;
    bool eye_turned = true;
    for (size_t i = 0; i < plan_camera_count(plan); i++) {
        const View *view = &plan->panes[i].view;
        idle |= view_idle_options(view);
        used |= view->given & ~view_idle_options(view);
        Vec3 direction;
        const Vec3 typed = vec3_unit(vec3_sub(view->eye, plan->panes[i].camera.pose.pivot));
        eye_turned = eye_turned && view_has(view, OPTION_EYE) &&
                     projection_direction(view->projection, &direction) &&
                     vec3_distance(typed, direction) > 1e-6;
    }
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if ((idle & ~used) >> id & 1) {
            fprintf(stderr, "frusta: warning: --%s has no effect %s.\n", option_info(id)->name,
                    id == OPTION_FOCUS ? "without --f-stop and perspective"
                                       : "with this projection. Choose another with --projection");
        }
    }
    if (eye_turned) {
        fprintf(stderr, "frusta: warning: this projection sets the direction, so --eye gives only "
                        "the distance.\n");
    }
}

bool open_plan(Args *args, Library *library, Plan *plan, Error *error) {
    Setup *setup = &args->setup;
    View *view = &setup->view;
    if (!check_view(view, error)) {
        // It may need a varied value to make sense, as --fov 200 needs a fisheye.
        Text unused = {0};
        comparison_apply(&setup->comparison, 0, view, &unused);
        free(unused.items);
    }
    const PlanDesc desc = {.area = {0, 0, view->size[0], view->size[1]}};
    if (!check_view(view, error) || !plan_make(plan, setup, view, library, &desc, error)) {
        return false;
    }
    for (size_t i = 0; i < plan_camera_count(plan); i++) {
        if (!check_typed_view(&plan->panes[i].view, &plan->panes[i].context.subject, error)) {
            return false;
        }
    }
    warn_of_omissions(plan);
    warn_of_idle_options(plan);
    return true;
}

GpuDesc gpu_desc_from_args(const Args *args) {
    return (GpuDesc){.instance = {.validate = args->validate},
                     .device = args->device < 0 ? GPU_BEST_DEVICE : (int)args->device};
}
