#include "app/session/documents.h"

#include "app/document/lesson_check.h"
#include "app/session/lessons.h"

#include <string.h>

// Lengths and names from the old scene mean nothing in a new one.
#define SCENE_BOUND_OPTIONS                                                                        \
    OPTION_SCENE, OPTION_EYE, OPTION_TARGET, OPTION_DISTANCE, TURN_OPTIONS, PHIGS_OPTIONS,         \
        OPTION_HEIGHT, OPTION_BOUNDS, OPTION_NEAR, OPTION_FOCUS, OPTION_F_STOP, OPTION_DOLLY_ZOOM, \
        OPTION_POINT, OPTION_TRIANGLE, OPTION_CLIP_STEP, CLIP_OPTIONS, OPTION_SELECT,              \
        TRANSFORM_OPTIONS, OPTION_CORNERS, OPTION_INSTANCES, SECTION_OPTIONS, OPTION_STACK_STEP

static void install(Session *session, Setup *setup, bool takes_declared_up) {
    library_stand_model(&session->library, setup, takes_declared_up);
    if (!view_has(&setup->view, OPTION_THEME) && view_has(session_view(session), OPTION_THEME)) {
        view_set_choice(&setup->view, OPTION_THEME, (int)session->setup.view.output.theme);
    }
    take_window_defaults(setup);
    Setup replaced = session->setup;
    Error error;
    if (!session_adopt(session, setup, &error)) {
        session_complain(session, &error, true);
        setup_destroy(setup);
        return;
    }
    setup_destroy(&replaced);
    session->notice.seconds_left = 0;
    frame_log_restart(&session->frames);
    session_start(session);
}

void session_show(Session *session, Setup *setup, bool read_again) {
    loader_cancel(&session->loader);
    setup_destroy(&session->awaited);
    if (setup_model(setup) &&
        (read_again || !library_find_file(&session->library, setup->model_path))) {
        session->awaited = *setup;
        session->awaits_bare_model = false;
        loader_start(&session->loader, setup->model_path);
    } else {
        install(session, setup, false);
    }
}

static void finish_loading(Session *session) {
    Setup setup = session->awaited;
    session->awaited = (Setup){0};
    Scene scene;
    Error error;
    if (!loader_finish(&session->loader, &scene, &error) ||
        !library_adopt(&session->library, &session->renderer->pipelines, setup.model_path, &scene,
                       &error)) {
        session_complain(session, &error, true);
        setup_destroy(&setup);
        return;
    }
    install(session, &setup, session->awaits_bare_model);
}

// The user's model stays open behind a built-in scene, since it may be slow to read again.
static bool is_needed(const void *user, const OpenScene *source) {
    const Session *session = user;
    const char *path = session->setup.model_path;
    return plan_uses(&session->plan, source) || source == session->library.watched ||
           (path && !session->plan.source->is_file &&
            source == library_find_file(&session->library, path));
}

bool session_tend_work(Session *session) {
    Simplifier *simplifier = &session->simplifier;
    if (session->loader.done) {
        finish_loading(session);
    }
    if (simplifier->done || (simplifier->source && !is_needed(session, simplifier->source))) {
        simplifier_stop(simplifier, session->renderer->gpu, simplifier->done);
    }
    library_close_unless(&session->library, session->renderer->gpu, is_needed, session);
    for (size_t i = 0; !simplifier->source && i < session->plan.count; i++) {
        const Pane *pane = &session->plan.panes[i];
        if (pane->view.quality.lod_error > 0 && !pane->source->scene.geometry.simplified) {
            simplifier_start(simplifier, pane->source);
        }
    }
    return session->loader.busy || simplifier->source;
}

// The same lens and layout, for another subject.
static Setup without_subject(const Session *session) {
    Setup setup = setup_copy(&session->setup);
    OptionList bound = isinf(setup.view.camera.zfar) ? OPTIONS(SCENE_BOUND_OPTIONS)
                                                     : OPTIONS(SCENE_BOUND_OPTIONS, OPTION_FAR);
    view_forget(&setup.view, bound);
    if (comparison_varies(&setup.comparison, bound)) {
        comparison_clear(&setup.comparison);
        VIEW_FORGET(&setup.view, OPTION_WIPE);
    }
    return setup;
}

void session_choose_scene(Session *session, const char *name) {
    Setup setup = without_subject(session);
    Error unused;
    VIEW_FORGET(&setup.view, OPTION_UP);
    option_parse(&setup.view, OPTION_SCENE, name, &unused);
    view_take_suggestions(&setup.view);
    session_show(session, &setup, false);
}

void session_note_recent(Session *session, const char *path) {
    if (os_path_kind(path) == PATH_FILE) {
        preferences_add_recent(&session->preferences, path);
        preferences_save(&session->preferences);
    }
}

static void open_file(Session *session, const char *path) {
    Setup setup;
    if (!is_saved_view(path)) {
        setup = without_subject(session);
        char *copy = text_copy(path);
        free(setup.model_path);
        setup.model_path = copy;
        if (!view_is_users(&setup.view, OPTION_UP)) {
            VIEW_FORGET(&setup.view, OPTION_UP);
        }
        session_show(session, &setup, true);
        session->awaits_bare_model = true;
        return;
    }
    Text warnings = {0};
    Error error;
    Error as_lesson;
    Lesson lesson;
    if (saved_view_read(&setup, &(Source){path, .warnings = &warnings}, &error)) {
        session_close_lesson(session);
        session_show(session, &setup, false);
    } else if (lesson_open(&lesson, path, &warnings, &as_lesson)) {
        lesson_check(&lesson, false, &warnings);
        session_open_lesson(session, &lesson, 0);
    } else {
        session_complain(session, strstr(error.message, "--lesson") ? &as_lesson : &error, true);
    }
    session_warn(session, &warnings);
    free(warnings.items);
}

void session_open_file(Session *session, const char *path) {
    // It may be one of the recent files, or the model's own, and opening it frees those.
    char *own = text_copy(path);
    open_file(session, own);
    session_note_recent(session, own);
    free(own);
}

void session_mark_undo_step(Session *session) {
    if (!session->loader.busy) {
        history_record(&session->history, &session->setup);
    }
}

void session_step_history(Session *session, int direction) {
    const Setup *state = history_step(&session->history, &session->setup, direction);
    if (!state) {
        session_say(session, "Nothing to %s", direction < 0 ? "undo" : "redo");
        return;
    }
    // Going back within one scene disturbs neither the observer nor what Reset returns to.
    const OpenScene *shown = session->plan.panes[0].source;
    const Observer observer = session->observer;
    const View home = session->home;
    const bool placed = session->observer_placed;
    const bool turned = session->observer_turned;
    const uint64_t kind = session->framed_kind;
    Setup setup = setup_copy(state);
    session_show(session, &setup, false);
    if (session->plan.panes[0].source == shown) {
        session->observer = observer;
        session->observer_placed = placed;
        session->observer_turned = turned;
        session->framed_kind = kind;
        session->home = home;
    }
}
