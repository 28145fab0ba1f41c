// The window's loop. It sleeps until something happens, and draws only what would look different.
#include "app/commands/commands.h"

#include "app/commands/opening.h"
#include "app/panels/panels.h"
#include "app/picture/composer.h"
#include "app/window/input.h"
#include "app/window/screenshot.h"

#include <string.h>

// A software device draws a cheap picture while things move, and a fine one after this long.
static const double SETTLE_SECONDS = 0.15;
static const double SHADER_POLL_SECONDS = 0.2;
static const double ANIMATION_TICK = 1.0 / 240;

// A stall longer than this, such as loading a model, is not time that the user spent flying.
static const double LONGEST_STEP = 1;

typedef struct {
    View view;
    double changed_at;
} Watch;

typedef struct {
    Display display;
    Session session;
    Composer composer;
    Panels panels;
    Input input;

    const char *shader_folder;
    uint64_t shader_stamp;
    bool shader_failed;

    double time;
    double sleep; // the longest that the loop may wait for an event
    bool moving;
    Watch camera_watch, observer_watch;
    uint64_t drawn; // fingerprint of the overlay and panels on the screen
    Text title;
} Explorer;

static void wake_within(Explorer *explorer, double seconds) {
    explorer->sleep = fmin(explorer->sleep, seconds);
}

static void poll_shaders(Explorer *explorer) {
    wake_within(explorer, SHADER_POLL_SECONDS);
    const uint64_t stamp = shaders_folder_stamp(explorer->shader_folder);
    if (stamp == explorer->shader_stamp) {
        return;
    }
    const bool first = explorer->shader_stamp == 0 && !explorer->shader_failed;
    explorer->shader_stamp = stamp;
    Error error;
    explorer->shader_failed =
        !renderer_load_shaders(&explorer->display.renderer, explorer->shader_folder, &error);
    if (explorer->shader_failed) {
        session_complain(&explorer->session, &error, true);
    } else if (!first) {
        session_say(&explorer->session, "Reloaded the shaders in %s", explorer->shader_folder);
    }
}

static void update_title(Explorer *explorer) {
    const Pane *pane = &explorer->session.plan.panes[0];
    Text title = {0};
    text_add(&title, "Frusta - %s - ", exhibit_title(pane->exhibit));
    option_format(session_view(&explorer->session), OPTION_PROJECTION, 0, &title);
    if (strcmp(title.items, text_string(&explorer->title)) != 0) {
        glfwSetWindowTitle(explorer->display.window, title.items);
    }
    free(explorer->title.items);
    explorer->title = title;
}

// Whether the view changed a moment ago, so that it will probably change again.
static bool is_unsettled(Explorer *explorer, Watch *watch, const View *view) {
    if (view_differs(&watch->view, view)) {
        *watch = (Watch){*view, explorer->time};
    }
    const double left = watch->changed_at + SETTLE_SECONDS - explorer->time;
    if (left > 0) {
        wake_within(explorer, left);
    }
    return left > 0;
}

static bool compose(Explorer *explorer, VkExtent2D size, Frame *frame, Error *error) {
    Session *session = &explorer->session;
    Display *display = &explorer->display;
    const bool slow = gpu_is_software(&display->gpu);
    const bool camera_moves =
        is_unsettled(explorer, &explorer->camera_watch, &session->plan.panes[0].view);
    const bool observer_moves =
        is_unsettled(explorer, &explorer->observer_watch, &session->observer.view);
    const ComposeDesc desc = {
        .setup = &session->setup,
        .plan = &session->plan,
        .observer = &session->observer,
        .theme = display->theme,
        .size = size,
        .scale = display->scale,
        .phigs = session->notation == NOTATION_PHIGS,
        .draft_cameras = slow && camera_moves,
        .draft_observer = slow && (camera_moves || observer_moves),
    };
    if (!composer_compose(&explorer->composer, &display->renderer, &desc, frame, error)) {
        return false;
    }
    frame->margin = display->theme->panel;
    frame->lens_budget = slow ? 2 : 16;
    frame->draw_panels = ui_draw;
    return true;
}

static bool present(Explorer *explorer, const Frame *frame, uint64_t panels, Error *error) {
    Display *display = &explorer->display;
    const Overlay *overlay = frame->overlay;
    uint64_t look = memory_hash(panels, overlay->shapes.items, ARRAY_BYTES(overlay->shapes));
    look = memory_hash(look, &frame->size, sizeof frame->size);
    for (size_t i = 0; i < frame->tile_count; i++) {
        look = memory_hash(look, &frame->tiles[i].shown, sizeof(Rect));
    }
    if (look == explorer->drawn && !display->events.exposed &&
        renderer_is_current(&display->renderer, frame)) {
        // The frames in flight may still have a time to show.
        const double shown = display->renderer.gpu_ms;
        const bool ok = explorer->moving || renderer_finish(&display->renderer, error);
        if (display->renderer.gpu_ms != shown && !isnan(display->renderer.gpu_ms)) {
            wake_within(explorer, 0);
        }
        return ok;
    }
    const size_t pipelines = display->renderer.pipelines.known.count;
    const DrawResult result = renderer_draw(&display->renderer, frame, &display->swapchain, error);
    if (display->renderer.pipelines.known.count != pipelines) {
        // Some drivers compile on first use, and that would stand as the picture's time.
        renderer_forget_pictures(&display->renderer);
    }
    display->events.exposed = result != DRAW_DONE;
    explorer->drawn = look;
    wake_within(explorer, result == DRAW_DONE ? 0 : ANIMATION_TICK);
    if (result == DRAW_FAILED && error->kind == ERROR_USAGE &&
        explorer->session.setup.view.fit == FIT_CROP) {
        session_complain(&explorer->session, error, false);
        view_forget(&explorer->session.setup.view, OPTION_BIT(FIT));
        return true;
    }
    return result != DRAW_FAILED;
}

static void take_screenshot_when_still(Explorer *explorer, const Frame *frame) {
    Keyboard *keyboard = &explorer->input.keyboard;
    bool fine = renderer_is_current(&explorer->display.renderer, frame) && !explorer->moving &&
                !explorer->display.events.exposed;
    for (size_t i = 0; i < frame->tile_count; i++) {
        fine = fine && !frame->tiles[i].draft;
    }
    if (fine || (keyboard_is_flying(keyboard) && !explorer->display.events.exposed)) {
        keyboard->wants_screenshot = false;
        screenshot_save(&explorer->display.renderer, &explorer->session);
    }
    wake_within(explorer, ANIMATION_TICK);
}

static bool step(Explorer *explorer, VkExtent2D size, double elapsed, Error *error) {
    Display *display = &explorer->display;
    Session *session = &explorer->session;
    Input *input = &explorer->input;

    // Time spent asleep must not make an animation that starts now jump ahead.
    const double seconds = explorer->moving ? fmin(elapsed, LONGEST_STEP) : 0;
    session->notice.seconds_left -= elapsed;
    session->area = panels_picture_area(size, display->scale, session->setup.bare);
    keyboard_fly(&input->keyboard, session, seconds);
    const bool had_events = events_peek(&display->events) != NULL;
    UiInput seen = input_take(input, display, session);
    seen.size = (UiPoint){(float)size.width, (float)size.height};
    seen.seconds = (float)elapsed;
    if (explorer->shader_folder) {
        poll_shaders(explorer);
    }
    const bool flying = keyboard_is_flying(&input->keyboard);
    const bool dragging = input->mouse.drag != DRAG_NONE || (ui_is_busy() && !ui_wants_keys());
    explorer->moving = session_update(session, seconds, dragging) || flying;

    ui_begin_frame(&seen);
    const PanelContext context = {.session = session,
                                  .theme = display->theme,
                                  .renderer = &display->renderer,
                                  .size = seen.size,
                                  .scale = (float)display->scale,
                                  .time = explorer->time};
    const bool fading = panels_build(&explorer->panels, &context);
    const uint64_t panels = ui_end_frame(memory_hash);
    update_title(explorer);

    Frame frame;
    if (!compose(explorer, size, &frame, error) || !present(explorer, &frame, panels, error)) {
        return false;
    }
    if (input->keyboard.wants_screenshot) {
        take_screenshot_when_still(explorer, &frame);
    }
    if (explorer->moving || fading) {
        wake_within(explorer, ANIMATION_TICK);
    }
    // The panels answer some events only in the frame after.
    if (had_events && !input->keyboard.wants_screenshot) {
        wake_within(explorer, 0);
    }
    if (session->notice.seconds_left > 0) {
        wake_within(explorer, session->notice.seconds_left);
    }
    return true;
}

static bool run_loop(Explorer *explorer, Error *error) {
    Display *display = &explorer->display;
    const Keyboard *keyboard = &explorer->input.keyboard;
    explorer->time = glfwGetTime();
    while (!glfwWindowShouldClose(display->window) && !keyboard->wants_quit) {
        if (isinf(explorer->sleep)) {
            glfwWaitEvents();
        } else if (explorer->sleep > 0) {
            glfwWaitEventsTimeout(explorer->sleep);
        } else {
            glfwPollEvents();
        }
        const double elapsed = glfwGetTime() - explorer->time;
        explorer->time += elapsed;
        explorer->sleep = INFINITY;
        const VkExtent2D size = display_size(display);
        if (size.width == 0 || size.height == 0) {
            explorer->moving = false;
            display->events.exposed = true;
        } else if (!display_update_style(display, display->theme, error) ||
                   !step(explorer, size, elapsed, error)) {
            return false;
        }
    }
    return true;
}

static bool open_explorer(Explorer *explorer, Args *args, Error *error) {
    Session *session = &explorer->session;
    Display *display = &explorer->display;
    if (!args->has_layout) {
        args->setup.layout = LAYOUT_SPLIT;
    }
    const DisplayDesc desc = {.gpu = gpu_desc_from_args(args),
                              .width = args->setup.view.size[0],
                              .height = args->setup.view.size[1],
                              .scale = args->scale};
    if (!open_plan(args, &session->library, &session->plan, error) ||
        (args->shaders && !shaders_check_folder(args->shaders, error)) ||
        !display_open(display, &desc, error) ||
        !display_update_style(display, &THEME_DARK, error)) {
        return false;
    }
    session->setup = args->setup;
    args->setup = (Setup){0};
    session->pipelines = &display->renderer.pipelines;
    session->notation = args->notation;
    session->area = panels_picture_area(display_size(display), display->scale, session->setup.bare);
    session_start(session);
    explorer->shader_folder = args->shaders;
    return true;
}

bool run_window(Args *args, Error *error) {
    Explorer *explorer = memory_zeroed(1, sizeof *explorer);
    composer_create(&explorer->composer);
    bool ok = open_explorer(explorer, args, error) && run_loop(explorer, error);
    composer_destroy(&explorer->composer);
    library_destroy(&explorer->session.library, &explorer->display.gpu);
    setup_destroy(&explorer->session.setup);
    display_close(&explorer->display);
    ok = ok && gpu_instance_check_validation(&explorer->display.gpu.instance, error);
    free(explorer->title.items);
    free(explorer);
    return ok;
}
