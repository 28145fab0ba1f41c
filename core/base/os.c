#include "core/base/os.h"

#include "core/base/text.h"

#include <pthread.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

PathKind os_path_kind(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return PATH_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return PATH_FOLDER;
    }
    return S_ISREG(status.st_mode) ? PATH_FILE : PATH_SPECIAL;
}

uint64_t os_file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return 0;
    }
    const int64_t facts[] = {status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size,
                             (int64_t)status.st_ino};
    return memory_hash(0, facts, sizeof facts) | 1;
}

char *os_absolute_path(const char *path) {
    char *resolved = realpath(path, NULL);
    return resolved ? resolved : text_copy(path);
}

bool os_make_folder(const char *path) {
    return os_path_kind(path) == PATH_FOLDER || mkdir(path, 0777) == 0;
}

bool os_flush_to_disk(FILE *file) {
    return fflush(file) == 0 && fsync(fileno(file)) == 0;
}

bool os_replace_file(const char *from, const char *to) {
    return rename(from, to) == 0;
}

long os_process_id(void) {
    return (long)getpid();
}

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

bool os_has_display(void) {
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

bool os_stderr_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

double os_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// The XDG specification has relative paths ignored.
static const char *absolute_variable(const char *variable) {
    const char *value = getenv(variable);
    return value && *value == '/' ? value : NULL;
}

char *os_cache_folder(void) {
    const char *cache = absolute_variable("XDG_CACHE_HOME");
    const char *home = absolute_variable("HOME");
    if (!cache && !home) {
        return NULL;
    }
    Text path = {0};
    text_add(&path, "%s%s/frusta", cache ? cache : home, cache ? "" : "/.cache");
    for (size_t end = 1; end <= path.count; end++) {
        const char kept = path.items[end];
        if (kept == '/' || kept == '\0') {
            path.items[end] = '\0';
            mkdir(path.items, 0700);
            path.items[end] = kept;
        }
    }
    if (os_path_kind(path.items) != PATH_FOLDER) {
        free(path.items);
        return NULL;
    }
    return path.items;
}

struct Thread {
    pthread_t id;
    void (*work)(void *);
    void *argument;
};

static void *run_thread(void *started) {
    const Thread *thread = started;
    thread->work(thread->argument);
    return NULL;
}

Thread *os_thread_start(void (*work)(void *), void *argument) {
    Thread *thread = memory_zeroed(1, sizeof *thread);
    *thread = (Thread){.work = work, .argument = argument};
    if (pthread_create(&thread->id, NULL, run_thread, thread) != 0) {
        free(thread);
        return NULL;
    }
    return thread;
}

void os_thread_join(Thread *thread) {
    if (thread) {
        pthread_join(thread->id, NULL);
        free(thread);
    }
}
