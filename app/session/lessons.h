// Going through a lesson and the course, and working an exercise.
#pragma once

#include "app/session/session.h"

// The built-in lessons, read when first asked for.
const Course *session_course(Session *session);

// These two take over `lesson`. The first is for a window that already shows the step's view.
void session_take_lesson(Session *session, Lesson *lesson, size_t step, bool shows_solution);
void session_open_lesson(Session *session, Lesson *lesson, size_t step);
void session_open_built_in_lesson(Session *session, size_t index);

// At the bookmark, which there must be.
void session_resume_course(Session *session);

void session_go_to_step(Session *session, size_t step);

// A step on or back, into the next lesson of the course or the one before if need be.
void session_turn_page(Session *session, int direction);

// The lesson of the course that lies this way from the open one, or NULL.
const Lesson *session_lesson_beside(Session *session, int direction);

// Closing leaves the lesson's picture to go on with. Finishing returns to the one before it.
void session_close_lesson(Session *session);
void session_finish_lesson(Session *session);

// Reads the open lesson's file again. If that fails it says so, and the lesson stays as it was.
bool session_reload_lesson(Session *session);

// Reloads a lesson whose file has changed, and judges the exercise. Ticks are given only at rest.
void session_tend_lesson(Session *session, bool at_rest);

// Whether an exercise is open and not solved, so that what would give it away must be hidden.
bool session_awaits_answer(const Session *session);

// `answer` is as it was typed.
void session_answer(Session *session, const char *answer);
void session_toggle_hint(Session *session);
void session_show_solution(Session *session);
void session_clear_ticks(Session *session);
