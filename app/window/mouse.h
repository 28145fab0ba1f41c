// Dragging and scrolling in the pictures.
#pragma once

#include "app/session/session.h"
#include "app/window/events.h"

typedef enum {
    DRAG_NONE,
    DRAG_ORBIT,
    DRAG_PAN,
    DRAG_LOOK,
    DRAG_DOLLY,
    DRAG_WIPE,
    DRAG_CORNER
} DragKind;

typedef struct {
    Point at;
    bool buttons[3];
    DragKind drag;
    int drag_button;
    bool on_observer;
    int corner;       // of the 2D map
    double travelled; // since the press, in pixels at scale 1
} Mouse;

// `scale` is that of the display. A press or a turn of the wheel that the panels want is not
// passed.
void mouse_press(Mouse *mouse, Session *session, const Event *event, double scale);
void mouse_release(Mouse *mouse, Session *session, int button, bool selects);
void mouse_move(Mouse *mouse, Session *session, Point to, double scale);
void mouse_scroll(const Mouse *mouse, Session *session, double clicks, bool zoom);
