// What the readers of every format share: the scene being filled, progress, failure and limits.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

typedef enum {
    READING_FILE,
    READING_PARSING,
    READING_MESHES,
    READING_RECEIVING,
    READING_COUNT
} ReadingStep;

typedef enum {
    LIMIT_FILE_BYTES,
    LIMIT_PRIMITIVES,
    LIMIT_VERTICES,
    LIMIT_PLACED_PRIMITIVES,
    LIMIT_TEXTURE_SIDE,
    LIMIT_TEXELS,
    LIMIT_DEPTH,
    LIMIT_OBJECTS,
} Limit;

typedef struct Reading Reading;

struct Reading {
    Scene *scene;
    const char *path;
    Error *error;

    // Called as `stage`, `fraction` and `bytes` change. May be NULL.
    void (*report)(const Reading *reading);
    void *listener;
    ReadingStep stage;
    double fraction; // of the stage
    uint64_t bytes;  // of files and decoded textures, which is what earns time and memory

    // Taken off every position while it was a double. The root object puts it back.
    Vec3 shift;
};

// Tells the listener, if there is one, how things stand. The next two do so themselves.
void reading_report(const Reading *reading);
void reading_advance(Reading *reading, ReadingStep stage, double fraction);
void reading_add_bytes(Reading *reading, uint64_t bytes);

// Turns control characters into '?'. What a file holds must not steer the terminal or split a line.
void make_printable(char *text);

// Adds a line to the scene's warnings.
void reading_warn(const Reading *reading, const char *format, ...) PRINTF_LIKE(2);

// Sets the error from a cause, which has no full stop, and adds the mend.
void reading_set_error(const Reading *reading, const char *format, ...) PRINTF_LIKE(2);
#define UNREADABLE(reading, ...) (reading_set_error(reading, __VA_ARGS__), false)

// For a text whose last line of data has no line break: its last number may have lost digits.
void reading_note_open_end(const Reading *reading, size_t file_size);

uint64_t limit_of(Limit limit);

// Fails, with the cause and the mend, if `amount` is past the limit.
bool reading_within(const Reading *reading, Limit limit, uint64_t amount);

// What to take off positions in this box for floats to keep their detail; mostly zero.
Vec3 shift_for(Box box);

// The matrix that puts `shift` back.
mat4s reading_root_matrix(const Reading *reading);
