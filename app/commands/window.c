#include "app/commands/commands.h"

#include "app/commands/opening.h"
#include "app/session/documents.h"
#include "app/session/lessons.h"
#include "app/window/window.h"
#include "core/base/files.h"
#include "core/profile/bench_report.h"

static bool open_display(App *app, const Args *args, Error *error) {
    const View *view = &args->setup.view;
    const Preferences *preferences = &app->session.preferences;
    Display *display = &app->display;
    const Point size = {view->output.size[0], view->output.size[1]};
    const DisplayDesc desc = {.gpu = gpu_desc_from_args(args),
                              .width = size.x,
                              .height = size.y,
                              .scale = view->output.ui_scale};
    if ((args->options.shaders && !shaders_check_folder(args->options.shaders, error)) ||
        !display_open(display, &desc, error) ||
        !display_update_style(
            display,
            theme_of(view_has(view, OPTION_THEME) ? view->output.theme : preferences->theme),
            preferences->text_size, error)) {
        return false;
    }
    // A saved size is that of the pictures, in pixels. A typed one is the window's, in its own
    // units.
    if (view_has(view, OPTION_SIZE) && !args->typed.has[OPTION_SIZE]) {
        app->saved_size = size;
        app->saved_size_is_bare = view->output.bare;
        window_fit_saved_size(app);
    } else if (!view_has(view, OPTION_SIZE)) {
        display_fit_screen(display);
    }
    display_show(display);
    return true;
}

// A model is read while the window opens; anything else is checked before it does.
static bool open_scene_and_display(App *app, Args *args, Error *error) {
    Session *session = &app->session;
    const char *path = setup_model(&args->setup);
    if (!path || args->options.camera || os_path_kind(path) != PATH_FILE) {
        return open_plan(args, &session->library, &session->plan, error) &&
               open_display(app, args, error);
    }
    if (!open_view(args, error)) {
        return false;
    }
    loader_start(&session->loader, path);
    return open_display(app, args, error) && window_await_model(app, path, error) &&
           open_plan(args, &session->library, &session->plan, error);
}

static bool start_program(Session *session, const Args *args, Error *error) {
    const WatchDesc desc = {args->program, args->options.opengl,
                            .kept = args->options.trace ? MOST_TRACED : 0,
                            .has_no_counts = args->options.no_counts};
    return session_watch(session, desc, file_name(args->program[0]), error);
}

static bool write_trace(const App *app, const Args *args, Error *error) {
    const Watch *watch = &app->session.watch;
    const Gpu *gpu = &app->display.gpu;
    BenchRun run = {"frame", app->session.frames.samples};
    const Bench bench = args->program && watch->watched && watch->watched->hello
                            ? watch_bench(&(WatchReport){watch->watched, NULL, watch->name}, &run)
                            : (Bench){gpu->properties.deviceName, gpu_is_software(gpu), &run, 1};
    return bench_write_trace(&bench, args->options.trace, error);
}

static bool run_app(App *app, Args *args, Error *error) {
    Session *session = &app->session;
    session->preferences = preferences_load();
    take_window_defaults(&args->setup);
    session->library.effort = EFFORT_MANY_FRAMES;
    if (!open_scene_and_display(app, args, error) ||
        (args->program && !start_program(session, args, error))) {
        return false;
    }
    session->setup = setup_copy(&args->setup);
    progress_load(&session->progress);
    if (args->options.lesson) {
        session_take_lesson(session, &args->lesson, (size_t)args->options.step - 1,
                            args->options.solution);
    }
    session->frames.keeps_all = args->options.trace && !args->program;
    app->panels.state.presenting = args->options.present;
    if (args->operand) {
        session_note_recent(session, args->operand);
    }
    app->shader_folder = args->options.shaders;
    app->controls_path = getenv("FRUSTA_CONTROLS");
    if (!window_run(app, error)) {
        if (session_save_view(session, "frusta-recovered")) {
            error_set(error, error->kind, "%s The view was saved; open that file to go on.",
                      error->message);
        }
        return false;
    }
    return !args->options.trace || write_trace(app, args, error);
}

bool run_window(Args *args, Error *error) {
    App *app = memory_zeroed(1, sizeof *app);
    Session *session = &app->session;
    composer_create(&app->composer);
    // Asked only for a file, it needs no window.
    bool ok = args->options.save_view || args->options.export_camera
                  ? open_plan(args, &session->library, &session->plan, error)
                  : run_app(app, args, error);
    composer_destroy(&app->composer);
    panels_destroy(&app->panels);
    session_destroy(session);
    display_close(&app->display);
    ok = ok && gpu_instance_check_validation(&app->display.gpu.instance, error);
    free(app->title.items);
    free(app);
    return ok;
}
