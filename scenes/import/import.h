// Model files. A model keeps its own coordinates and units.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

#include <stdatomic.h>

// The scene has y up, until scene_set_up. On
// failure the scene is left empty. This reads in the calling process, which a damaged file can
// crash, and only one thread may be in it at a time.
bool scene_import(Scene *scene, const char *path, Error *error);

// Shared between the thread that imports and one that watches. Starts zeroed.
typedef struct {
    _Atomic float fraction;      // rises from 0 to 1
    _Atomic(const char *) stage; // a word or two that lasts for ever; NULL before the start
    atomic_bool cancel;          // set it to end the import, which then fails
} ImportProgress;

// As scene_import, but a child process reads the file, so whatever goes wrong ends in an error.
// Any thread may call it. `progress` may be NULL. The child is this same program, whose main()
// must call import_serve.
bool scene_import_isolated(Scene *scene, const char *path, ImportProgress *progress, Error *error);

// The same, for a file that need hold no mesh. Fills only `cameras` and `warnings`, and fails if
// there is no camera.
bool scene_import_cameras(Scene *scene, const char *path, ImportProgress *progress, Error *error);

// What the child may use for the smallest file. A larger one earns more.
typedef struct {
    double seconds;
    double bytes;
} ImportBudget;

// scene_import_isolated, with another budget than the usual.
bool scene_import_within(Scene *scene, const char *path, ImportProgress *progress,
                         ImportBudget budget, Error *error);

// The child is started with this argument, followed by the path.
#define IMPORT_ARGUMENT "--internal-read-model"

// If these are a child's arguments, does its work and ends the process. Otherwise returns.
void import_serve(int argc, char *const *argv);
