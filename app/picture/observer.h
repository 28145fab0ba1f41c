// The second camera, which looks at the first from outside.
#pragma once

#include "app/setup/plan.h"

// An ordinary view, given by orbit, target and distance, so the same controller moves it.
typedef struct {
    View view;
    ViewContext context;
} Observer;

// Stands `angles` round from behind the plan's first camera and above the ground, and fits.
Observer observer_start(const Plan *plan, const double angles[2]);

// Keeps the direction, and finds the place from which every volume and the scene are just in view.
// `amount` is how far to go toward it, up to 1. Returns whether any way is left.
bool observer_fit(Observer *observer, const Plan *plan, double amount);

// Seen along its axis a volume shows no depth, so this swings the observer `amount` of the way out
// of line with the camera. Returns whether any way is left.
bool observer_step_aside(Observer *observer, const Plan *plan, double amount);

Camera observer_camera(const Observer *observer);
