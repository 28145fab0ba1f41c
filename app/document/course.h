// The built-in lessons in their chapters, and the ticks that a student has earned.
#pragma once

#include "app/document/lesson.h"

typedef ARRAY(Lesson) Course;

// Numbers the lessons. The course needs course_destroy() either way.
bool course_load(Course *course, Error *error);
void course_destroy(Course *course);

// The lesson's place, or the course's length for a lesson from a file.
size_t course_index(const Course *course, const Lesson *lesson);

// Starts zeroed.
typedef struct {
    json_t *done; // an object, whose keys are the ticks
} Progress;

// From progress.json in the configuration folder. If that is damaged there are no ticks.
void progress_load(Progress *progress);
void progress_destroy(Progress *progress);

// An exercise has its tick once it is solved. A lesson without any has one for its last step.
bool progress_has(const Progress *progress, const Lesson *lesson, size_t step);

// These two write the file. A tick keeps those that another window has added meanwhile.
void progress_tick(Progress *progress, const Lesson *lesson, size_t step);
void progress_clear(Progress *progress);

typedef struct {
    size_t solved, exercises;
    bool is_complete;
} Score;

Score progress_score(const Progress *progress, const Lesson *lesson);
