// Moving the camera or the observer with the mouse.
#pragma once

#include "app/session/session.h"

typedef enum { MOVE_ORBIT, MOVE_PAN, MOVE_LOOK, MOVE_DOLLY } Move;

void navigate_drag(Session *session, bool on_observer, Move move, Point pixels);

// Goes toward what is at the pointer, or with `zooms` changes the lens alone.
void navigate_scroll(Session *session, Point at, double clicks, bool zooms);

// Looks from the positive end of a world axis, or from the other if it already does.
void navigate_to_axis(Session *session, bool on_observer, int axis);
