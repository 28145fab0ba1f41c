// Eased changes. The view jumps to where it is going; a glide is what is still missing from it.
#pragma once

#include "core/view/view_camera.h"

typedef struct {
    double flatness; // 0 in perspective, 1 when parallel
    double turn;     // falls from 1 to 0
    double orbit[2], roll;
} Glide;

// A glide with nothing left to do.
Glide glide_settled(const View *view);

// Begins to turn from the axes that were shown to those of `view`.
void glide_turn_from(Glide *glide, Axes shown, const View *view, const ViewContext *context);

// Returns whether there was anything to do.
bool glide_advance(Glide *glide, const View *view, double seconds);

// The view to draw now.
View glide_view(const Glide *glide, const View *view, const ViewContext *context);
