// What the readers of every format share: the scene being filled, progress, failure and limits.
#pragma once

#include "core/base/error.h"
#include "scenes/scene.h"

typedef enum { STEP_FILE, STEP_PARSING, STEP_MESHES, STEP_RECEIVING, STEP_COUNT } ImportStep;

typedef enum {
    LIMIT_FILE_BYTES,
    LIMIT_EXPANDED_BYTES,
    LIMIT_PRIMITIVES,
    LIMIT_VERTICES,
    LIMIT_PLACED_PRIMITIVES,
    LIMIT_TEXTURE_SIDE,
    LIMIT_TEXELS,
    LIMIT_DEPTH,
    LIMIT_OBJECTS,
    LIMIT_COUNT,
} Limit;

typedef struct {
    char *name;
    int texture; // NONE if it could not be read
    uint8_t least_alpha, most_alpha;
} KnownTexture;

typedef struct ImportJob ImportJob;

struct ImportJob {
    Scene *scene;
    const char *path;
    Error *error;

    // Called as `stage`, `fraction` and `bytes` change. May be NULL.
    void (*report)(const ImportJob *job);
    void *listener;
    ImportStep stage;
    double fraction; // of the stage
    uint64_t bytes;  // of files and decoded textures, which is what earns time and memory

    // Taken off every position while it was a double. The root object puts it back.
    Vec3 shift;

    uint64_t totals[LIMIT_COUNT];
    ARRAY(KnownTexture) textures;
    bool refused;  // a texture is past the limits, and the error says so
    Text left_out; // a list with commas
};

// Tells the listener, if there is one, how things stand. The next two do so themselves.
void job_report(const ImportJob *job);
void job_advance(ImportJob *job, ImportStep stage, double fraction);
void job_add_bytes(ImportJob *job, uint64_t bytes);

// Turns control characters into '?'. What a file holds must not steer the terminal or split a line.
void make_printable(char *text);

// Adds a line to the scene's warnings.
void job_warn(const ImportJob *job, const char *format, ...) PRINTF_LIKE(2);

// Names something that the picture lacks. One warning lists them all, each once.
void job_leave_out(ImportJob *job, const char *what);

// Gives that warning, and frees what the readers kept in the job.
void job_end(ImportJob *job);

// Sets the error from a cause, which has no full stop, and adds the fix.
void job_set_error(const ImportJob *job, const char *format, ...) PRINTF_LIKE(2);
#define UNREADABLE(job, ...) (job_set_error(job, __VA_ARGS__), false)

// For an extension that a file cannot be read without.
bool job_refuse_extension(const ImportJob *job, const char *name);

// For a text whose last line of data has no line break: its last number may have lost digits.
void job_note_open_end(const ImportJob *job, size_t file_size);

uint64_t limit_of(Limit limit);

// Fails, with the cause and the fix, if `amount` is past the limit.
bool job_within(const ImportJob *job, Limit limit, uint64_t amount);

// The same for the sum of all the amounts that were counted.
bool job_count(ImportJob *job, Limit limit, uint64_t amount);

// What to take off positions in this box for floats to keep their detail; mostly zero.
Vec3 shift_for(Box box);

// The matrix that puts `shift` back.
mat4s job_root_matrix(const ImportJob *job);
