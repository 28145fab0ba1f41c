// What every command with a view does first: open the scene, and check what was typed against it.
#pragma once

#include "app/commands/args.h"
#include "app/document/plan.h"
#include "core/gpu/device.h"

// The checks that need no scene. open_plan() makes them too.
bool open_view(Args *args, Error *error);

// Plans an image of --size, warns of anything that was left out or has no effect, and writes
// --save-view and --export-camera.
bool open_plan(Args *args, Library *library, Plan *plan, Error *error);

GpuDesc gpu_desc_from_args(const Args *args);
