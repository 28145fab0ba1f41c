#include "scenes/import/assimp_files.h"

#include "core/base/files.h"
#include "scenes/import/model_files.h"

#include <string.h>

typedef struct {
    struct aiFile handle;
    AssimpFiles *files;
    Text path, own;
    const Text *contents; // NULL until first used, since Assimp opens a file to see if it exists
    size_t position;
} OpenFile;

static OpenFile *loaded(struct aiFile *handle) {
    OpenFile *file = (OpenFile *)handle;
    if (!file->contents) {
        file->contents = &file->own;
        file->files->failed |= !model_file_load(file->files->job, file->path.items, &file->own);
    }
    return file;
}

static size_t read_items(struct aiFile *handle, char *into, size_t size, size_t count) {
    OpenFile *file = loaded(handle);
    const size_t left = size ? (file->contents->count - file->position) / size : 0;
    count = count < left ? count : left;
    if (count) {
        memcpy(into, file->contents->items + file->position, size * count);
        file->position += size * count;
    }
    return count;
}

static size_t tell(struct aiFile *handle) {
    return loaded(handle)->position;
}

static size_t size_of(struct aiFile *handle) {
    return loaded(handle)->contents->count;
}

static enum aiReturn seek(struct aiFile *handle, size_t offset, enum aiOrigin origin) {
    OpenFile *file = loaded(handle);
    // An offset backward arrives wrapped round, and wraps back here.
    const size_t position = offset + (origin == aiOrigin_CUR   ? file->position
                                      : origin == aiOrigin_END ? file->contents->count
                                                               : 0);
    if (position > file->contents->count) {
        return aiReturn_FAILURE;
    }
    file->position = position;
    return aiReturn_SUCCESS;
}

static void close_file(struct aiFileIO *system, struct aiFile *handle) {
    (void)system;
    OpenFile *file = (OpenFile *)handle;
    free(file->path.items);
    free(file->own.items);
    free(file);
}

static struct aiFile *open_file(struct aiFileIO *system, const char *path, const char *mode) {
    AssimpFiles *files = (AssimpFiles *)system->UserData;
    const char *model = files->job->path;
    OpenFile *file = memory_zeroed(1, sizeof *file);
    *file = (OpenFile){
        .handle = {.ReadProc = read_items,
                   .TellProc = tell,
                   .FileSizeProc = size_of,
                   .SeekProc = seek},
        .files = files,
        .contents = strcmp(path, model) == 0 ? files->model : NULL,
    };
    text_add(&file->path, "%s", path);
    // Assimp has put the model's folder before the name that the model gives.
    const size_t folder = (size_t)(file_name(model) - model);
    const char *name = strncmp(path, model, folder) == 0 ? path + folder : path;
    if (*mode == 'r' &&
        (model_file_exists(model, path) || model_file_locate(model, name, &file->path))) {
        return &file->handle;
    }
    close_file(system, &file->handle);
    return NULL;
}

struct aiFileIO assimp_file_system(AssimpFiles *files) {
    return (struct aiFileIO){open_file, close_file, (aiUserData)files};
}
