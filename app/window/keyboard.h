// The keys: commands, and flight while a key is held.
#pragma once

#include "app/panels/context.h"
#include "app/window/events.h"

enum { FLIGHT_KEY_COUNT = 12 };

typedef struct {
    bool held[FLIGHT_KEY_COUNT];
    double held_for[FLIGHT_KEY_COUNT];
    bool shift[2], control[2];

} Keyboard;

// While `typing` into a panel, only releases and the keys that no text uses count. Returns whether
// the key ran an action.
bool keyboard_event(Keyboard *keyboard, const PanelContext *context, const Event *event,
                    bool typing);

// Flies for this long with the keys that are held.
void keyboard_fly(Keyboard *keyboard, Session *session, double seconds);

bool keyboard_is_flying(const Keyboard *keyboard);
bool keyboard_control_held(const Keyboard *keyboard);

// The key that a US keyboard has for the event's letter, or else the event's own.
int keyboard_printed_key(const Event *event);
