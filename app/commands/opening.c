#include "app/commands/opening.h"

#include "app/commands/restore.h"
#include "app/document/file_camera.h"
#include "core/base/files.h"
#include "core/report/gltf_camera.h"
#include "core/view/checks.h"
#include "scenes/import/import.h"

#include <stdio.h>
#include <string.h>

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

static void warn_of_idle_options(const Plan *plan, uint64_t typed) {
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
        const Vec3 given = vec3_unit(vec3_sub(view->eye, plan->panes[i].camera.pose.pivot));
        eye_turned = eye_turned && view_has(view, OPTION_EYE) &&
                     projection_fixes_direction(view->projection) &&
                     vec3_distance(given, projection_direction(view->projection)) > 1e-6;
    }
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if ((idle & ~used & typed) >> id & 1) {
            fprintf(stderr, "frusta: warning: --%s has no effect %s.\n", option_info(id)->name,
                    idle_reason(id));
        }
    }
    if (eye_turned && typed & OPTION_BIT(EYE)) {
        fprintf(stderr, "frusta: warning: this projection sets the direction, so --eye gives only "
                        "the distance.\n");
    }
}

// Flags override the file's camera. A file with a camera and no mesh looks at the opening scene.
static bool use_file_camera(Args *args, Library *library, Error *error) {
    Setup *setup = &args->setup;
    Scene alone = {0};
    Error other;
    const Exhibit *exhibit = library_get(library, &setup->view, setup->model_path, error);
    if (!exhibit && setup->model_path &&
        scene_import_cameras(&alone, setup->model_path, NULL, &other)) {
        free(setup->model_path);
        setup->model_path = NULL;
        exhibit = library_get(library, &setup->view, NULL, error);
    }
    const FileCamera *camera =
        exhibit
            ? file_camera_find(alone.cameras.count ? &alone : &exhibit->scene, args->camera, error)
            : NULL;
    if (camera) {
        const Setup typed = {.view = setup->view};
        view_use_file_camera(&setup->view, camera, &exhibit->scene.subject);
        setup_override(setup, &typed, args->typed_options);
    }
    scene_destroy(&alone);
    return camera != NULL;
}

static bool write_side_files(const Args *args, const Plan *plan, Error *error) {
    Text camera = {0};
    const bool ok = (!args->export_camera ||
                     gltf_camera_write(&camera, &plan->panes[0].camera, "Frusta", error)) &&
                    (!args->save_view || saved_view_write(&args->setup, args->save_view, error)) &&
                    (!args->export_camera || file_write(args->export_camera, &camera, error));
    free(camera.items);
    return ok;
}

static bool check_side_files(const Args *args, Error *error) {
    if (args->save_view && strcmp(args->save_view, "-") != 0 &&
        !file_has_extension(args->save_view, ".json")) {
        return REFUSE(error, "'%s' would not open as a saved view. End it in .json.",
                      args->save_view);
    }
    if (args->export_camera && args->setup.model_path &&
        strcmp(args->export_camera, args->setup.model_path) == 0) {
        return REFUSE(error, "--export-camera would replace the model '%s'. Name another file.",
                      args->export_camera);
    }
    return !args->export_camera || strcmp(args->export_camera, "-") == 0 ||
           file_has_extension(args->export_camera, ".gltf") ||
           REFUSE(error, "'%s' would hold glTF under another name. End it in .gltf.",
                  args->export_camera);
}

bool open_view(Args *args, Error *error) {
    View *view = &args->setup.view;
    if (!args->restored || args->typed_options & OPTION_BIT(SCENE)) {
        view_take_suggestions(view);
    }
    if (!check_view(view, error)) {
        // It may need a varied value to make sense, as --fov 200 needs a fisheye.
        Text unused = {0};
        comparison_apply(&args->setup.comparison, 0, view, &unused);
        free(unused.items);
    }
    return (args->camera || check_view(view, error)) && check_side_files(args, error);
}

bool open_plan(Args *args, Library *library, Plan *plan, Error *error) {
    const Setup *setup = &args->setup;
    const View *view = &setup->view;
    // Levels of detail, tints and numbered triangles all rest on the full preparation.
    const uint64_t thorough = OPTION_BIT(TRIANGLE) | OPTION_BIT(TINT);
    if (view->lod_error > 0 || view_has_any(view, thorough) ||
        comparison_varies(&setup->comparison,
                          thorough | OPTION_BIT(LOD_ERROR) | OPTION_BIT(NO_CULL))) {
        library->effort = EFFORT_MANY_FRAMES;
    }
    const PlanDesc desc = {.area = view_area(view)};
    if (!open_view(args, error) || (args->camera && !use_file_camera(args, library, error)) ||
        !plan_make(plan, setup, view, library, &desc, error)) {
        return false;
    }
    // A window may have saved what nobody should type.
    for (size_t i = 0; !args->restored && !args->camera && i < plan_camera_count(plan); i++) {
        if (!check_typed_view(&plan->panes[i].view, &plan->panes[i].context.subject, error)) {
            return false;
        }
    }
    print_warnings(&plan->panes[0].exhibit->scene.warnings);
    warn_of_idle_options(plan, args->typed_options);
    return write_side_files(args, plan, error);
}

GpuDesc gpu_desc_from_args(const Args *args) {
    return (GpuDesc){.instance = {.validate = args->validate},
                     .device = args->device < 0 ? GPU_BEST_DEVICE : (int)args->device};
}
