// Everything that a command needs to draw without a window.
#pragma once

#include "app/commands/opening.h"
#include "app/picture/composer.h"

typedef struct {
    Library library;
    Plan plan;
    Gpu gpu;
    Renderer renderer;
    Composer composer;
    Observer observer;
    bool observer_follows; // from frame to frame, in place of starting anew
    Frame frame;
} Studio;

// Too large for the stack. It needs studio_close() even if nothing else is called.
Studio *studio_new(Effort effort);

// Reads the scene while the device starts.
bool studio_open(Studio *studio, Args *args, Error *error);
bool studio_open_device(Studio *studio, const Args *args, Error *error);

// Of text and lines: as given, or growing with the image beyond 1280x720.
double figure_scale(const Setup *setup);

// Makes `studio->frame` from `studio->plan`.
bool studio_compose(Studio *studio, const Setup *setup, Error *error);

// Returns `ok`, unless the validation layer has reported something.
bool studio_close(Studio *studio, bool ok, Error *error);
