// Every call to the operating system that standard C does not cover.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// PATH_SPECIAL is a device or a pipe.
typedef enum { PATH_MISSING, PATH_FILE, PATH_FOLDER, PATH_SPECIAL } PathKind;

PathKind os_path_kind(const char *path);

// Changes whenever the file does; 0 if there is no such file.
uint64_t os_file_stamp(const char *path);

// Follows links. Returns a copy of `path` if it does not exist. The caller frees the result.
char *os_absolute_path(const char *path);

// These three leave the reason for a failure in errno.
bool os_make_folder(const char *path);
bool os_flush_to_disk(FILE *file);
bool os_replace_file(const char *from, const char *to);

long os_process_id(void);
bool os_has_display(void);
bool os_stderr_is_terminal(void);

// Seconds since some fixed moment. It never runs backward.
double os_seconds(void);

// Frusta's folder in the user's cache, made if missing; NULL if there can be none. The caller frees
// the result.
char *os_cache_folder(void);

typedef struct Thread Thread;

// Runs `work(argument)` on a new thread. NULL if the system refuses one.
Thread *os_thread_start(void (*work)(void *), void *argument);

// Waits for the work to end, and releases the thread. Accepts NULL.
void os_thread_join(Thread *thread);
