// What the window remembers between runs. Losing it costs little, so nothing here is fatal.
#pragma once

#include "core/view/view.h"

#include <jansson.h>

enum { MOST_RECENT_FILES = 8 };

typedef struct {
    ThemeChoice theme;
    double text_size;                // times the display's own scale
    bool has_started;                // a lesson has been opened, so "Start here" has done its job
    char *recent[MOST_RECENT_FILES]; // absolute paths, the latest first; NULL after the last
} Preferences;

#define SMALLEST_TEXT 0.6
#define LARGEST_TEXT 3.0

// Whatever is missing or damaged has its default.
Preferences preferences_load(void);

// A failure is a warning on standard error.
void preferences_save(const Preferences *preferences);

void preferences_add_recent(Preferences *preferences, const char *path);
void preferences_destroy(Preferences *preferences);

// Any file of the configuration folder. Damage and failure are warnings on standard error. The
// caller releases what is read, which may be NULL, and the document to write is taken over.
json_t *config_read(const char *name);
void config_write(const char *name, json_t *document);
