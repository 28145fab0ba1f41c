// Adds what the window shows to a lesson file.
#include "app/panels/dialogs.h"

#include "app/session/documents.h"
#include "core/base/os.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SUGGESTED = 4 };

// What the lecturer has set is what the student will most likely want to change.
static void suggest_controls(StepDialog *dialog, const View *view) {
    Text names = {0};
    size_t count = 0;
    for (OptionId id = 0; id < TILE_OPTION_COUNT && count < MOST_SUGGESTED; id++) {
        if (view_is_users(view, id) &&
            !options_include(OPTIONS(OPTION_SCENE, OPTION_SIZE, OPTION_LOD_ERROR), id)) {
            text_add(&names, "%s%s", count++ ? " " : "",
                     id == OPTION_STAGE        ? "timeline"
                     : id == OPTION_STACK_STEP ? "stack"
                                               : option_info(id)->name);
        }
    }
    snprintf(dialog->controls, sizeof dialog->controls, "%s", text_string(&names));
    free(names.items);
}

void step_dialog_build(StepDialog *dialog, const PanelContext *context) {
    Session *session = context->session;
    const bool is_new = context->state->dialog_is_new;
    context->state->dialog_is_new = false;
    if (is_new && session->last_lesson_path) {
        snprintf(dialog->path, sizeof dialog->path, "%s", session->last_lesson_path);
    } else if (is_new) {
        free_file_name(dialog->path, "frusta-lesson", ".json");
    }
    if (is_new) {
        suggest_controls(dialog, session_view(session));
    }
    widget_dialog_begin(context, "Add this view as a step", 620);
    const float width = widget_row(context, "Text", "What the student should notice");
    if (is_new) {
        ui_focus_next();
    }
    ui_push_id(1);
    bool entered = ui_text_field(width, dialog->text, sizeof dialog->text, "what to notice");
    ui_pop_id();
    const struct {
        const char *label, *help, *hint;
        char *text;
        size_t size;
    } rows[] = {{"Try", "What the student should do; it may be empty", "what to do", dialog->to_try,
                 sizeof dialog->to_try},
                {"Controls", "The options that get a control, between spaces",
                 "such as fov near far", dialog->controls, sizeof dialog->controls},
                {"Lesson", "A lesson file to add to, or a new name", "lesson.json", dialog->path,
                 sizeof dialog->path}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ui_push_id(2 + (int)i);
        entered = ui_text_field(widget_row(context, rows[i].label, rows[i].help), rows[i].text,
                                rows[i].size, rows[i].hint) ||
                  entered;
        ui_pop_id();
    }
    if (ui_button("Add the step", ui_room(), true) || entered) {
        char *folder = os_absolute_path(".");
        char *path = os_join_path(folder, dialog->path);
        if (session_add_step(
                session, path,
                (NewStep){dialog->text, dialog->to_try, .controls = dialog->controls})) {
            context->state->dialog = DIALOG_NONE;
            dialog->text[0] = dialog->to_try[0] = '\0';
        }
        free(path);
        free(folder);
    }
    ui_panel_end();
}
