// What the window is showing, and the changes that keys, mouse and panels can ask for. A change
// that describes no picture is refused with a notice, and everything stays as it was. Panels read
// the fields, and change them only through these functions.
#pragma once

#include "app/document/course.h"
#include "app/document/goal_judge.h"
#include "app/document/preferences.h"
#include "app/picture/observer.h"
#include "app/session/frame_log.h"
#include "app/session/history.h"
#include "app/session/watching.h"
#include "app/session/workers.h"
#include "core/view/glide.h"

typedef struct {
    char text[sizeof(Error) + 64];
    bool is_error;
    double seconds_left; // infinite for one that stays until it is dismissed or fixed
} Notice;

// How the open step's exercise stands. It starts zeroed with each step.
typedef struct {
    Judgement judgement;
    uint64_t judged; // the view that it is of
    bool shows_hint;
    bool shows_solution; // so it earns no tick
    bool has_seen;       // the outcome of a prediction
    bool was_told;       // and answered again after that, which earns none either
} Attempt;

struct Session {
    Setup setup;
    View home; // what Reset returns to
    Library library;
    Renderer *renderer;
    History history;
    Lesson lesson; // empty if none is open
    size_t step;
    unsigned step_serial; // changes whenever a step is begun
    Attempt attempt;
    uint64_t lesson_stamp;
    size_t bookmark[2];     // the lesson of the course that was last open, from 1, and its step
    char *last_lesson_path; // of the file that was last opened or added to, or NULL
    Progress progress;
    Setup before_lesson; // if `has_before_lesson`
    bool has_before_lesson;
    Course course; // see session_course()

    Loader loader;
    Setup awaited;          // is shown once the loader has its model
    bool awaits_bare_model; // it comes with no view of its own
    Simplifier simplifier;

    double scale; // of the display
    Rect area;
    Plan plan;   // of the view as it is shown now, part of the way through any glide
    Plan trial;  // scratch
    size_t pane; // whose matrices are on show
    Glide glide;
    Observer observer;
    bool observer_placed, observer_turned; // by the user, so it no longer does that itself
    bool observer_follows;                 // it is on its way to frame the camera anew
    Vec3 framed_eye;                       // what it last framed
    uint64_t framed_kind;

    bool playing;  // the stage timeline, as far as `stage_goal`
    bool stepping; // to a stop that was asked for, and not through to the end
    double stage_goal;

    Watch watch;

    FrameLog frames;
    bool continuous;

    Notice notice;
    Preferences preferences;
};

// Begins afresh with the session's setup, for which there must be a plan.
void session_start(Session *session);
void session_destroy(Session *session);

// Makes a shallow copy of `setup` the session's, if it describes a picture.
bool session_adopt(Session *session, const Setup *setup, Error *error);

// Whether the window arranges a row of tiles in a grid.
bool session_wraps(const Setup *setup, Rect area);

// Advances glides and lays the panes out anew. Returns whether anything is still moving.
bool session_update(Session *session, double seconds, bool dragging);

// The shared view, and the context that the controller needs for it.
const View *session_view(const Session *session);
const ViewContext *session_context(const Session *session);
const Pane *session_pane(const Session *session);
void session_choose_pane(Session *session, size_t pane);

// NULL if no lesson is open.
const LessonStep *session_step(const Session *session);

bool session_set_view(Session *session, const View *view);

// The same for a handle's drag, through which the observer holds still.
void session_drag_to(Session *session, const View *view);

// The same without a glide.
void session_jump_to(Session *session, const View *view);

// The same for a change of lens, which moves the eye if the subject is to keep its size.
void session_set_lens(Session *session, View *view);

// Multiplies the size of the window, and changes nothing else.
void session_zoom(Session *session, double factor);

void session_set_projection(Session *session, Projection projection);
void session_toggle_projection(Session *session);
void session_look_from(Session *session, Vec3 side);
void session_frame_all(Session *session);
void session_reset(Session *session);
void session_retarget(Session *session, Vec3 target);
void session_refit_observer(Session *session);

// The view's own theme, or else the preferred one. Setting it changes the preference.
ThemeChoice session_theme(const Session *session);
void session_set_theme(Session *session, ThemeChoice theme);
void session_set_text_size(Session *session, double size);

void session_set_layout(Session *session, Layout layout);

// Takes over `comparison`, whether or not it is accepted.
bool session_compare(Session *session, Comparison *comparison, bool wiping);

// At once, or by playing the timeline up to there.
void session_set_stage(Session *session, double position);
void session_seek_stage(Session *session, double position, bool stepping);
void session_leave_stages(Session *session);

// Whether to draw without pause. Either way the frame times start afresh.
void session_set_continuous(Session *session, bool continuous);

// In picking.c. A click marks a point, or `selects` its object. `object` may be NONE.
void session_pick(Session *session, Point at, bool selects);
void session_pick_target(Session *session, Point at);
void session_select(Session *session, int object);
void session_check_point(Session *session);

void session_say(Session *session, const char *format, ...) PRINTF_LIKE(2);
void session_dismiss_notice(Session *session);

// An error that `stays` is also written to standard error.
void session_complain(Session *session, const Error *error, bool stays);

// Shows the first line, if there is one.
void session_warn(Session *session, const Text *warnings);
