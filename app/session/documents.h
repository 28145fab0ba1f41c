// Changing the whole of what a session shows, and saving it: scenes, models, views and lessons.
#pragma once

#include "app/session/session.h"

// Where the setup is silent, the window adds an observer and levels of detail.
void take_window_defaults(Setup *setup);

// Takes over `setup`. If its model must be read first, the old picture stays until that is done.
void session_show(Session *session, Setup *setup, bool read_again);

// Finishes background work that is done, starts what is needed, and closes scenes that no longer
// are. Returns whether any work goes on.
bool session_tend_work(Session *session);

void session_choose_scene(Session *session, const char *name);

// A model, a saved view, a PNG that carries one, or a lesson.
void session_open_file(Session *session, const char *path);

// Takes over `lesson`.
void session_open_lesson(Session *session, Lesson *lesson);
void session_go_to_step(Session *session, size_t step);
void session_close_lesson(Session *session);

// -1 undoes and 1 redoes.
void session_step_history(Session *session, int direction);

// The setup that gives exactly the pictures on the screen. The caller destroys it.
Setup session_snapshot(const Session *session);

// Each writes STEM-001 or the next free number in the current folder, and says so.
bool session_save_view(Session *session, const char *stem);
void session_export_camera(Session *session);
void session_save_screenshot(Session *session);

void session_command_line(const Session *session, Text *text);
