// An exercise's question, how it stands, its hint and its model answer.
#include "app/panels/pages.h"

#include "app/session/lessons.h"

#include <stdio.h>

// A lettered button, and words that may be clicked too.
static bool build_choice(const PanelContext *context, const LessonStep *step, const char *text,
                         size_t number, bool chosen) {
    char label[24];
    snprintf(label, sizeof label, "%c", (int)('A' + number - 1));
    const bool pressed = ui_button(label, roundf(26 * context->scale), chosen);
    ui_same_line(8 * context->scale);
    const UiPoint at = ui_cursor();
    ui_set_cursor((UiPoint){at.x, at.y + (ui_row_height() - ui_text_height()) / 2});
    widget_step_prose(context->theme, step, context->theme->text, text, ui_room());
    return pressed || ui_clicked();
}

static void build_question(const PanelContext *context, const LessonStep *step,
                           const Check *question) {
    Session *session = context->session;
    PanelState *state = context->state;
    const View *view = session_view(session);
    for (size_t i = 0; question->kind == CHECK_CHOICES && i < json_array_size(question->choices);
         i++) {
        const bool chosen = view_has(view, OPTION_ANSWER) && view->output.answer == (double)(i + 1);
        if (build_choice(context, step, json_string_value(json_array_get(question->choices, i)),
                         i + 1, chosen)) {
            session_answer(session, (const char[]){(char)('1' + i), '\0'});
        }
    }
    if (question->kind == CHECK_CHOICES) {
        return;
    }

    const char *label = question->kind == CHECK_PREDICT ? "See" : "Check";
    const float button = roundf(58 * context->scale);
    const float gap = roundf(WIDGET_GAP * context->scale);
    const bool entered = ui_text_field(widget_row(context, "Your answer", NULL) - button - gap,
                                       state->typed_answer, sizeof state->typed_answer, "a number");
    ui_same_line(gap);
    if (ui_button(label, button, false) || entered) {
        session_answer(session, state->typed_answer);
    }
}

static void build_judgement(const PanelContext *context, const LessonStep *step) {
    const Theme *theme = context->theme;
    const Session *session = context->session;
    const Attempt *attempt = &session->attempt;
    const Color good = theme->backdrop.places[PLACE_INSIDE];
    const bool met = attempt->judgement.met;
    const char *heading = met ? attempt->shows_solution ? "The model answer"
                                : attempt->was_told     ? "Right. Start over to earn the tick"
                                                        : "✓ Solved"
                          : progress_has(&session->progress, &session->lesson, session->step)
                              ? "Not solved now, but it has its tick"
                              : "Not solved yet";
    ui_name_area(heading, ui_cursor(), (UiPoint){0, 0});
    ui_text(ui_color(met ? good : theme->text), heading);
    for (size_t i = 0; i < attempt->judgement.count; i++) {
        const Outcome *outcome = &attempt->judgement.outcomes[i];
        if (*outcome->text) {
            widget_prose(outcome->met ? good : theme->faint, outcome->text, ui_room());
        }
    }
    if (met && attempt->shows_solution) {
        Text answer = {0};
        goal_describe_solution(&step->goal, &answer);
        widget_prose(theme->accent, text_string(&answer), ui_room());
        free(answer.items);
    }
    if (met && step->goal.why) {
        widget_step_prose(theme, step, theme->text, step->goal.why, ui_room());
    }
}

static bool offers_numbers(const LessonStep *step) {
    bool found = false;
    for (size_t i = 0; i < step->controls.count; i++) {
        const char *name = step->controls.items[i];
        found = found || (widget_find(name) == WIDGET_COUNT &&
                          option_info(option_find(name, TILE_OPTION_COUNT))->type == VALUE_NUMBERS);
    }
    return found;
}

void exercise_build(const PanelContext *context, const LessonStep *step) {
    enum { HINT, SOLUTION, START_OVER };
    Session *session = context->session;
    if (goal_question(&step->goal)) {
        build_question(context, step, goal_question(&step->goal));
    }
    if (offers_numbers(step)) {
        widget_note(context, "Shift drags a number slowly, and a click lets you type.");
    }
    widget_gap(context);
    const int pressed = widget_segments(
        context, ui_room(), (const char *const[]){"Hint", "Show the answer", "Start over"}, 3,
        session->attempt.shows_hint ? HINT : NONE);
    if (session->attempt.shows_hint) {
        widget_step_prose(context->theme, step, context->theme->text, step->goal.hint, ui_room());
    }
    widget_gap(context);
    build_judgement(context, step);
    if (pressed == HINT) {
        session_toggle_hint(session);
    } else if (pressed == SOLUTION) {
        session_show_solution(session);
    } else if (pressed == START_OVER) {
        session_go_to_step(session, session->step);
    }
}
