// How a failure travels up to the command line or the window.
#pragma once

#include <stdbool.h>

// To mingw, plain printf means Microsoft's, which it replaces with its own.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

// The values are the exit codes.
typedef enum { ERROR_NONE = 0, ERROR_FAILED = 1, ERROR_USAGE = 2, ERROR_FAULT = 3 } ErrorKind;

// The message names the cause, then the fix.
typedef struct {
    ErrorKind kind;
    char message[1024];
} Error;

void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);

// Standard error is buffered on Windows, so that the console gets whole characters.
void stderr_print(const char *format, ...) PRINTF_LIKE(1);

// Both are false, so that a function can `return FAIL(...)`.
#define FAIL(error, ...) (error_set(error, ERROR_FAILED, __VA_ARGS__), false)
#define REFUSE(error, ...) (error_set(error, ERROR_USAGE, __VA_ARGS__), false)
