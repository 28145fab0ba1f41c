// What pressing, dragging and clicking do in the pictures.
#pragma once

#include "app/panels/context.h"
#include "app/window/events.h"
#include "app/window/navigation.h"

typedef enum {
    DRAG_NONE,
    DRAG_VIEW,
    DRAG_HANDLE,
    DRAG_DIVIDER,
    DRAG_WIPE,
    DRAG_CORNER,
    DRAG_GRIP
} DragKind;

typedef struct {
    Point at;
    bool buttons[3];

    DragKind drag;
    int drag_button;
    Point pressed_at;
    bool has_moved; // too far for a click
    bool on_observer;
    View start; // the view at the press
    Move move;
    Handles handles;
    HandleId handle;
    bool dividers[2];
    int corner; // of the 2D map
    SectionFrame section;
    GripId grip;
    size_t gripped_pane;

    // A click waits to see whether it is the first of two.
    bool has_click;
    Point clicked_at;
    double click_time;
} Mouse;

// A press that the panels want is not passed.
void mouse_press(Mouse *mouse, const PanelContext *context, const Event *event);
void mouse_release(Mouse *mouse, const PanelContext *context, const Event *event);
void mouse_move(Mouse *mouse, Session *session, Point to);

// Takes back a drag of the view that is under way.
void mouse_cancel(Mouse *mouse, Session *session);

// Acts on a click that has waited until `time`. Returns the seconds that one must still wait.
double mouse_finish_click(Mouse *mouse, const PanelContext *context, double time);

// What the pictures light up. `is_free` unless the pointer is over a panel.
Pointing mouse_pointing(const Mouse *mouse, const Session *session, bool is_free);
