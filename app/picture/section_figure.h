// The flat side view of a camera: two posts, their rays, and the similar triangles.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"
#include "core/view/section.h"

// What can be dragged along the line of sight.
typedef enum { GRIP_FIRST_POST, GRIP_SECOND_POST, GRIP_PLANE, GRIP_COUNT } GripId;

typedef struct {
    Section section;
    Point origin; // where the eye is drawn before any dolly zoom, in the frame
    Point unit;   // pixels to a unit of distance, and of height
    double end;   // the greatest distance on show, from `origin`
} SectionFrame;

// It depends on no display's scale, so that `matrices` can say where the window has the grips.
SectionFrame section_frame(const Pane *pane, Rect rect);

Point section_grip(const SectionFrame *frame, GripId grip);
const char *section_grip_name(GripId grip);

// Anywhere along a post counts. GRIP_COUNT if none is within `reach`.
GripId section_grip_at(const SectionFrame *frame, Point at, double reach);

// Edits `view`, for which the frame was made, so that the grip goes to this column of pixels.
void section_drag(const SectionFrame *frame, GripId grip, double x, View *view);

typedef struct {
    const SectionFrame *held; // keeps its scale through a drag; may be NULL
    bool has_grips;
    GripId lit;
} SectionStyle;

// Into the labels' rectangle.
void section_draw(Labels *labels, const Pane *pane, const SectionStyle *style);

// The same posts in the camera's own picture.
void section_draw_posts(Labels *labels, const Pane *pane);
