#include "core/base/files.h"

#include "core/base/os.h"

#include <errno.h>
#include <string.h>

enum { READ_CHUNK = 1 << 16 };

static bool cannot_read(const char *path, int reason, Error *error) {
    return FAIL(error, "cannot read '%s': %s. Check the path and its permissions.", path,
                strerror(reason));
}

bool file_read(const char *path, Text *contents, Error *error) {
    return file_read_limited(path, SIZE_MAX, contents, error);
}

bool stream_read(FILE *stream, size_t limit, Text *contents) {
    size_t got = 0;
    do {
        ARRAY_RESERVE(*contents, contents->count + READ_CHUNK + 1);
        got = fread(contents->items + contents->count, 1, READ_CHUNK, stream);
        contents->count += got;
    } while (got == READ_CHUNK && contents->count <= limit);
    contents->items[contents->count] = '\0';
    return !ferror(stream);
}

bool file_read_limited(const char *path, size_t limit, Text *contents, Error *error) {
    FILE *file = os_open(path, "rb");
    if (!file) {
        return cannot_read(path, errno, error);
    }
    const bool ok = stream_read(file, limit, contents) || cannot_read(path, errno, error);
    fclose(file);
    return ok && (contents->count <= limit || FAIL(error,
                                                   "'%s' is larger than the %zu KiB that such a "
                                                   "file may be. Check that it is the right one.",
                                                   path, limit >> 10));
}

bool file_write(const char *path, const Text *contents, Error *error) {
    Output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    fwrite(text_string(contents), 1, contents->count, output.stream);
    return output_commit(&output, error);
}

bool stdout_flush(Error *error) {
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           FAIL(error, "cannot write to standard output: %s. Send it somewhere with room.",
                strerror(errno));
}

bool file_has_extension(const char *path, const char *extension) {
    const char *own = strrchr(file_name(path), '.');
    return own && text_equal_ignoring_case(own, extension);
}

const char *file_name(const char *path) {
    const char *name = path;
    for (const char *at = path; *at; at++) {
        if (*at == '/' || *at == '\\') {
            name = at + 1;
        }
    }
    return name;
}

static bool cannot_write(Output *output, int reason, Error *error) {
    const char *path = output->path;
    output_discard(output);
    return FAIL(error,
                "cannot write '%s': %s. Name a file in a folder that exists, is writable and has "
                "room.",
                path, strerror(reason));
}

bool output_open(Output *output, const char *path, Error *error) {
    *output = (Output){.path = path};
    // On Windows, a:b would be a hidden stream of the file a.
    const char *forbidden =
        strpbrk(file_name(path + os_root_length(path)), os_forbidden_in_names());
    if (forbidden) {
        return FAIL(error,
                    "cannot write '%s': a file's name cannot have %c in it here. Choose another.",
                    path, *forbidden);
    }
    const PathKind kind = os_path_kind(path);
    if (strcmp(path, "-") == 0) {
        output->stream = stdout;
    } else if (kind == PATH_SPECIAL || kind == PATH_FOLDER || !*path) {
        // Renaming over a device or a pipe would replace it.
        output->stream = os_open(path, "wb");
    } else {
        output->destination = os_absolute_path(path);
        text_add(&output->temporary, "%s.%ld.tmp", output->destination, os_process_id());
        output->stream = os_open(text_string(&output->temporary), "wb");
    }
    return output->stream || cannot_write(output, errno, error);
}

bool output_commit(Output *output, Error *error) {
    bool ok = fflush(output->stream) == 0 && !ferror(output->stream);
    if (ok && output->destination) {
        ok = os_flush_to_disk(output->stream);
        ok = fclose(output->stream) == 0 && ok;
        output->stream = NULL;
        ok = ok && os_replace_file(text_string(&output->temporary), output->destination);
    }
    if (!ok) {
        return cannot_write(output, errno, error);
    }
    output_discard(output);
    return true;
}

void output_discard(Output *output) {
    if (output->stream && output->stream != stdout) {
        fclose(output->stream);
    }
    if (output->destination) {
        os_remove(text_string(&output->temporary));
    }
    free(output->destination);
    free(output->temporary.items);
    *output = (Output){0};
}

bool file_accompanies_models(const char *path) {
    static const char *const COMPANIONS[] = {".mtl",  ".bin", ".png",  ".jpg",
                                             ".jpeg", ".tga", ".webp", ".ktx2"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(COMPANIONS); i++) {
        found = found || file_has_extension(path, COMPANIONS[i]);
    }
    return found;
}
