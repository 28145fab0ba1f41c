// What the window is showing, and the changes that keys, mouse and panels can ask for. A change
// that describes no picture is refused with a notice, and everything stays as it was.
#pragma once

#include "app/picture/observer.h"
#include "core/view/glide.h"
#include "core/view/notation.h"

typedef struct {
    char text[sizeof(Error) + 64];
    bool is_error;
    double seconds_left; // infinite for one that stays until it is dismissed or mended
} Notice;

typedef struct {
    Setup setup;
    View home; // what Reset returns to
    Library library;
    Pipelines *pipelines;

    Rect area;
    Plan plan;   // of the view as it is shown now, part of the way through any glide
    Plan trial;  // scratch
    size_t pane; // whose matrices are on show
    Glide glide;
    Observer observer;
    bool observer_placed, observer_turned; // by the user, so it no longer does that itself

    Notation notation;
    Notice notice;
    bool help_open;
    bool wants_copy; // of the matrices, in the language that their panel shows
} Session;

// `setup`, `library`, `pipelines`, `area` and a first `plan` are already filled in.
void session_start(Session *session);

// Advances glides and lays the panes out anew. Returns whether anything is still moving.
bool session_update(Session *session, double seconds, bool dragging);

// The shared view, and the context that the controller needs for it.
const View *session_view(const Session *session);
const ViewContext *session_context(const Session *session);
const Pane *session_pane(const Session *session);

bool session_set_view(Session *session, const View *view);

// The same for a change of lens, which moves the eye if the subject is to keep its size.
void session_set_lens(Session *session, View *view);

void session_set_projection(Session *session, Projection projection);
void session_toggle_projection(Session *session);
void session_look_from(Session *session, Vec3 side);
void session_frame_all(Session *session);
void session_reset(Session *session);

void session_set_layout(Session *session, Layout layout);

// Takes over `comparison`, whether or not it is accepted.
bool session_compare(Session *session, Comparison *comparison);

void session_choose_scene(Session *session, const char *name);
void session_open_model(Session *session, const char *path);

void session_say(Session *session, const char *format, ...) PRINTF_LIKE(2);

// An error that `stays` is also written to standard error.
void session_complain(Session *session, const Error *error, bool stays);
