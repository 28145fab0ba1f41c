#include "app/session/frame_log.h"

// A frame that began this long after the last one ended followed a rest, not a frame.
static const double LONGEST_PAUSE = 0.1;

void frame_log_add(void *listener, const FrameProfile *profile) {
    FrameLog *log = listener;
    Samples *samples = &log->samples;
    if (samples->count == (log->keeps_all ? MOST_TRACED : 2 * FRAMES_SHOWN)) {
        samples_drop_older_half(samples);
    }
    const bool follows = profile->began - profile->update_ms / 1000 - log->last_end < LONGEST_PAUSE;
    ARRAY_PUSH(*samples, sample_of(profile, follows ? log->last_end : NAN));
    log->last_end = profile->ended;
    log->shown += log->shown < FRAMES_SHOWN;
}

size_t frame_log_recent(const FrameLog *log, const Sample **first) {
    *first = log->shown ? &log->samples.items[log->samples.count - log->shown] : NULL;
    return log->shown;
}

void frame_log_restart(FrameLog *log) {
    log->shown = 0;
}
