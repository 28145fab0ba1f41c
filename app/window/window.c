#include "app/window/window.h"

#include "app/panels/modes.h"
#include "app/session/documents.h"
#include "app/session/lessons.h"
#include "core/base/files.h"

#include <string.h>

// A software device draws a cheap picture while things move, and a fine one after this long.
static const double SETTLE_SECONDS = 0.15;
static const double FILE_POLL_SECONDS = 0.2;
static const double WORK_POLL_SECONDS = 0.03;
static const double UNDO_PAUSE_SECONDS = 0.4;

static const double ANIMATION_TICK = 1.0 / 240;

enum { SETTLING_FRAMES = 8 };

// A talk's text is at least this much larger, and as large as in a window of this height.
static const double PRESENTING_TEXT_SIZE = 1.5;
static const double PRESENTING_HEIGHT = 540;

static const double WATCH_POLL_SECONDS = 1.0 / 30;

// A stall longer than this, such as loading a model, is not time that the user spent flying.
static const double LONGEST_STEP = 1;

static void wake_within(App *app, double seconds) {
    app->sleep = fmin(app->sleep, seconds);
}

static void poll_shaders(App *app) {
    wake_within(app, FILE_POLL_SECONDS);
    const uint64_t stamp = shaders_folder_stamp(app->shader_folder);
    if (stamp == app->shader_stamp) {
        return;
    }
    const bool first = app->shader_stamp == 0 && !app->shader_failed;
    app->shader_stamp = stamp;
    Error error;
    app->shader_failed = !renderer_load_shaders(&app->display.renderer, app->shader_folder, &error);
    if (app->shader_failed) {
        session_complain(&app->session, &error, true);
    } else if (!first) {
        session_say(&app->session, "Reloaded the shaders in %s", app->shader_folder);
    }
}

static void update_title(App *app) {
    const Pane *pane = &app->session.plan.panes[0];
    Text title = {0};
    text_add(&title, "Frusta - %s - ", open_scene_title(pane->source));
    option_format(session_view(&app->session), OPTION_PROJECTION, 0, &title);
    if (strcmp(title.items, text_string(&app->title)) != 0) {
        glfwSetWindowTitle(app->display.window, title.items);
    }
    free(app->title.items);
    app->title = title;
}

static bool list_controls(App *app, const Pointing *pointing, Error *error) {
    const Plan *plan = &app->session.plan;
    Text list = {0};
    text_add(&list, "%s", ui_controls());
    for (size_t i = 0; i <= plan->count; i++) {
        const Rect at = i ? plan->panes[i - 1].shown : plan->observer;
        text_add(&list, i ? "%g %g %g %g tile %zu\n" : "%g %g %g %g observer\n", at.x, at.y,
                 at.width, at.height, i);
    }
    for (HandleId id = 0; id < HANDLE_COUNT; id++) {
        const Handle *handle = &pointing->handles.items[id];
        if (handle->present) {
            text_add(&list, "%.0f %.0f 0 0 %s handle\n", handle->at.x, handle->at.y,
                     handle_name(id));
        }
    }
    for (GripId grip = 0;
         session_view(&app->session)->output.layout == LAYOUT_SECTION && grip < GRIP_COUNT;
         grip++) {
        const SectionFrame section = section_frame(plan->panes, plan_figure_of(plan, 0));
        const Point at = section_grip(&section, grip);
        text_add(&list, "%.0f %.0f 0 0 %s handle\n", at.x, at.y, section_grip_name(grip));
    }
    for (size_t i = 0; i < 3 * app->composer.count; i++) {
        const Point tip = app->composer.parts[i / 3].gizmo.tips[i % 3];
        text_add(&list, "%.0f %.0f 0 0 axis %c %zu\n", tip.x, tip.y, (int)('x' + i % 3), i / 3 + 1);
    }
    const uint64_t hash = memory_hash(0, list.items, list.count);
    const bool ok = hash == app->controls_listed || file_write(app->controls_path, &list, error);
    app->controls_listed = hash;
    free(list.items);
    return ok;
}

// Whether the view changed a moment ago, so that it will probably change again.
static bool is_unsettled(App *app, LastChange *last, const View *view) {
    if (view_differs(&last->view, view)) {
        *last = (LastChange){*view, app->time};
    }
    const double left = last->changed_at + SETTLE_SECONDS - app->time;
    if (left > 0) {
        wake_within(app, left);
    }
    return left > 0;
}

static bool compose(App *app, VkExtent2D size, const Pointing *pointing, Frame *frame,
                    Error *error) {
    Session *session = &app->session;
    Display *display = &app->display;
    // Frames that are being compared must all be drawn alike.
    const bool slow = gpu_is_software(&display->gpu) && !app->panels.state.profiling;
    const bool camera_moves = is_unsettled(app, &app->camera_change, &session->plan.panes[0].view);
    const bool observer_moves = is_unsettled(app, &app->observer_change, &session->observer.view);
    const ComposeDesc desc = {
        .setup = &session->setup,
        .plan = &session->plan,
        .observer = &session->observer,
        .theme = display->theme,
        .size = size,
        .scale = display->scale,
        .pointing = pointing,
        .hides_mistake = session_awaits_answer(session),
        .draft_cameras = slow && camera_moves,
        .draft_observer = slow && (camera_moves || observer_moves),
    };
    if (!composer_compose(&app->composer, &display->renderer, &desc, frame, error)) {
        return false;
    }
    frame->margin = display->theme->panel;
    frame->lens_budget = gpu_is_software(&display->gpu) ? 4 : 16;
    frame->profile = app->panels.state.profiling || session->frames.keeps_all;
    frame->update_ms = 1000 * (glfwGetTime() - app->time);
    frame->draw_panels = ui_draw;
    return true;
}

// One frame's time is too noisy to compare tiles by, so at rest they are drawn a few times more.
static bool wants_another_timing(App *app, const Frame *frame) {
    const uint64_t timed = app->panels.state.shows_costs ? app->setup_seen : 0;
    app->timings = timed == app->setup_timed ? app->timings : 0;
    app->setup_timed = timed;
    const bool wants = timed && app->timings < TILE_COST_FRAMES && !app->moving &&
                       app->input.mouse.drag == DRAG_NONE && !ui_is_dragging() &&
                       renderer_is_current(&app->display.renderer, frame);
    app->timings += wants;
    return wants;
}

static bool present(App *app, const Frame *frame, uint64_t panels, Error *error) {
    Display *display = &app->display;
    const Overlay *overlay = frame->overlay;
    const double early = display_seconds_to_wait(display, app->time - app->presented_at);
    app->is_deferred = early > 0;
    if (app->is_deferred) {
        wake_within(app, early);
        return true;
    }
    uint64_t look = memory_hash(panels, overlay->shapes.items, ARRAY_BYTES(overlay->shapes));
    look = memory_hash(look, &frame->size, sizeof frame->size);
    for (size_t i = 0; i < frame->tile_count; i++) {
        look = memory_hash(look, &frame->tiles[i].shown, sizeof(Rect));
    }
    // A frame graph that has just been opened needs a frame with its passes timed.
    const bool graph_opened = frame->profile && !app->profiled;
    app->profiled = frame->profile;
    if (wants_another_timing(app, frame) || app->session.continuous || graph_opened) {
        renderer_forget_pictures(&display->renderer);
    }
    if (look == app->drawn && !display->events.exposed &&
        renderer_is_current(&display->renderer, frame)) {
        // The frames in flight may still have a time to show.
        const double shown = display->renderer.gpu_ms;
        const bool ok = app->moving || app->input.mouse.drag != DRAG_NONE ||
                        renderer_finish(&display->renderer, error);
        if (display->renderer.gpu_ms != shown && !isnan(display->renderer.gpu_ms)) {
            wake_within(app, 0);
        }
        return ok;
    }
    const size_t pipelines = display->renderer.pipelines.known.count;
    const DrawResult result = renderer_draw(&display->renderer, frame, &display->swapchain, error);
    if (display->renderer.pipelines.known.count != pipelines) {
        // Some drivers compile on first use, and that would stand as the picture's time.
        renderer_forget_pictures(&display->renderer);
    }
    if (result == DRAW_DONE) {
        renderer_trim(&display->renderer, frame);
    }
    display->events.exposed = result != DRAW_DONE;
    app->drawn = look;
    app->presented_at = app->time;
    wake_within(app, result == DRAW_DONE ? 0 : ANIMATION_TICK);
    // What only the device can refuse: a viewport, a depth format, clip planes.
    OptionList demands = OPTIONS(OPTION_FIT, OPTION_DEPTH_FORMAT, CLIP_OPTIONS, OPTION_WIPE);
    Setup *setup = &app->session.setup;
    if (result == DRAW_FAILED && error->kind == ERROR_USAGE &&
        (view_has_any(&setup->view, demands) || setup->comparison.count > 0)) {
        session_complain(&app->session, error, true);
        view_forget(&setup->view, demands);
        comparison_clear(&setup->comparison);
        return true;
    }
    return result != DRAW_FAILED;
}

static void take_screenshot_when_still(App *app, const Frame *frame) {
    const Keyboard *keyboard = &app->input.keyboard;
    bool fine = renderer_is_current(&app->display.renderer, frame) && !app->moving &&
                !app->working && !app->display.events.exposed;
    for (size_t i = 0; i < frame->tile_count; i++) {
        fine = fine && !frame->tiles[i].draft;
    }
    if (fine ||
        ((keyboard_is_flying(keyboard) || app->session.playing) && !app->display.events.exposed)) {
        app->panels.state.wants_screenshot = false;
        session_save_screenshot(&app->session);
    }
    wake_within(app, ANIMATION_TICK);
}

// A drag or a run of wheel clicks is one step to undo, and one setting to profile.
static void note_rest(App *app, bool dragging) {
    Session *session = &app->session;
    const uint64_t hash = setup_hash(&session->setup);
    if (hash != app->setup_seen || dragging || app->moving) {
        app->setup_changed_at =
            hash != app->setup_seen || !isnan(app->setup_changed_at) ? app->time : NAN;
        app->setup_seen = hash;
    }
    const double left = app->setup_changed_at + UNDO_PAUSE_SECONDS - app->time;
    if (left > 0) {
        wake_within(app, left);
    } else if (!isnan(left) && !session->loader.busy) {
        app->setup_changed_at = NAN;
        history_record(&session->history, &session->setup);
        if (session->continuous) {
            frame_log_restart(&session->frames);
        }
    }
}

static PanelContext panel_context(App *app, VkExtent2D size) {
    Display *display = &app->display;
    return (PanelContext){.session = &app->session,
                          .state = &app->panels.state,
                          .theme = display->theme,
                          .renderer = &display->renderer,
                          .composer = &app->composer,
                          .swapchain = &display->swapchain,
                          .size = {(float)size.width, (float)size.height},
                          .scale = (float)display->scale,
                          .time = app->time};
}

static void fit_session(App *app, VkExtent2D size) {
    Session *session = &app->session;
    session->scale = app->display.scale;
    session->area = panels_picture_area(
        size, session->scale, session->setup.view.output.bare || app->panels.state.hides_panels);
}

void window_fit_saved_size(App *app) {
    if (app->saved_size.x > 0) {
        display_resize(&app->display,
                       app->saved_size_is_bare
                           ? app->saved_size
                           : panels_window_size(app->saved_size, app->display.scale));
    }
}

static bool update_style(App *app, Error *error) {
    const PanelState *state = &app->panels.state;
    display_set_full_screen(&app->display, state->full_screen);
    const double tall =
        display_size(&app->display).height / (PRESENTING_HEIGHT * display_own_scale(&app->display));
    const double size = app->session.preferences.text_size *
                        (state->presenting ? fmax(PRESENTING_TEXT_SIZE, floor(4 * tall) / 4) : 1);
    const double before = app->display.scale;
    if (!display_update_style(&app->display, theme_of(session_theme(&app->session)), size, error)) {
        return false;
    }
    // Wayland tells a window its scale only once it is on a screen.
    if (app->display.scale != before && app->display.renderer.frames_drawn <= SETTLING_FRAMES &&
        !state->full_screen) {
        window_fit_saved_size(app);
    }
    return true;
}

static bool step(App *app, VkExtent2D size, double elapsed, Error *error) {
    Display *display = &app->display;
    Session *session = &app->session;
    Input *input = &app->input;

    // Time spent asleep must not make an animation that starts now jump ahead.
    const double seconds = app->moving ? fmin(elapsed, LONGEST_STEP) : 0;
    session->notice.seconds_left -= elapsed;
    fit_session(app, size);
    const PanelContext context = panel_context(app, size);
    PanelState *state = context.state;
    keyboard_fly(&input->keyboard, session, seconds);
    const bool had_events = events_peek(&display->events) != NULL;
    UiInput seen = input_take(input, display, &context);
    if (!events_peek(&display->events)) {
        wake_within(app, mouse_finish_click(&input->mouse, &context, app->time));
    }
    seen.size = (UiPoint){(float)size.width, (float)size.height};
    seen.seconds = (float)elapsed;
    if (app->shader_folder) {
        poll_shaders(app);
    }
    const bool flying = keyboard_is_flying(&input->keyboard);
    const bool dragging = input->mouse.drag != DRAG_NONE || ui_is_dragging();
    if (session_tend_watch(session)) {
        wake_within(app, WATCH_POLL_SECONDS);
    }
    app->working = session_tend_work(session);
    app->moving = session_update(session, seconds, dragging) || flying;
    session_tend_lesson(session, !dragging && !app->moving);
    if (session->lesson.path) {
        wake_within(app, FILE_POLL_SECONDS);
    }

    ui_begin_frame(&seen);
    const HandleId lit = mouse_pointing(&input->mouse, session, !ui_wants_pointer()).lit_handle;
    const bool fading = panels_build(&app->panels, &context, handle_parts(lit));
    const uint64_t panels = ui_end_frame(memory_hash);
    update_title(app);
    note_rest(app, dragging);

    Pointing pointing = mouse_pointing(&input->mouse, session, !ui_wants_pointer());
    pointing.lit_parts = state->entry_parts | (lit == HANDLE_COUNT ? state->pointed_parts : 0);
    pointing.shows_costs = state->shows_costs;
    pointing.in_lesson = session_step(session) != NULL;
    pointing.gives_hints = !state->presenting && !state->hides_panels;
    Frame frame;
    if (!compose(app, size, &pointing, &frame, error) || !present(app, &frame, panels, error) ||
        (app->controls_path && !list_controls(app, &pointing, error))) {
        return false;
    }
    if (state->wants_screenshot && !app->is_deferred) {
        take_screenshot_when_still(app, &frame);
    }
    if (app->working) {
        wake_within(app, WORK_POLL_SECONDS);
    }
    if (app->moving || fading) {
        wake_within(app, ANIMATION_TICK);
    }
    // The panels answer some events only in the frame after.
    if ((had_events && !state->wants_screenshot) || ui_is_focusing() || state->dialog_is_new) {
        wake_within(app, 0);
    }
    if (session->notice.seconds_left > 0) {
        wake_within(app, session->notice.seconds_left);
    }
    return true;
}

bool window_run(App *app, Error *error) {
    Display *display = &app->display;
    Session *session = &app->session;
    session->renderer = &display->renderer;
    display->renderer.on_profile = frame_log_add;
    display->renderer.listener = &session->frames;
    fit_session(app, display_size(display));
    session_start(session);
    if (app->panels.state.presenting) {
        mode_present(&app->panels.state, session, true);
    }
    history_record(&session->history, &session->setup);
    app->time = glfwGetTime();
    while (!glfwWindowShouldClose(display->window) && !app->panels.state.wants_quit) {
        if (isinf(app->sleep)) {
            glfwWaitEvents();
        } else if (app->sleep > 0) {
            glfwWaitEventsTimeout(app->sleep);
        } else {
            glfwPollEvents();
        }
        const double elapsed = glfwGetTime() - app->time;
        app->time += elapsed;
        app->sleep = INFINITY;
        const VkExtent2D size = display_size(display);
        if (size.width == 0 || size.height == 0) {
            app->moving = false;
            display->events.exposed = true;
        } else if (!update_style(app, error) || !step(app, size, elapsed, error)) {
            return false;
        }
    }
    return true;
}

bool window_await_model(App *app, const char *path, Error *error) {
    Display *display = &app->display;
    Loader *loader = &app->session.loader;
    while (!loader->done && !glfwWindowShouldClose(display->window)) {
        glfwWaitEventsTimeout(WORK_POLL_SECONDS);
        const VkExtent2D size = display_size(display);
        if (size.width == 0 || size.height == 0) {
            continue;
        }
        const PanelContext context = panel_context(app, size);
        ui_begin_frame(&(UiInput){.size = context.size, .seconds = (float)WORK_POLL_SECONDS});
        panels_build_progress(&context, rect_of_size(size));
        ui_end_frame(memory_hash);
        const Frame frame = {.size = size,
                             .backdrop = &display->theme->backdrop,
                             .margin = display->theme->backdrop.background,
                             .draw_panels = ui_draw};
        if (renderer_draw(&display->renderer, &frame, &display->swapchain, error) == DRAW_FAILED) {
            return false;
        }
    }
    loader->progress.cancel = !loader->done;
    Scene scene;
    return loader_finish(loader, &scene, error) &&
           library_adopt(&app->session.library, NULL, path, &scene, error);
}
