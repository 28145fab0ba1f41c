// A lesson: a few steps, each a saved view with something to read and something to try.
#pragma once

#include "app/document/saved_view.h"

typedef struct {
    const char *text, *to_try;
    ARRAY(const char *) controls; // view options, or the names of larger widgets
    Setup setup;
} LessonStep;

// Starts zeroed. The strings belong to `document`.
typedef struct {
    json_t *document;
    char name[64];
    const char *title, *summary;
    ARRAY(LessonStep) steps;
} Lesson;

size_t lesson_count(void);
bool lesson_built_in(Lesson *lesson, size_t index, Error *error);

// A built-in lesson by name, or a file by path. On failure the lesson is left empty.
bool lesson_open(Lesson *lesson, const char *name, Text *warnings, Error *error);
void lesson_destroy(Lesson *lesson);

// The widgets that a step may name beside view options.
typedef enum {
    WIDGET_TIMELINE,
    WIDGET_TRACE,
    WIDGET_CLIPPER,
    WIDGET_DEPTH_PLOT,
    WIDGET_FRAME_GRAPH,
    WIDGET_WRONG_RIGHT,
    WIDGET_PERSPECTIVE_SWITCH,
    WIDGET_COUNT
} Widget;

// WIDGET_COUNT if there is none of that name.
Widget widget_find(const char *name);
