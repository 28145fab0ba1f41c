#include "scenes/import/model_files.h"

#include "core/base/encoding.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "scenes/import/scanner.h"

#include <ctype.h>
#include <string.h>

void add_portable(Text *path, const char *name) {
    for (; *name; name++) {
        char character = *name == '\\' ? '/' : *name;
        if (*name == '%' && isxdigit((unsigned char)name[1]) && isxdigit((unsigned char)name[2])) {
            character = (char)strtol((const char[]){name[1], name[2], '\0'}, NULL, 16);
            name += 2;
        }
        text_add(path, "%c", character);
    }
}

static bool is_on_a_server(const char *path) {
    return (strspn(path, "/\\") >= 2 && os_root_length(path) > 1) ||
           strncmp(path, "\\??", 3) == 0 || strncmp(path, "/??", 3) == 0;
}

bool model_file_exists(const char *model, const char *path) {
    // Merely looking for \\server\file would have Windows log the user in there.
    const size_t folder = (size_t)(file_name(model) - model);
    return (!is_on_a_server(path) ||
            (is_on_a_server(model) && strncmp(path, model, folder) == 0)) &&
           os_path_kind(path) == PATH_FILE;
}

typedef struct {
    Word wanted;
    Text found;
} Search;

// Of several that are alike, the first in the alphabet wins, so that every run finds the same.
static void offer_name(void *user, const char *name) {
    Search *search = user;
    const Word own = word_trimmed(name, strlen(name));
    bool alike = own.length == search->wanted.length;
    for (size_t i = 0; alike && i < own.length; i++) {
        alike =
            tolower((unsigned char)own.start[i]) == tolower((unsigned char)search->wanted.start[i]);
    }
    if (alike && (search->found.count == 0 || strcmp(name, search->found.items) < 0)) {
        search->found.count = 0;
        text_add(&search->found, "%s", name);
    }
}

// Respells each name in `path` after its first `folder` bytes as the folder above it has it.
static void match_spelling(Text *path, size_t folder) {
    char *rest = text_copy(text_string(path) + folder);
    path->count = folder;
    for (const char *name = rest; *name;) {
        const size_t length = strcspn(name, "/");
        const size_t start = path->count;
        Search search = {.wanted = word_trimmed(name, length)};
        text_add_bytes(path, name, length);
        if (os_path_kind(path->items) == PATH_MISSING) {
            path->items[path->count = start] = '\0';
            os_list_folder(start ? path->items : ".", offer_name, &search);
            text_add(path, "%s", search.found.count ? search.found.items : "?");
        }
        free(search.found.items);
        text_add(path, "%s", name[length] ? "/" : "");
        name += length + (name[length] != '\0');
    }
    free(rest);
}

bool model_file_locate(const char *model, const char *name, Text *path) {
    const int folder = (int)(file_name(model) - model);
    for (int attempt = 0; attempt < 4; attempt++) {
        path->count = 0;
        text_add(path, "%.*s", os_root_length(name) && attempt == 0 ? 0 : folder, model);
        if (attempt == 0) {
            text_add(path, "%s", name);
        } else {
            text_add(path, "%s", attempt == 3 ? "textures/" : "");
            add_portable(path, attempt == 1 ? name : file_name(name));
        }
        if (model_file_exists(model, text_string(path))) {
            return true;
        }
    }
    // The file may come from a system to which letter case means nothing.
    for (int attempt = 1; attempt < 4; attempt++) {
        path->count = 0;
        text_add(path, "%.*s%s", folder, model, attempt == 3 ? "textures/" : "");
        add_portable(path, attempt == 1 ? name : file_name(name));
        if (os_root_length(path->items + folder) == 0) {
            match_spelling(path, (size_t)folder);
        }
        if (model_file_exists(model, text_string(path))) {
            return true;
        }
    }
    return false;
}

bool model_file_load(ImportJob *job, const char *path, Text *contents) {
    // Binary PLY and FBX begin with plain words, which text_to_utf8 leaves alone.
    static const char *const TEXT[] = {".obj", ".mtl", ".ply", ".gltf",
                                       ".dae", ".fbx", ".off", ".x3d"};
    const uint64_t size = os_file_size(path);
    if (!job_within(job, LIMIT_FILE_BYTES, size)) {
        return false;
    }
    job_add_bytes(job, size);
    if (!file_read(path, contents, job->error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(TEXT); i++) {
        if (file_has_extension(path, TEXT[i])) {
            text_to_utf8(contents);
        }
    }
    return true;
}
