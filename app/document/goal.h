// What an exercise asks for, as a lesson file gives it. goal_judge.h says whether it is met.
#pragma once

#include "app/document/saved_view.h"

typedef enum {
    CHECK_VALUE,    // a value of the report is as given
    CHECK_KEEPS,    // or as it was when the step began
    CHECK_MATCH,    // the picture is that of another view
    CHECK_INSIDE,   // an object is in the volume
    CHECK_RESOLVES, // the depth buffer tells two surfaces apart

    // These ask a question, which the view's --answer answers.
    CHECK_PREDICT,
    CHECK_ENTRY,
    CHECK_CHOICES,
    CHECK_KIND_COUNT
} CheckKind;

typedef enum { TOUCH_NEAR, TOUCH_FAR, TOUCH_SIDES, TOUCH_COUNT } Touch;

// The strings and JSON values belong to the lesson's document.
typedef struct {
    CheckKind kind;
    bool is_quiet;     // it says nothing while it holds
    const char *name;  // a path into the report, an object, or a matrix
    const char *over;  // a second path, by whose value the first is divided; or NULL
    const char *label; // what the value is called; or NULL
    const json_t *is;  // or NULL for a range
    double from, to, within;
    bool touches[TOUCH_COUNT];
    double gap, at;
    int row, column; // from 0
    const json_t *choices;
    double right;
} Check;

enum { MOST_CHECKS = 6, MOST_CHOICES = 6 };

// Starts zeroed, which is no goal.
typedef struct {
    Check checks[MOST_CHECKS];
    size_t count;
    const char *id, *hint, *why; // the first and last may be NULL
    ViewPatch match, solution;
    ViewPatch after; // what happens once the question has been answered
} Goal;

// A goal owns nothing, since its patches have no model and no comparison.
bool goal_read(Goal *goal, json_t *object, const Source *source, Error *error);

// NULL if it has none of the kind, or no question.
const Check *goal_check(const Goal *goal, CheckKind kind);
const Check *goal_question(const Goal *goal);

void patch_view(View *view, const ViewPatch *patch);

// Lays the model answer over the view, and what follows from it.
void goal_solve(const Goal *goal, View *view);

// Appends the model answer in words.
void goal_describe_solution(const Goal *goal, Text *text);
