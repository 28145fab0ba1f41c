// The course's table of contents, with its ticks.
#include "app/panels/pages.h"

#include "app/session/lessons.h"

#include <stdio.h>
#include <string.h>

static void build_lesson_row(const PanelContext *context, const Lesson *lesson, size_t index) {
    const Score score = progress_score(&context->session->progress, lesson);
    char label[128];
    char note[48] = "✓";
    snprintf(label, sizeof label, "%s  %s", lesson->number, lesson->title);
    if (!score.is_complete) {
        snprintf(note, sizeof note, "%zu/%zu", score.solved, score.exercises);
    }
    ui_push_id((int)index);
    if (ui_list_item(label, note, score.is_complete)) {
        session_open_built_in_lesson(context->session, index);
    }
    ui_tooltip(lesson->summary);
    ui_pop_id();
}

static void build_for_lecturers(const PanelContext *context, size_t solved) {
    widget_gap(context);
    if (ui_button("Add this view as a step…", ui_room(), false)) {
        dialog_open(context->state, DIALOG_ADD_STEP);
    }
    ui_tooltip("Write a lesson of your own");
    if (solved > 0 && ui_menu_begin(ui_room(), "Start the course again")) {
        if (ui_menu_item("Yes, clear every tick", NULL, false)) {
            session_clear_ticks(context->session);
        }
        ui_menu_end();
    }
}

void course_page_build(const PanelContext *context) {
    Session *session = context->session;
    const Course *course = session_course(session);
    Score total = {0};
    for (size_t i = 0; i < course->count; i++) {
        const Score score = progress_score(&session->progress, &course->items[i]);
        total.solved += score.solved;
        total.exercises += score.exercises;
    }
    char text[128];
    snprintf(text, sizeof text, "%zu of %zu exercises solved", total.solved, total.exercises);
    ui_text(ui_color(context->theme->text), text);
    ui_name_area(text, ui_cursor(), (UiPoint){0, 0});
    if (session->bookmark[0] > 0) {
        snprintf(text, sizeof text, "Go on with %s, step %zu →",
                 course->items[session->bookmark[0] - 1].number, session->bookmark[1] + 1);
        if (ui_button(text, ui_room(), true)) {
            session_resume_course(session);
        }
    }
    for (size_t i = 0; i < course->count; i++) {
        const Lesson *lesson = &course->items[i];
        if (i == 0 || strcmp(lesson->chapter, lesson[-1].chapter) != 0) {
            snprintf(text, sizeof text, "%.*s  %s", (int)strcspn(lesson->number, "."),
                     lesson->number, lesson->chapter);
            ui_text(ui_color(context->theme->accent), text);
        }
        build_lesson_row(context, lesson, i);
    }
    build_for_lecturers(context, total.solved);
}
