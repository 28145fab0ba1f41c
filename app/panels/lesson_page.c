#include "app/panels/pages.h"

#include "app/session/lessons.h"

#include <stdio.h>

// Between the step's own mistake and none.
static void wrong_right_build(const PanelContext *context) {
    Session *session = context->session;
    View view = *session_view(session);
    const int pressed = widget_segments(context, ui_room(), (const char *const[]){"Wrong", "Right"},
                                        2, view.inspect.mistake == MISTAKE_NONE);
    if (pressed != NONE) {
        const View *own = &session_step(session)->setup.view;
        view_set_choice(&view, OPTION_MISTAKE,
                        pressed == 0 ? (int)own->inspect.mistake : MISTAKE_NONE);
        session_set_view(session, &view);
    }
}

static void build_control(const PanelContext *context, const char *name) {
    static void (*const WIDGETS[])(const PanelContext *) = {
        [WIDGET_TIMELINE] = timeline_build,
        [WIDGET_TRACE] = trace_table_build,
        [WIDGET_CLIPPER] = clipper_build,
        [WIDGET_DEPTH_PLOT] = depth_plot_build,
        [WIDGET_FRAME_GRAPH] = frame_graph_build,
        [WIDGET_WRONG_RIGHT] = wrong_right_build,
        [WIDGET_PERSPECTIVE_SWITCH] = perspective_switch_build,
        [WIDGET_STACK] = stack_stepper_build};
    const Widget widget = widget_find(name);
    if (widget == WIDGET_COUNT) {
        option_control(context, option_find(name, TILE_OPTION_COUNT));
    } else {
        WIDGETS[widget](context);
    }
}

static void build_step(const PanelContext *context, const LessonStep *step) {
    const Theme *theme = context->theme;
    widget_step_prose(theme, step, theme->text, step->text, ui_room());
    if (step->to_try) {
        widget_gap(context);
        widget_step_prose(theme, step, theme->accent, step->to_try, ui_room());
    }
    widget_gap(context);
    for (size_t i = 0; i < step->controls.count; i++) {
        ui_push_id((int)i);
        build_control(context, step->controls.items[i]);
        ui_pop_id();
    }
    if (step_is_exercise(step)) {
        exercise_build(context, step);
    }
}

static void build_progress_bar(const PanelContext *context) {
    Session *session = context->session;
    const Theme *theme = context->theme;
    const Lesson *lesson = &session->lesson;
    const float pitch = ui_room() / (float)lesson->steps.count;
    const float gap = fminf(roundf(WIDGET_GAP * context->scale), pitch / 3);
    const UiPoint at = ui_cursor();
    const float height = roundf(5 * context->scale);
    for (size_t i = 0; i < lesson->steps.count; i++) {
        const bool is_exercise = step_is_exercise(&lesson->steps.items[i]);
        const Color color = !is_exercise ? theme->faint
                            : progress_has(&session->progress, lesson, i)
                                ? theme->backdrop.places[PLACE_INSIDE]
                                : theme->accent;
        ui_paint_box((UiPoint){roundf(at.x + pitch * (float)i), at.y},
                     (UiPoint){fmaxf(roundf(pitch - gap), 1), height},
                     ui_color(color_faded(color, i == session->step ? 1 : 0.35)), height / 2);
    }
    ui_space((UiPoint){ui_room(), height});
    ui_tooltip("The steps. Exercises are orange, and green once they are solved.");
}

void lesson_page_build(const PanelContext *context) {
    enum { BACK, START_OVER, NEXT, CLOSE };
    Session *session = context->session;
    const Course *course = session_course(session);
    const size_t index = course_index(course, &session->lesson);
    const size_t count = session->lesson.steps.count;
    const Lesson *next = session->step + 1 == count ? session_lesson_beside(session, 1) : NULL;
    const bool finishes = session->step + 1 == count && !next;
    Text title = {0};
    text_add(&title, "%s%s%s", index < course->count ? course->items[index].number : "",
             index < course->count ? "  " : "", session->lesson.title);
    widget_prose(context->theme->text, title.items, ui_room());
    char place[48];
    snprintf(place, sizeof place, "%zu of %zu", session->step + 1, count);
    const char *const actions[] = {"← Back", place, finishes ? "Finish" : "Next →", "Close"};
    const int pressed = widget_segments(context, ui_room(), actions, COUNT_OF(actions),
                                        session_awaits_answer(session) ? NONE : NEXT);
    build_progress_bar(context);
    widget_gap(context);
    ui_push_id((int)session->step_serial);
    ui_scroller_begin(0);
    build_step(context, session_step(session));
    if (next) {
        title.count = 0;
        text_add(&title, "Next is lesson %s, %s: %s.", next->number, next->title, next->summary);
        widget_gap(context);
        widget_note(context, title.items);
    }
    ui_scroller_end();
    ui_pop_id();
    free(title.items);
    if (pressed == CLOSE || (pressed == NEXT && finishes)) {
        session_finish_lesson(session);
    } else if (pressed == START_OVER) {
        session_go_to_step(session, session->step);
    } else if (pressed != NONE) {
        session_turn_page(session, pressed == NEXT ? 1 : -1);
    }
}
