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

static const char *idle_reason(OptionId id) {
    switch (id) {
    case OPTION_FOCUS:
        return "without --f-stop and perspective";
    case OPTION_INSTANCES:
        return "without --scene city";
    case OPTION_CLIP_STEP:
        return "without --triangle";
    default:
        return "with this projection. Choose another with --projection";
    }
}

static void warn_of_idle_options(const Plan *plan) {
    uint64_t idle = 0;
    uint64_t used = 0;
    bool eye_turned = true;
    for (size_t i = 0; i < plan_camera_count(plan); i++) {
        const View *view = &plan->panes[i].view;
        const uint64_t own =
            view_idle_options(view) |
            (plan->panes[i].exhibit->instances ? 0 : view->given & OPTION_BIT(INSTANCES));
        idle |= own;
        used |= view->given & ~own;
        Vec3 direction;
        const Vec3 typed = vec3_unit(vec3_sub(view->eye, plan->panes[i].camera.pose.pivot));
        eye_turned = eye_turned && view_has(view, OPTION_EYE) &&
                     projection_direction(view->projection, &direction) &&
                     vec3_distance(typed, direction) > 1e-6;
    }
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if ((idle & ~used) >> id & 1) {
            fprintf(stderr, "frusta: warning: --%s has no effect %s.\n", option_info(id)->name,
                    idle_reason(id));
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
    view_take_suggestions(view);
    if (!check_view(view, error)) {
        // It may need a varied value to make sense, as --fov 200 needs a fisheye.
        Text unused = {0};
        comparison_apply(&setup->comparison, 0, view, &unused);
        free(unused.items);
    }
    // Levels of detail and numbered triangles both rest on the full preparation.
    const uint64_t thorough = OPTION_BIT(LOD_ERROR) | OPTION_BIT(TRIANGLE) | OPTION_BIT(TINT);
    if (view->lod_error > 0 || view_has_any(view, thorough & ~OPTION_BIT(LOD_ERROR)) ||
        comparison_varies(&setup->comparison, thorough | OPTION_BIT(NO_CULL))) {
        library->effort = EFFORT_MANY_FRAMES;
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
