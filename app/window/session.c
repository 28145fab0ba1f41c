#include "app/window/session.h"

#include "core/view/controller.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const double NOTICE_SECONDS = 4;
static const double OBSERVER_LAG_SECONDS = 0.12;

// Lengths in the old scene's units mean nothing in a new one.
static const uint64_t SCENE_BOUND_OPTIONS =
    OPTION_BIT(SCENE) | OPTION_BIT(EYE) | OPTION_BIT(TARGET) | OPTION_BIT(DISTANCE) | TURN_OPTIONS |
    PHIGS_OPTIONS | OPTION_BIT(HEIGHT) | OPTION_BIT(BOUNDS) | OPTION_BIT(NEAR) | OPTION_BIT(FAR) |
    OPTION_BIT(FOCUS) | OPTION_BIT(F_STOP) | OPTION_BIT(DOLLY_ZOOM);

void session_say(Session *session, const char *format, ...) {
    Notice *notice = &session->notice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice->text, sizeof notice->text, format, arguments);
    va_end(arguments);
    notice->is_error = false;
    notice->seconds_left = NOTICE_SECONDS;
}

void session_complain(Session *session, const Error *error, bool stays) {
    session_say(session, "%s", error->message);
    // A sentence gets its capital, but a path must keep its spelling.
    char *text = session->notice.text;
    if (text[strspn(text, "abcdefghijklmnopqrstuvwxyz")] == ' ') {
        text[0] = (char)toupper((unsigned char)text[0]);
    }
    session->notice.is_error = true;
    if (stays) {
        session->notice.seconds_left = INFINITY;
        fprintf(stderr, "frusta: %s\n", error->message);
    }
}

static bool make_plan(Session *session, const Setup *setup, const View *view, Error *error) {
    const PlanDesc desc = {.area = session->area, .wrap_rows = true};
    if (!plan_make(&session->trial, setup, view, &session->library, &desc, error)) {
        return false;
    }
    session->plan = session->trial;
    session->pane = session->pane < session->plan.count ? session->pane : 0;
    return true;
}

// `setup` is a shallow copy of the session's with something changed.
static bool adopt(Session *session, const Setup *setup) {
    Error error;
    if (!make_plan(session, setup, &setup->view, &error)) {
        session_complain(session, &error, false);
        return false;
    }
    session->setup = *setup;
    return true;
}

static void restart_observer(Session *session) {
    const Outlook outlook = plan_outlook(&session->plan);
    session->observer = observer_start(&outlook, session->setup.observer);
    session->observer_placed = false;
    session->observer_turned = session->setup.observer[0] != setup_default().observer[0];
}

static void show_omissions(Session *session) {
    const Text *warnings = &session->plan.panes[0].exhibit->scene.warnings;
    if (warnings->count > 0) {
        Error error;
        error_set(&error, ERROR_FAILED, "%.*s", (int)strcspn(warnings->items, "\n"),
                  warnings->items);
        session_complain(session, &error, false);
        session->notice.seconds_left = INFINITY;
    }
}

void session_start(Session *session) {
    adopt(session, &session->setup);
    session->home = session->setup.view;
    session->glide = glide_settled(&session->setup.view);
    restart_observer(session);
    show_omissions(session);
}

bool session_update(Session *session, double seconds, bool dragging) {
    const Setup *setup = &session->setup;
    if (comparison_varies(&setup->comparison, OPTION_BIT(PROJECTION))) {
        session->glide = glide_settled(&setup->view);
    }
    bool moving = glide_advance(&session->glide, &setup->view, seconds);
    const View shown = glide_view(&session->glide, &setup->view, session_context(session));
    Error unused;
    // In a window too small for its tiles, the last plan stands.
    if (!make_plan(session, setup, &shown, &unused)) {
        make_plan(session, setup, &setup->view, &unused);
    }
    // The observer holds still during a drag, or the camera would seem not to move.
    const bool follows = !session->observer_placed && !dragging;
    if (session->plan.observer.width > 0) {
        const Outlook outlook = plan_outlook(&session->plan);
        const double amount = follows ? 1 - exp(-seconds / OBSERVER_LAG_SECONDS) : 0;
        if (follows && !session->observer_turned) {
            moving = observer_step_aside(&session->observer, &outlook, amount) || moving;
        }
        moving = (observer_fit(&session->observer, &outlook, amount) && follows) || moving;
    }
    return moving;
}

const View *session_view(const Session *session) {
    return &session->setup.view;
}

const ViewContext *session_context(const Session *session) {
    return &session->plan.context;
}

const Pane *session_pane(const Session *session) {
    return &session->plan.panes[session->pane];
}

bool session_set_view(Session *session, const View *view) {
    Camera camera;
    Error error;
    if (!camera_from_view(view, session_context(session), &camera, &error)) {
        session_complain(session, &error, false);
        return false;
    }
    Setup setup = session->setup;
    setup.view = *view;
    return adopt(session, &setup);
}

void session_set_lens(Session *session, View *view) {
    control_keep_size(view, session_view(session), session_context(session));
    session_set_view(session, view);
}

static Axes shown_axes(const Session *session) {
    const View shown = glide_view(&session->glide, session_view(session), session_context(session));
    return camera_base_pose(&shown, session_context(session)).axes;
}

static void glide_to(Session *session, const View *view) {
    const Axes from = shown_axes(session);
    if (session_set_view(session, view)) {
        glide_turn_from(&session->glide, from, view, session_context(session));
    }
}

void session_set_projection(Session *session, Projection projection) {
    View view = *session_view(session);
    const bool curved = mapping_is_curved(projection_mapping(view.projection)) ||
                        mapping_is_curved(projection_mapping(projection));
    control_set_projection(&view, session_context(session), projection);
    glide_to(session, &view);
    if (curved) {
        session->glide = glide_settled(session_view(session));
    }
}

void session_toggle_projection(Session *session) {
    const bool perspective =
        projection_mapping(session_view(session)->projection) == MAPPING_PERSPECTIVE;
    session_set_projection(session, perspective ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE);
}

void session_look_from(Session *session, Vec3 side) {
    View view = *session_view(session);
    control_look_from(&view, session_context(session), side);
    glide_to(session, &view);
}

void session_frame_all(Session *session) {
    View view = *session_view(session);
    control_frame_all(&view, session_context(session));
    session_set_view(session, &view);
    session->observer_placed = false;
}

void session_reset(Session *session) {
    session_set_view(session, &session->home);
    session->glide = glide_settled(session_view(session));
    restart_observer(session);
}

static bool adopt_comparison(Session *session, Setup *setup) {
    Comparison old = session->setup.comparison;
    const bool accepted = adopt(session, setup);
    comparison_clear(accepted ? &old : &setup->comparison);
    return accepted;
}

void session_set_layout(Session *session, Layout layout) {
    Setup setup = session->setup;
    setup.layout = layout;
    if (layout == LAYOUT_QUAD) {
        setup.comparison = (Comparison){0};
        adopt_comparison(session, &setup);
    } else {
        adopt(session, &setup);
    }
    if (!session->observer_placed) {
        const Outlook outlook = plan_outlook(&session->plan);
        observer_fit(&session->observer, &outlook, 1);
    }
}

bool session_compare(Session *session, Comparison *comparison) {
    Setup setup = session->setup;
    setup.comparison = *comparison;
    *comparison = (Comparison){0};
    if (setup.layout == LAYOUT_QUAD && setup.comparison.count > 0) {
        setup.layout = LAYOUT_CAMERA;
    }
    return adopt_comparison(session, &setup);
}

// Shows another scene through the same lens. A comparison that no longer makes sense ends.
static void change_subject(Session *session, const char *scene) {
    Setup *setup = &session->setup;
    const bool endless = isinf(setup->view.zfar);
    view_forget(&setup->view, SCENE_BOUND_OPTIONS & ~(endless ? OPTION_BIT(FAR) : 0));
    Error unused;
    if (scene) {
        view_forget(&setup->view, OPTION_BIT(UP));
        option_parse(&setup->view, OPTION_SCENE, scene, &unused);
    }
    if (comparison_varies(&setup->comparison, OPTION_BIT(SCENE)) ||
        !make_plan(session, setup, &setup->view, &unused)) {
        comparison_clear(&setup->comparison);
    }
    if (!make_plan(session, setup, &setup->view, &unused)) {
        // Whatever happens, no pane may keep pointing at a model that was replaced.
        for (size_t i = 0; i < session->plan.count; i++) {
            session->plan.panes[i].exhibit =
                library_get(&session->library, &setup->view, setup->model_path, &unused);
        }
    }
    session->notice.seconds_left = 0;
    session_start(session);
}

void session_choose_scene(Session *session, const char *name) {
    change_subject(session, name);
}

void session_open_model(Session *session, const char *path) {
    Error error;
    const Vec3 up = session->plan.panes[0].exhibit->scene.geometry.up;
    if (!library_open(&session->library, session->pipelines, path, up, &error)) {
        session_complain(session, &error, true);
        return;
    }
    char *copy = text_copy(path);
    free(session->setup.model_path);
    session->setup.model_path = copy;
    change_subject(session, NULL);
}
