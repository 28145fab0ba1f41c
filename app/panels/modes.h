// Going from one of the window's modes to another.
#pragma once

#include "app/panels/context.h"

const char *mode_name(Mode mode);

// The one that has the controls for what is on show.
Mode mode_for(const Session *session);

// Compare starts a comparison if there is none, and Explore goes back to one plain camera.
void mode_enter(const PanelContext *context, Mode mode);

// Full screen with large text, and with no panels unless a lesson needs them.
void mode_present(PanelState *state, Session *session, bool presenting);
