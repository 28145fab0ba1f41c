#include "app/panels/explain_panel.h"

#include "core/base/os.h"

// A projection alone says nothing of where the camera stands, so it is brought within range.
static void approach_target(View *view, const ViewContext *context, const Reading *reading) {
    Pose pose = camera_base_pose(view, context);
    if (!reading->has_pose && reading->zfar > 0 && pose.distance > reading->zfar) {
        const double nearer = (fmax(reading->znear, 0) + 7 * reading->zfar) / 8;
        pose.eye = vec3_along(pose.eye, pose.axes.w, nearer - pose.distance);
        pose.distance = nearer;
        view_set_pose(view, pose);
    }
}

static void examine(ExplainPanel *panel, Session *session) {
    Diagnosis *diagnosis = memory_zeroed(1, sizeof *diagnosis);
    View view = *session_view(session);
    view_make_plain(&view, session_context(session));
    view_free_direction(&view, session_context(session));
    Error error;
    const bool read = explain_diagnose(&panel->pasted, panel->options, diagnosis, &error);
    panel->line_count = read ? explain_lines(diagnosis, panel->lines) : 0;
    if (read) {
        approach_target(&view, session_context(session), &diagnosis->reading);
    }
    if (read && explain_apply(diagnosis, camera_base_pose(&view, session_context(session)).distance,
                              &view, &error)) {
        session_jump_to(session, &view);
    } else {
        session_complain(session, &error, false);
    }
    free(diagnosis);
}

void explain_panel_paste(ExplainPanel *panel, const PanelContext *context) {
    // One byte past the limit is enough for it to be refused.
    panel->pasted.count = 0;
    text_add(&panel->pasted, "%.*s", EXPLAIN_MAX_BYTES + 1, ui_paste());
    examine(panel, context->session);
}

void explain_panel_build(ExplainPanel *panel, const PanelContext *context) {
    static const char *const APIS[] = {"Any", "Vulkan", "Direct3D", "OpenGL"};
    const Theme *theme = context->theme;
    ExplainOptions *options = &panel->options;
    if (ui_button("Paste a matrix (" OS_SHORTCUT "+V)", ui_room(), false)) {
        explain_panel_paste(panel, context);
    }
    const int pressed = widget_segments(context, ui_room(), APIS, COUNT_OF(APIS),
                                        options->has_api ? 1 + (int)options->api : 0);
    if (pressed != NONE) {
        options->has_api = pressed > 0;
        options->api = (Api)(pressed > 0 ? pressed - 1 : 0);
    }
    if ((ui_checkbox("My viewport is flipped", &options->flipped_viewport) || pressed != NONE) &&
        panel->pasted.count > 0) {
        examine(panel, context->session);
    }
    if (panel->line_count == 0) {
        widget_note(
            context,
            "Copy 16 numbers from your code or debugger, and say which API they are for. Frusta "
            "says what they are and what is wrong, and shows their frustum on this scene.");
    }
    for (size_t i = 0; i < panel->line_count; i++) {
        const Color colors[] = {[LINE_SUMMARY] = theme->text,
                                [LINE_FAULT] = theme->warning,
                                [LINE_SYMPTOM] = theme->faint,
                                [LINE_ADVICE] = theme->accent};
        widget_prose(colors[panel->lines[i].kind], panel->lines[i].text, ui_room());
    }
    if (panel->line_count > 0) {
        widget_note(context, "The picture and the matrices below are of the camera that it was "
                             "meant to be. Copy gives them as code.");
    }
}

void explain_panel_destroy(ExplainPanel *panel) {
    free(panel->pasted.items);
}
