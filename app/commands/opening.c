#include "app/commands/opening.h"

#include "app/commands/restore.h"
#include "app/commands/unused_options.h"
#include "app/document/file_camera.h"
#include "core/base/files.h"
#include "core/render/stack_calls.h"
#include "core/report/gltf_camera.h"
#include "core/view/checks.h"
#include "scenes/import/import.h"

#include <stdio.h>
#include <string.h>

// Flags override the file's camera. A file with a camera and no mesh looks at the opening scene.
static bool use_file_camera(Args *args, Library *library, Error *error) {
    Setup *setup = &args->setup;
    Scene alone = {0};
    Error other;
    const OpenScene *source = library_get(library, &setup->view, setup->model_path, error);
    if (!source && setup->model_path &&
        scene_import_cameras(&alone, setup->model_path, NULL, &other)) {
        free(setup->model_path);
        setup->model_path = NULL;
        source = library_get(library, &setup->view, NULL, error);
    }
    const FileCamera *camera = source
                                   ? file_camera_find(alone.cameras.count ? &alone : &source->scene,
                                                      args->options.camera, error)
                                   : NULL;
    if (camera) {
        const View typed = setup->view;
        view_use_file_camera(&setup->view, camera, &source->scene.subject);
        view_override(&setup->view, &typed, &args->typed);
    }
    scene_destroy(&alone);
    return camera != NULL;
}

static bool write_side_files(const Args *args, const Plan *plan, Error *error) {
    Text camera = {0};
    const bool ok =
        (!args->options.export_camera ||
         gltf_camera_write(&camera, &plan->panes[0].camera, "Frusta", error)) &&
        (!args->options.save_view ||
         saved_view_write(&args->setup, args->options.save_view, error)) &&
        (!args->options.export_camera || file_write(args->options.export_camera, &camera, error));
    free(camera.items);
    return ok;
}

static bool check_side_files(const Args *args, Error *error) {
    if (args->options.save_view && strcmp(args->options.save_view, "-") != 0 &&
        !file_has_extension(args->options.save_view, ".json")) {
        return REFUSE(error, "'%s' would not open as a saved view. End it in .json.",
                      args->options.save_view);
    }
    if (args->options.export_camera && args->setup.model_path &&
        strcmp(args->options.export_camera, args->setup.model_path) == 0) {
        return REFUSE(error, "--export-camera would replace the model '%s'. Name another file.",
                      args->options.export_camera);
    }
    return !args->options.export_camera || strcmp(args->options.export_camera, "-") == 0 ||
           file_has_extension(args->options.export_camera, ".gltf") ||
           REFUSE(error, "'%s' would hold glTF under another name. End it in .gltf.",
                  args->options.export_camera);
}

// In the window the list of calls may shrink under the step, which then stays on the last.
static bool check_stack_step(const Pane *pane, Error *error) {
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    free(calls.items);
    return pane->view.scene.stack_step <= (double)calls.count ||
           REFUSE(error, "--stack-step is past the last call. Give 0 to %zu.", calls.count);
}

bool open_view(Args *args, Error *error) {
    View *view = &args->setup.view;
    if (!args->restored || args->typed.has[OPTION_SCENE]) {
        view_take_suggestions(view);
    }
    if (!check_view(view, error)) {
        // It may need a varied value to make sense, as --fov 200 needs a fisheye.
        Text unused = {0};
        comparison_apply(&args->setup.comparison, 0, view, &unused);
        free(unused.items);
    }
    return (args->options.camera || check_view(view, error)) && check_side_files(args, error);
}

// A file with only a camera fails here, and use_file_camera() takes it.
static bool open_model(Args *args, Library *library, Error *error) {
    Setup *setup = &args->setup;
    if (setup_model(setup) && !library_get(library, &setup->view, setup->model_path, error)) {
        return args->options.camera != NULL;
    }
    library_stand_model(library, setup,
                        !args->restored && !VIEW_HAS_ANY(&setup->view, OPTION_UP, PHIGS_OPTIONS));
    return true;
}

bool open_plan(Args *args, Library *library, Plan *plan, Error *error) {
    const Setup *setup = &args->setup;
    const View *view = &setup->view;
    // Levels of detail, tints and numbered triangles all rest on the full preparation.

    if (view->quality.lod_error > 0 || VIEW_HAS_ANY(view, OPTION_TRIANGLE, OPTION_TINT) ||
        comparison_varies(&setup->comparison, OPTIONS(OPTION_TRIANGLE, OPTION_TINT,
                                                      OPTION_LOD_ERROR, OPTION_NO_CULL))) {
        library->effort = EFFORT_MANY_FRAMES;
    }
    const PlanDesc desc = {.area = view_area(view), .wanted = step_wanted(args_step(args))};
    if (!open_view(args, error) || !open_model(args, library, error) ||
        (args->options.camera && !use_file_camera(args, library, error)) ||
        !plan_make(plan, setup, view, library, &desc, error)) {
        return false;
    }
    // A window may have saved what nobody should type.
    for (size_t i = 0; !args->restored && !args->options.camera && i < plan_camera_count(plan);
         i++) {
        if (!check_typed_view(&plan->panes[i].view, &plan->panes[i].context.subject, error) ||
            !check_stack_step(&plan->panes[i], error)) {
            return false;
        }
    }
    print_warnings(&plan->panes[0].source->scene.warnings);
    warn_of_unused_options(args, plan);
    return write_side_files(args, plan, error);
}

GpuDesc gpu_desc_from_args(const Args *args) {
    return (GpuDesc){.instance = {.validate = args->options.validate},
                     .device = args->typed.has[OPTION_DEVICE] ? (int)args->options.device
                                                              : GPU_BEST_DEVICE};
}
