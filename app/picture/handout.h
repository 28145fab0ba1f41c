// A lesson as one HTML page that needs no other file: its text, figures and matrices.
#pragma once

#include "app/document/lesson.h"
#include "app/picture/composer.h"

typedef struct {
    Library *library;
    Renderer *renderer;
    Composer *composer;
    ThemeChoice theme;
    Point size; // of each figure
    bool has_solutions;
} HandoutDesc;

// The usual size, at which labels are about as large as the page's text.
#define HANDOUT_SIZE ((Point){1500, 840})

bool handout_write(const char *path, const Lesson *lesson, const HandoutDesc *desc, Error *error);
