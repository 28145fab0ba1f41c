#include "app/panels/pages.h"

#include "app/session/documents.h"

#include <stdio.h>

// Between the step's own mistake and none.
static void wrong_right_build(const PanelContext *context) {
    Session *session = context->session;
    View view = *session_view(session);
    const int pressed = widget_segments(context, ui_room(), (const char *const[]){"Wrong", "Right"},
                                        2, view.inspect.mistake == MISTAKE_NONE);
    if (pressed != NONE) {
        const View *own = &session->lesson.steps.items[session->step].setup.view;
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
        [WIDGET_PERSPECTIVE_SWITCH] = perspective_switch_build};
    const Widget widget = widget_find(name);
    if (widget == WIDGET_COUNT) {
        option_control(context, option_find(name, TILE_OPTION_COUNT));
    } else {
        WIDGETS[widget](context);
    }
}

static void build_step(const PanelContext *context, const LessonStep *step) {
    widget_prose(context->theme->text, step->text, ui_room());
    if (step->to_try) {
        widget_gap(context);
        widget_prose(context->theme->accent, step->to_try, ui_room());
    }
    widget_gap(context);
    for (size_t i = 0; i < step->controls.count; i++) {
        ui_push_id((int)i);
        build_control(context, step->controls.items[i]);
        ui_pop_id();
    }
}

void lesson_page_build(const PanelContext *context) {
    Session *session = context->session;
    const size_t count = session->lesson.steps.count;
    char place[48];
    snprintf(place, sizeof place, "%zu of %zu", session->step + 1, count);
    const char *const actions[] = {"← Back", place, session->step + 1 < count ? "Next →" : "Finish",
                                   "Close"};
    widget_prose(context->theme->text, session->lesson.title, ui_room());
    const int pressed = widget_segments(context, ui_room(), actions, COUNT_OF(actions), 2);
    widget_gap(context);
    ui_push_id((int)session->step);
    ui_scroller_begin(0);
    build_step(context, &session->lesson.steps.items[session->step]);
    ui_scroller_end();
    ui_pop_id();
    if (pressed == 3 || (pressed == 2 && session->step + 1 == count)) {
        session_finish_lesson(session);
    } else if (pressed != NONE) {
        // The middle button starts the step over.
        session_go_to_step(session,
                           session->step + (pressed == 2) - (pressed == 0 && session->step > 0));
    }
}

void course_page_build(const PanelContext *context) {
    const Lessons *course = session_course(context->session);
    for (size_t i = 0; i < course->count; i++) {
        ui_push_id((int)i);
        if (ui_list_item(course->items[i].title, "", false)) {
            session_open_built_in_lesson(context->session, i);
        }
        ui_tooltip(course->items[i].summary);
        ui_pop_id();
    }
}
