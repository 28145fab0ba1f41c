// The second camera, which looks at the first from outside.
#pragma once

#include "app/document/plan.h"

// An ordinary view, given by orbit, target and distance, so the same controller moves it.
typedef struct {
    View view;
    ViewContext context;
    double anchor; // the camera's azimuth at the start, along which a morph lays out its stages
} Observer;

// What an observer looks at, and in which rectangle.
typedef struct {
    const Pane *panes;
    size_t count;
    Rect rect;
    bool morphs; // the one pane's stage is shown in place of the world
} Observed;

Observed plan_observed(const Plan *plan);

// Stands where --observer says, or else where the figure is plainest, and fits.
Observer observer_start(const Observed *observed);

// The same, or exactly where the setup says that it stood.
Observer observer_of(const Observed *observed, const Setup *setup);
ObserverPlace observer_place(const Observer *observer);

// Keeps the direction, and finds the place from which every volume and the scene are just in view.
// `amount` is how far to go toward it, up to 1. Returns whether any way is left.
bool observer_fit(Observer *observer, const Observed *observed, double amount);

// Seen along its axis a volume shows no depth, so this swings the observer `amount` of the way out
// of line with the camera. Returns whether any way is left.
bool observer_step_aside(Observer *observer, const Observed *observed, double amount);

Camera observer_camera(const Observer *observer);
Morph observer_morph(const Observer *observer, const Pane *pane);
