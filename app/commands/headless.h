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
    bool hides_mistake;
    Frame frame;
} Headless;

// Too large for the stack. It needs headless_close() even if nothing else is called.
Headless *headless_new(Effort effort);

// Reads the scene while the device starts.
bool headless_open(Headless *run, Args *args, Error *error);
bool headless_open_device(Headless *run, const Args *args, Error *error);

// Makes `run->frame` from `run->plan`.
bool headless_compose(Headless *run, const Setup *setup, Error *error);

// Returns `ok`, unless the validation layer has reported something.
bool headless_close(Headless *run, bool ok, Error *error);
