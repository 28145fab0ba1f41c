// Finding what is wrong with a lesson before a student does.
#pragma once

#include "app/document/lesson.h"

// Appends a line for each step that describes no picture, and for each exercise that cannot be
// judged, starts solved, or is not solved by its model answer. Steps that show a model are passed
// over unless it `reads_models`, which may be slow.
void lesson_check(const Lesson *lesson, bool reads_models, Text *warnings);
