// Hands queued events to the panels, the mouse and the keyboard.
#pragma once

#include "app/ui/ui.h"
#include "app/window/display.h"
#include "app/window/keyboard.h"
#include "app/window/mouse.h"

typedef struct {
    Mouse mouse;
    Keyboard keyboard;
} Input;

// Takes as many events as the panels can see in one frame; the rest wait for the next. Returns what
// the panels are to see, but for the size and the time.
UiInput input_take(Input *input, Display *display, const PanelContext *context);
