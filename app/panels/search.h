// Finding options, scenes, lessons and actions by what was typed.
#pragma once

#include "app/panels/context.h"

typedef enum {
    FOUND_SETTING,
    FOUND_ACTION,
    FOUND_OPTION,
    FOUND_LESSON,
    FOUND_COMPARISON
} FoundKind;

typedef struct {
    FoundKind kind;
    size_t index;      // of the action, the option, the lesson or the ready set
    const char *value; // that a setting gives its option; it may point into the query
    char name[96];
    const char *note;
    int rank; // lower is better
} Found;

typedef ARRAY(Found) FoundList;

// The best first. "fov 60" finds that setting. The caller frees the items.
FoundList search_find(Session *session, const char *query);
