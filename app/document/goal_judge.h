// Whether a view meets an exercise's goal. It goes by the outcome, and needs no device.
#pragma once

#include "app/document/lesson.h"
#include "app/document/plan.h"

typedef struct {
    bool met;
    char text[192]; // how it stands; empty where there is nothing to say yet
} Outcome;

typedef struct {
    bool met;
    Outcome outcomes[MOST_CHECKS];
    size_t count;
} Judgement;

// Fails if the goal names a value, an object or a matrix that even the step's own view lacks.
bool goal_judge(const LessonStep *step, const Pane *pane, Judgement *judgement, Error *error);
