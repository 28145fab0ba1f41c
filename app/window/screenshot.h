// Saving the window's last frame.
#pragma once

#include "app/window/session.h"
#include "core/render/renderer.h"

// Writes frusta-001.png, or the next number that is free, and says so in the window.
void screenshot_save(Renderer *renderer, Session *session);
