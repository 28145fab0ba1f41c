// Changing the whole of what a session shows, and saving it: scenes, models, views and lessons.
#pragma once

#include "app/picture/composer.h"
#include "app/session/session.h"

// Where the setup is silent, the window adds an observer and levels of detail.
void take_window_defaults(Setup *setup);

// Finishes background work that is done, starts what is needed, and closes scenes that no longer
// are. Returns whether any work goes on.
bool session_tend_work(Session *session);

void session_choose_scene(Session *session, const char *name);

// A model, a saved view, a PNG that carries one, or a lesson.
void session_open_file(Session *session, const char *path);
void session_note_recent(Session *session, const char *path);

void session_open_built_in_lesson(Session *session, size_t index);

// The built-in lessons, read when first asked for.
const Lessons *session_course(Session *session);
void session_go_to_step(Session *session, size_t step);
// Closing leaves the lesson's picture to go on with. Finishing returns to the one before it.
void session_close_lesson(Session *session);
void session_finish_lesson(Session *session);

// Makes what is shown now a state that undo returns to.
void session_mark_undo_step(Session *session);

// -1 undoes and 1 redoes.
void session_step_history(Session *session, int direction);

// Each writes STEM-001 or the next free number in the current folder, and says so.
bool session_save_view(Session *session, const char *stem);
void session_export_camera(Session *session);
void session_save_screenshot(Session *session);

// STEM-001 or the next number that is free in the current folder.
void free_file_name(char name[64], const char *stem, const char *extension);

typedef struct {
    Point size;
    bool transparent;
    HiddenEdges hidden;
} ExportStyle;

// Writes the pictures without panels or handles, as a PNG or an SVG by the path's ending, and says
// so. It replaces no file.
bool session_export(Session *session, Composer *composer, const char *path,
                    const ExportStyle *style);

void session_command_line(const Session *session, Text *text);
