#include "app/session/lessons.h"

#include "app/document/lesson_check.h"
#include "app/session/documents.h"

#include <stdio.h>
#include <string.h>

const Course *session_course(Session *session) {
    Error unused;
    if (session->course.count == 0) {
        course_load(&session->course, &unused);
    }
    return &session->course;
}

static void begin_step(Session *session, size_t step) {
    session->step = step;
    session->step_serial++;
    session->attempt = (Attempt){0};
    session->playing = session->continuous = false;
}

void session_take_lesson(Session *session, Lesson *lesson, size_t step, bool shows_solution) {
    lesson_destroy(&session->lesson);
    session->lesson = *lesson;
    *lesson = (Lesson){0};
    session->lesson_stamp = lesson_stamp(&session->lesson);
    if (session->lesson.path) {
        free(session->last_lesson_path);
        session->last_lesson_path = text_copy(session->lesson.path);
    }
    begin_step(session,
               step < session->lesson.steps.count ? step : session->lesson.steps.count - 1);
    session->attempt.shows_solution = shows_solution;
}

void session_go_to_step(Session *session, size_t step) {
    Setup setup = setup_copy(&session->lesson.steps.items[step].setup);
    begin_step(session, step);
    session_show(session, &setup, false);
}

void session_open_lesson(Session *session, Lesson *lesson, size_t step) {
    if (!session_step(session)) {
        setup_destroy(&session->before_lesson);
        session->before_lesson = setup_copy(&session->setup);
        session->has_before_lesson = true;
    }
    if (!session->preferences.has_started) {
        session->preferences.has_started = true;
        preferences_save(&session->preferences);
    }
    session_take_lesson(session, lesson, step, false);
    session_go_to_step(session, session->step);
}

static void open_built_in(Session *session, size_t index, size_t step) {
    Lesson lesson;
    Error unused;
    if (lesson_built_in(&lesson, index, &unused)) {
        session_open_lesson(session, &lesson, step);
    }
}

void session_open_built_in_lesson(Session *session, size_t index) {
    open_built_in(session, index, 0);
}

const Lesson *session_lesson_beside(Session *session, int direction) {
    const Course *course = session_course(session);
    const size_t index = course_index(course, &session->lesson);
    const size_t other = index + (size_t)direction;
    return index < course->count && other < course->count ? &course->items[other] : NULL;
}

void session_turn_page(Session *session, int direction) {
    const size_t step = session->step + (size_t)direction;
    const Lesson *beside = session_lesson_beside(session, direction);
    if (step < session->lesson.steps.count) {
        session_go_to_step(session, step);
    } else if (beside) {
        open_built_in(session, (size_t)(beside - session->course.items),
                      direction > 0 ? 0 : SIZE_MAX);
    }
}

void session_resume_course(Session *session) {
    open_built_in(session, session->bookmark[0] - 1, session->bookmark[1]);
}

void session_close_lesson(Session *session) {
    if (session_step(session) && !session->lesson.path) {
        session->bookmark[0] = 1 + course_index(session_course(session), &session->lesson);
        session->bookmark[1] = session->step;
    }
    lesson_destroy(&session->lesson);
    begin_step(session, 0);
    VIEW_FORGET(&session->setup.view, OPTION_ANSWER);
}

void session_finish_lesson(Session *session) {
    session_close_lesson(session);
    if (session->has_before_lesson) {
        Setup setup = setup_copy(&session->before_lesson);
        session_show(session, &setup, false);
    }
}

bool session_reload_lesson(Session *session) {
    Text warnings = {0};
    Lesson lesson;
    Error error;
    session->lesson_stamp = lesson_stamp(&session->lesson);
    const bool ok = lesson_open(&lesson, session->lesson.path, &warnings, &error);
    if (ok) {
        const uint64_t view = setup_hash(&session_step(session)->setup);
        session_take_lesson(session, &lesson, session->step, session->attempt.shows_solution);
        session_say(session, "Reloaded the lesson");
        // A change of words leaves the picture as the lecturer has it.
        if (setup_hash(&session_step(session)->setup) != view) {
            session_go_to_step(session, session->step);
        }
        lesson_check(&session->lesson, false, &warnings);
        session_warn(session, &warnings);
    } else {
        session_complain(session, &error, true);
    }
    free(warnings.items);
    return ok;
}

static void judge(Session *session, const LessonStep *step) {
    Attempt *attempt = &session->attempt;
    const Pane *pane = &session->plan.panes[0];
    const uint64_t state =
        memory_hash(view_hash(1, &pane->view, VIEW_OPTION_COUNT), &pane->rect, sizeof pane->rect);
    Error error;
    if (state != attempt->judged && !goal_judge(step, pane, &attempt->judgement, &error)) {
        attempt->judgement = (Judgement){.count = 1};
        snprintf(attempt->judgement.outcomes[0].text, sizeof attempt->judgement.outcomes[0].text,
                 "It cannot be judged: %.160s", error.message);
    }
    attempt->judged = state;
}

void session_tend_lesson(Session *session, bool at_rest) {
    if (session->lesson.path && lesson_stamp(&session->lesson) != session->lesson_stamp) {
        session_reload_lesson(session);
    }
    const LessonStep *step = session_step(session);
    // While a model is read, the picture is still the last step's.
    if (!step || session->loader.busy) {
        return;
    }
    const Lesson *lesson = &session->lesson;
    if (step_is_exercise(step)) {
        judge(session, step);
    }
    const bool earned = step_is_exercise(step)
                            ? session->attempt.judgement.met && !session->attempt.shows_solution &&
                                  !session->attempt.was_told
                            : session->step + 1 == lesson->steps.count &&
                                  progress_score(&session->progress, lesson).exercises == 0;
    if (earned && at_rest && !progress_has(&session->progress, lesson, session->step)) {
        progress_tick(&session->progress, lesson, session->step);
    }
}

bool session_awaits_answer(const Session *session) {
    return session_step(session) && step_is_exercise(session_step(session)) &&
           !session->attempt.judgement.met;
}

void session_answer(Session *session, const char *answer) {
    View view = *session_view(session);
    Error error;
    // As a figure writes it, or with spaces round a slash.
    Text plain = {0};
    for (const char *at = answer; *at;) {
        const uint32_t character = text_next_character(&at);
        const bool is_padding = character == ' ' && (plain.count == 0 || strchr("/ ", *at) ||
                                                     plain.items[plain.count - 1] == '/');
        text_add(&plain, is_padding ? "%.0s" : "%.1s", character == 0x2212 ? "-" : at - 1);
    }
    const bool ok = option_parse(&view, OPTION_ANSWER, text_string(&plain), &error);
    free(plain.items);
    if (!ok) {
        error_set(&error, ERROR_USAGE, "'%.60s' is not a number. Type one such as 2, -0.5 or 1/3.",
                  answer);
        session_complain(session, &error, false);
        return;
    }
    session->attempt.was_told = session->attempt.has_seen;
    session->attempt.has_seen = goal_check(&session_step(session)->goal, CHECK_PREDICT) != NULL;
    patch_view(&view, &session_step(session)->goal.after);
    session_set_view(session, &view);
}

void session_toggle_hint(Session *session) {
    session->attempt.shows_hint = !session->attempt.shows_hint;
}

void session_show_solution(Session *session) {
    const LessonStep *step = session_step(session);
    Setup setup = setup_copy(&step->setup);
    goal_solve(&step->goal, &setup.view);
    session->attempt.shows_solution = true;
    session_show(session, &setup, false);
}

void session_clear_ticks(Session *session) {
    progress_clear(&session->progress);
}
