// The window's recent frames, for the profile page and for --trace.
#pragma once

#include "core/profile/samples.h"

enum { MOST_TRACED = 50000, FRAMES_SHOWN = 120 };

// Starts zeroed.
typedef struct {
    Samples samples;
    bool keeps_all; // up to a limit, for a trace
    size_t shown;
    double last_end;
} FrameLog;

// A Renderer.on_profile for a FrameLog.
void frame_log_add(void *listener, const FrameProfile *profile);

// The latest frames, at most FRAMES_SHOWN. Returns how many.
size_t frame_log_recent(const FrameLog *log, const Sample **first);

void frame_log_restart(FrameLog *log);
