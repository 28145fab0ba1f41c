// Adding a step to a lesson file, which is made if it is not there.
#pragma once

#include "app/document/lesson.h"

typedef struct {
    const char *text, *to_try;
    const char *controls; // names, between spaces or commas
    const Setup *setup;
} NewStep;

// `index` is where the step goes, and becomes the last place if it is beyond that. The file is left
// alone unless it was a lesson, and would still be one.
bool lesson_add_step(const char *path, const NewStep *step, size_t *index, Error *error);
