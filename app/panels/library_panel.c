#include "app/panels/library_panel.h"

#include "app/panels/controls.h"
#include "app/session/documents.h"

void lessons_page_build(LibraryPanel *panel, const PanelContext *context) {
    Error error;
    Lesson lesson;
    while (panel->lessons.count < lesson_count() &&
           lesson_built_in(&lesson, panel->lessons.count, &error)) {
        ARRAY_PUSH(panel->lessons, lesson);
    }
    for (size_t i = 0; i < panel->lessons.count; i++) {
        if (ui_menu_item(panel->lessons.items[i].title, NULL, false) &&
            lesson_built_in(&lesson, i, &error)) {
            session_open_lesson(context->session, &lesson);
        }
        ui_tooltip(panel->lessons.items[i].summary);
    }
}

static void copy_command_line(Session *session) {
    Text text = {0};
    session_command_line(session, &text);
    ui_copy(text.items);
    free(text.items);
    session_say(session, "Copied the command line that draws this picture");
}

void file_page_build(LibraryPanel *panel, const PanelContext *context) {
    Session *session = context->session;
    const float width = widget_row(context, "Open",
                                   "A model, a saved view, a PNG from Frusta or a lesson. Dropping "
                                   "one on the window also opens it.");
    if (ui_text_field(width, panel->path, sizeof panel->path, "a path, then Enter") &&
        *panel->path) {
        session_open_file(session, panel->path);
    }
    if (ui_button("Save the view (Ctrl+S)", ui_room(), false)) {
        session_save_view(session, "frusta-view");
    }
    if (ui_button("Copy as command line", ui_room(), false)) {
        copy_command_line(session);
    }
    if (ui_button("Export the camera as glTF", ui_room(), false)) {
        session_export_camera(session);
    }
    widget_note(context,
                "Files go into the folder that Frusta was started in. F12 saves a screenshot.");
    const int step = widget_segments(
        context, ui_room(), (const char *const[]){"Undo (Ctrl+Z)", "Redo (Ctrl+Y)"}, 2, NONE);
    if (step != NONE) {
        session_step_history(session, step == 0 ? -1 : 1);
    }
    option_control(context, OPTION_THEME);
}

void library_panel_destroy(LibraryPanel *panel) {
    for (size_t i = 0; i < panel->lessons.count; i++) {
        lesson_destroy(&panel->lessons.items[i]);
    }
    free(panel->lessons.items);
}
