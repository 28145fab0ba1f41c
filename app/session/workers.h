// Slow work that runs beside the window: reading a model, and building its levels of detail.
#pragma once

#include "app/document/library.h"
#include "core/base/os.h"

// Both start zeroed, which is idle, and must not move while they are busy.
typedef struct {
    bool busy;
    Thread *thread;
    atomic_bool done;
    ImportProgress progress;
    char *path;
    bool ok;
    Scene scene;
    Error error;
} Loader;

void loader_start(Loader *loader, const char *path);

// Waits for the work and leaves the loader idle. On success the caller owns the scene.
bool loader_finish(Loader *loader, Scene *scene, Error *error);
void loader_cancel(Loader *loader);

typedef struct {
    OpenScene *source; // NULL when idle; its meshes are only read until the work is finished
    Thread *thread;
    atomic_bool done, cancel;
    _Atomic float fraction;
    Simplified *results;
} Simplifier;

void simplifier_start(Simplifier *simplifier, OpenScene *source);

// With `keep`, waits and gives the levels to the scene, which then needs uploading again.
void simplifier_stop(Simplifier *simplifier, const Gpu *gpu, bool keep);
