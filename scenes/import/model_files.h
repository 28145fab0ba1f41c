// Finding and loading a model's files.
#pragma once

#include "scenes/import/job.h"

// Appends `name` with Windows separators turned round, and a URI's %20 and the like decoded.
void add_portable(Text *path, const char *name);

// Whether `path` is a file that the model may name.
bool model_file_exists(const char *model, const char *path);

// Finds a file that the model names. Exporters write paths from another machine, so the name is
// also tried beside the model, and then in any letter case and without spaces round it.
bool model_file_locate(const char *model, const char *name, Text *path);

// Reads a whole file if it is within the limit. Formats that can only be text arrive as UTF-8.
bool model_file_load(ImportJob *job, const char *path, Text *contents);

static inline uint64_t little_endian(const char *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
    }
    return value;
}
