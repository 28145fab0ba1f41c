// Setups as JSON, in a file of their own or inside a PNG, and as a command line.
#pragma once

#include "app/document/setup.h"

#include <jansson.h>

// Raising this needs a migration from every earlier version, tested on a kept file.
enum { SAVED_VIEW_VERSION = 1, SAVED_VIEW_MAX_BYTES = 1 << 20 };

// Where a document is: for messages, and for paths that are relative to it.
typedef struct {
    const char *path;
    Text *warnings; // gets a line for each unknown key
    size_t step;    // of a lesson, from 1; or 0
} Source;

// By its ending: .json or .png.
bool is_saved_view(const char *path);

// Reads a saved view, or the one in a PNG. `setup` needs setup_destroy() either way.
bool saved_view_read(Setup *setup, const Source *source, Error *error);

// The document for a file at `path`, to which the model's path is made relative.
bool saved_view_format(Text *text, const Setup *setup, const char *path, Error *error);
bool saved_view_write(const Setup *setup, const char *path, Error *error);

// The parts that lessons share. The caller releases the document, which is NULL on failure.
json_t *document_parse(Text *contents, const char *kind, const Source *source, Error *error);
json_t *document_read(const char *kind, const Source *source, Error *error);
bool setup_from_json(Setup *setup, json_t *object, const Source *source, Error *error);
// `known` ends with NULL.
void warn_of_other_keys(json_t *object, const char *const *known, const Source *source);

// Some of a view's keys, to lay over another view.
typedef struct {
    Setup setup;
    OptionSet options;
} ViewPatch;

// Its setup needs setup_destroy() either way.
bool patch_from_json(ViewPatch *patch, json_t *object, const Source *source, Error *error);

// Adds the setup's keys to an object that will be in a file at `path`.
bool setup_to_json(json_t *object, const Setup *setup, const char *path, Error *error);

// Appends the options that describe the setup, quoted for a POSIX shell.
void setup_command_line(Text *text, const Setup *setup);

// `relative` as seen from the folder that holds `file`. The caller frees it.
char *path_beside(const char *file, const char *relative);
