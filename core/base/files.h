// Whole files: reading them, and writing them so that a failure leaves the old one in place.
#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

#include <stdio.h>

// Appends the file to `contents`, followed by a zero byte that is not counted.
bool file_read(const char *path, Text *contents, Error *error);

// The same, but refuses a file of more than `limit` bytes without reading it all.
bool file_read_limited(const char *path, size_t limit, Text *contents, Error *error);

bool file_write(const char *path, const Text *contents, Error *error);

// Appends to `contents` until the stream ends or that is past `limit`. A failure sets errno.
bool stream_read(FILE *stream, size_t limit, Text *contents);

// Fails if anything that was printed has been lost.
bool stdout_flush(Error *error);

// In either case.
bool file_has_extension(const char *path, const char *extension);

// Whether it is likely to be a model's materials, buffer or texture.
bool file_accompanies_models(const char *path);

// The part of `path` after its last folder.
const char *file_name(const char *path);

// Writes go to a temporary file beside `path`. The path "-" is standard output.
typedef struct {
    FILE *stream;
    const char *path;
    char *destination;
    Text temporary;
} Output;

bool output_open(Output *output, const char *path, Error *error);

// Puts the file in place if every write succeeded. Releases `output` either way.
bool output_commit(Output *output, Error *error);

// Accepts an output that was never opened or is already committed.
void output_discard(Output *output);
