#include "app/commands/commands.h"

#include "core/base/embedded.h"
#include "core/base/files.h"
#include "core/base/os.h"

#include <errno.h>
#include <string.h>

static bool copy_out(const EmbeddedFile *file, const char *path, Error *error) {
    if (os_path_kind(path) != PATH_MISSING) {
        stderr_print("frusta: '%s' is already there, and was kept.\n", path);
        return true;
    }
    return file_write(path, &(Text){(char *)file->bytes, file->size, 0}, error);
}

bool run_shaders(Args *args, Error *error) {
    const char *folder = args->operand;
    if (!folder) {
        return REFUSE(error,
                      "there is no folder to copy the shaders to. Write 'frusta shaders DIR'.");
    }
    if (!os_make_folder(folder)) {
        return FAIL(error, "cannot make the folder '%s': %s. Name one whose parent is writable.",
                    folder, strerror(errno));
    }
    bool ok = true;
    for (size_t i = 0; ok && i < embedded_glsl.count; i++) {
        char *path = os_join_path(folder, embedded_glsl.files[i].name);
        ok = copy_out(&embedded_glsl.files[i], path, error);
        free(path);
    }
    if (ok) {
        Text argument = {0};
        text_add_argument(&argument, folder);
        stderr_print("frusta: now run 'frusta --shaders%s' and edit mesh.vert.\n", argument.items);
        free(argument.items);
    }
    return ok;
}
