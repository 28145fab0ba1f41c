// A lesson: a few steps, each a saved view with something to read and something to try.
#pragma once

#include "app/document/goal.h"
#include "app/document/pane_report.h"

typedef struct {
    const char *text, *to_try;
    ARRAY(const char *) controls; // view options, or the names of larger widgets
    const json_t *colors;         // of words in the text; may be NULL
    MatrixChoice matrices;
    Setup setup;
    Goal goal;
    View wanted; // if the goal has a picture to match
} LessonStep;

// Starts zeroed. The strings belong to `document`.
typedef struct {
    json_t *document;
    char name[64];   // of a built-in lesson, or empty
    char number[24]; // its place in the course, such as 2.3, if course_load() read it
    const char *title, *summary, *chapter;
    ARRAY(LessonStep) steps;
    char *path;          // absolute; NULL for a built-in lesson
    ARRAY(char *) files; // the saved views that it names
} Lesson;

size_t lesson_count(void);
bool lesson_built_in(Lesson *lesson, size_t index, Error *error);

// A built-in lesson by name, or a file by path. On failure the lesson is left empty.
bool lesson_open(Lesson *lesson, const char *name, Text *warnings, Error *error);

// Takes over the document, which may be NULL after a failure.
bool lesson_from_json(Lesson *lesson, json_t *document, const Source *source, Error *error);
void lesson_destroy(Lesson *lesson);

// Changes when one of its files does.
uint64_t lesson_stamp(const Lesson *lesson);

static inline bool step_is_exercise(const LessonStep *step) {
    return step->goal.count > 0;
}

// The view whose picture is to be matched, or NULL. `step` may be NULL too.
static inline const View *step_wanted(const LessonStep *step) {
    return step && goal_check(&step->goal, CHECK_MATCH) ? &step->wanted : NULL;
}

// The colours that a step may give to words, in the order of theme_named_color().
enum { NAMED_COLOR_COUNT = 8 };

// That of the word, without the punctuation round it, or NONE.
int step_word_color(const LessonStep *step, const char *word);

// The widgets that a step may name beside view options.
typedef enum {
    WIDGET_TIMELINE,
    WIDGET_TRACE,
    WIDGET_CLIPPER,
    WIDGET_DEPTH_PLOT,
    WIDGET_FRAME_GRAPH,
    WIDGET_WRONG_RIGHT,
    WIDGET_PERSPECTIVE_SWITCH,
    WIDGET_STACK,
    WIDGET_COUNT
} Widget;

// WIDGET_COUNT if there is none of that name.
Widget widget_find(const char *name);
