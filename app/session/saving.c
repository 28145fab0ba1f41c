#include "app/session/documents.h"

#include "app/picture/export.h"
#include "app/picture/handout.h"
#include "app/session/lessons.h"
#include "core/report/gltf_camera.h"
#include "core/view/checks.h"

#include <string.h>

// The setup that gives the pictures on the screen, at this size. The caller destroys it.
static Setup snapshot(const Session *session, Point size) {
    Setup setup = setup_copy(&session->setup);
    View *view = &setup.view;
    view_resize(view, session_context(session), size);
    view_give(view, OPTION_SIZE);
    VIEW_FORGET(view, OPTION_ANSWER);

    view->output.observer_place = observer_place(&session->observer);
    view->given.has[OPTION_OBSERVER_PLACE] = session->plan.observer.width > 0;
    view->output.wraps = session_wraps(&setup, view_area(view));
    view_give(view, OPTION_WRAP);
    return setup;
}

void free_file_name(char name[64], const char *stem, const char *extension) {
    unsigned number = 0;
    do {
        snprintf(name, 64, "%s-%03u%s", stem, ++number, extension);
    } while (os_path_kind(name) != PATH_MISSING);
}

static bool report(Session *session, bool saved, const char *name, const Error *error) {
    if (!saved) {
        session_complain(session, error, true);
        return false;
    }
    char *path = os_absolute_path(name);
    stderr_print("frusta: saved %s\n", path);
    if (!session->notice.is_error || session->notice.seconds_left <= 0) {
        session_say(session, "Saved %s", path);
    }
    free(path);
    return true;
}

bool session_save_view(Session *session, const char *stem) {
    char name[64];
    free_file_name(name, stem, ".json");
    Setup setup = snapshot(session, (Point){session->area.width, session->area.height});
    Error error;
    const bool saved = saved_view_write(&setup, name, &error);
    setup_destroy(&setup);
    return report(session, saved, name, &error);
}

void session_export_camera(Session *session) {
    char name[64];
    free_file_name(name, "frusta-camera", ".gltf");
    Text text = {0};
    Error error;
    report(session,
           gltf_camera_write(&text, &session_pane(session)->camera, "Frusta", &error) &&
               file_write(name, &text, &error),
           name, &error);
    free(text.items);
}

void session_save_screenshot(Session *session) {
    char name[64];
    free_file_name(name, "frusta", ".png");
    Setup setup = snapshot(session, (Point){session->area.width, session->area.height});
    Output output = {0};
    Error error;
    report(session,
           output_open(&output, name, &error) &&
               export_png(session->renderer, &setup, false, &output, &error) &&
               output_commit(&output, &error),
           name, &error);
    output_discard(&output);
    setup_destroy(&setup);
}

static bool check_export(const Session *session, const char *path, Point size, Error *error) {
    if (!file_has_extension(path, ".png") && !file_has_extension(path, ".svg")) {
        return REFUSE(error, "'%s' is neither a PNG nor an SVG. End it in .png or .svg.", path);
    }
    return os_path_kind(path) == PATH_MISSING
               ? gpu_check_size(session->renderer->gpu, size.x, size.y, error)
               : REFUSE(error, "'%s' is there already. Give another name.", path);
}

bool session_export(Session *session, Composer *composer, const char *path,
                    const ExportStyle *style) {
    const Point size = style->size;
    const bool transparent = style->transparent;
    Setup setup = snapshot(session, size);
    View *view = &setup.view;
    if (session->preferences.text_size != 1) {
        view_set_number(view, OPTION_UI_SCALE,
                        clamp(figure_scale(&setup) * session->preferences.text_size, 0.5, 4));
    }
    view_set_choice(view, OPTION_THEME, (int)session_theme(session));
    view->output.transparent = transparent;
    view_give(view, OPTION_TRANSPARENT);
    Plan *plan = &session->trial;
    Output output = {0};
    Error error;
    bool ok = check_export(session, path, size, &error) &&
              plan_make(plan, &setup, view, &session->library,
                        &(PlanDesc){.area = view_area(view),
                                    .wanted = step_wanted(session_step(session))},
                        &error);
    if (ok) {
        const Observed observed = plan_observed(plan);
        Observer observer = session->observer;
        observer_fit(&observer, &observed, session->observer_placed ? 0 : 1);
        view->output.observer_place = observer_place(&observer);
        const ComposeDesc desc = {&setup,
                                  plan,
                                  &observer,
                                  theme_of(view->output.theme),
                                  {(uint32_t)size.x, (uint32_t)size.y},
                                  figure_scale(&setup),
                                  .transparent = transparent,
                                  .hides_mistake = session_awaits_answer(session)};
        Frame frame;
        ok = composer_compose(composer, session->renderer, &desc, &frame, &error) &&
             output_open(&output, path, &error) &&
             export_frame(session->renderer, &frame, &setup, style->hidden, &output, &error) &&
             output_commit(&output, &error);
    }
    output_discard(&output);
    setup_destroy(&setup);
    session_dismiss_notice(session);
    return report(session, ok, path, &error);
}

bool session_add_step(Session *session, const char *path, NewStep step) {
    Setup setup = snapshot(session, (Point){session->area.width, session->area.height});
    char *before = os_absolute_path(path);
    const bool is_open = session->lesson.path && strcmp(session->lesson.path, before) == 0;
    free(before);
    size_t index = is_open ? session->step + 1 : SIZE_MAX;
    Error error;
    step.setup = &setup;
    const bool ok = lesson_add_step(path, &step, &index, &error);
    setup_destroy(&setup);
    if (!ok) {
        session_complain(session, &error, false);
        return false;
    }
    free(session->last_lesson_path);
    session->last_lesson_path = os_absolute_path(path);
    session_note_recent(session, path);
    if (is_open && session_reload_lesson(session)) {
        session_go_to_step(session, index);
    }
    session_say(session, "Added step %zu to %s%s", index + 1, path,
                is_open ? "" : ". The File menu opens it.");
    return true;
}

void session_export_handout(Session *session, Composer *composer) {
    Error error = {.message = "No lesson is open. Choose one under Learn, or open its file."};
    if (!session_step(session)) {
        session_complain(session, &error, false);
        return;
    }
    char name[64];
    free_file_name(name, "frusta-handout", ".html");
    // The handout may need a scene's levels of detail, which that thread is building.
    simplifier_stop(&session->simplifier, session->renderer->gpu, false);
    const HandoutDesc desc = {&session->library, session->renderer, composer, THEME_IS_LIGHT,
                              .size = HANDOUT_SIZE};
    report(session, handout_write(name, &session->lesson, &desc, &error), name, &error);
}

void session_command_line(const Session *session, Text *text) {
    Setup setup = snapshot(session, (Point){session->area.width, session->area.height});
    View *view = &setup.view;
    const ViewContext *context = session_context(session);
    Error unused;
    // A saved view leaves these two to the preferences, but this is to draw the same picture.
    view_set_number(view, OPTION_UI_SCALE, session->scale);
    if (session_theme(session) != THEME_IS_DARK) {
        view_set_choice(view, OPTION_THEME, (int)session_theme(session));
    }
    // The window passes through views that the command line refuses; these draw the same.
    if (projection_mapping(view->camera.projection) == MAPPING_PARALLEL &&
        isinf(view->camera.zfar)) {
        VIEW_FORGET(view, OPTION_FAR);
    }
    if (!check_typed_view(view, &context->subject, &unused)) {
        view_make_plain(view, context);
        const Pose pose = camera_base_pose(view, context);
        view->camera.up = pose.axes.v;
        view_set_pose(view, pose);
    }
    // Checked again on the command line, where it would be a conflict.
    for (size_t i = 0; i < setup.comparison.count; i++) {
        const OptionId varied = setup.comparison.variations[i].option;
        for (OptionId other; (other = option_conflict(&view->given, varied)) != OPTION_COUNT;) {
            VIEW_FORGET(view, other);
        }
    }
    text_add(text, "frusta render");
    setup_command_line(text, &setup);
    text_add(text, " -o picture.png");
    setup_destroy(&setup);
}
