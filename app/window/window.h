// The window's loop. It sleeps until something happens, and draws only what would look different.
#pragma once

#include "app/panels/panels.h"
#include "app/picture/composer.h"
#include "app/window/input.h"

typedef struct {
    View view;
    double changed_at;
} LastChange;

typedef struct {
    Display display;
    Session session;
    Composer composer;
    Panels panels;
    Input input;

    const char *shader_folder;
    uint64_t shader_stamp;
    bool shader_failed;

    double time;
    double sleep; // the longest that the loop may wait for an event
    bool moving, working, profiled;
    uint64_t setup_seen; // its hash, which has stood since `setup_changed_at`
    double setup_changed_at;
    uint64_t setup_timed; // the one whose tiles have been drawn `timings` times for their costs
    int timings;
    LastChange camera_change, observer_change;
    uint64_t drawn; // fingerprint of the overlay and panels on the screen
    double presented_at;
    bool is_deferred; // the last frame came too soon to be drawn
    Point saved_size; // of the pictures of the view that was opened, in pixels; or 0
    bool saved_size_is_bare;
    Text title;

    const char *controls_path; // gets the name and place of each control, for tests
    uint64_t controls_listed;
} App;

// Sizes the window so that its pictures have the saved size, if there is one.
void window_fit_saved_size(App *app);

// Shows the progress of the session's loader until it is done, or the window is closed.
bool window_await_model(App *app, const char *path, Error *error);

// Shows the session, which must have its setup, until the window is closed.
bool window_run(App *app, Error *error);
