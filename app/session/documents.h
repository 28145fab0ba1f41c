// Changing the whole of what a session shows, and saving it: scenes, models and views.
#pragma once

#include "app/document/lesson_write.h"
#include "app/picture/composer.h"
#include "app/session/session.h"

// Finishes background work that is done, starts what is needed, and closes scenes that no longer
// are. Returns whether any work goes on.
bool session_tend_work(Session *session);

void session_choose_scene(Session *session, const char *name);

// A model, a saved view, a PNG that carries one, or a lesson.
void session_open_file(Session *session, const char *path);
void session_note_recent(Session *session, const char *path);

// Takes over `setup`. If its model must be read first, the old picture stays until that is done.
void session_show(Session *session, Setup *setup, bool read_again);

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

// Adds the view to a lesson file, after the open step if that lesson is open, and says so. The
// step's own setup is not read.
bool session_add_step(Session *session, const char *path, NewStep step);

// Of the open lesson, to the next free name.
void session_export_handout(Session *session, Composer *composer);

void session_command_line(const Session *session, Text *text);
