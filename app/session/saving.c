#include "app/session/documents.h"

#include "app/picture/export.h"
#include "core/report/gltf_camera.h"
#include "core/view/checks.h"

Setup session_snapshot(const Session *session) {
    Setup setup = setup_copy(&session->setup);
    View *view = &setup.view;
    const Rect area = session->area;
    // Both are in pixels of the old size.
    if (view_has(view, OPTION_INTRINSICS)) {
        view_make_plain(view, session_context(session));
    }
    const Point stretch = {area.width / view->output.size[0], area.height / view->output.size[1]};
    const Rect port = view->camera.viewport;
    view->camera.viewport = rect_intersect((Rect){port.x * stretch.x, port.y * stretch.y,
                                                  port.width * stretch.x, port.height * stretch.y},
                                           area);
    view->output.size[0] = area.width;
    view->output.size[1] = area.height;
    view_give(view, OPTION_SIZE);

    view_set_number(view, OPTION_UI_SCALE, session->scale);
    view->output.observer_place = observer_place(&session->observer);
    view->given.has[OPTION_OBSERVER_PLACE] = session->plan.observer.width > 0;
    view->output.wraps = setup.comparison.count == 1;
    view_give(view, OPTION_WRAP);
    return setup;
}

static void free_name(char name[64], const char *stem, const char *extension) {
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
    fprintf(stderr, "frusta: saved %s\n", path);
    if (!session->notice.is_error || session->notice.seconds_left <= 0) {
        session_say(session, "Saved %s", path);
    }
    free(path);
    return true;
}

bool session_save_view(Session *session, const char *stem) {
    char name[64];
    free_name(name, stem, ".json");
    Setup setup = session_snapshot(session);
    Error error;
    const bool saved = saved_view_write(&setup, name, &error);
    setup_destroy(&setup);
    return report(session, saved, name, &error);
}

void session_export_camera(Session *session) {
    char name[64];
    free_name(name, "frusta-camera", ".gltf");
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
    free_name(name, "frusta", ".png");
    Setup setup = session_snapshot(session);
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

void session_command_line(const Session *session, Text *text) {
    Setup setup = session_snapshot(session);
    View *view = &setup.view;
    const ViewContext *context = session_context(session);
    Error unused;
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
