// Running commands, and small files.
#pragma once

#include "tests/support/check.h"

#include <jansson.h>
#include <sys/types.h>

typedef struct {
    int status; // the exit code, or 128 and the signal
    char out[1 << 16];
    char err[1 << 13];
} Run;

// The command goes to sh.
Run run(const char *format, ...) PRINTF_LIKE(1);

// Fails unless the command exits with 0.
Run run_ok(const char *format, ...) PRINTF_LIKE(1);

// The same, for a command that prints JSON. The caller releases the result.
json_t *run_json(const char *format, ...) PRINTF_LIKE(1);

// Fails unless the command exits with `status`, prints nothing, and says `cause` on standard error.
void expect_refusal(const char *command, int status, const char *cause);

pid_t shell_start(const char *command);
int shell_wait(pid_t process);

void write_file(const char *path, const char *format, ...) PRINTF_LIKE(2);
void write_bytes(const char *path, const void *bytes, size_t size);
void read_file(const char *path, char *text, size_t size);
bool file_exists(const char *path);

// A number by key, or at an index of an array.
double number_at(const json_t *object, const char *key);
double element_at(const json_t *object, const char *key, size_t index);
Vec3 vec3_at(const json_t *object, const char *key);
const char *string_at(const json_t *object, const char *key);
