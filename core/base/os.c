#include "core/base/os.h"

#include "core/base/text.h"

#include <sys/stat.h>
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
