#include "core/render/pipeline_cache.h"

#include "core/base/files.h"
#include "core/base/os.h"

#include <string.h>

// Some drivers trust what they are given, so the file starts with a hash of the rest.
enum { HASH_SIZE = sizeof(uint64_t) };

// Empty if there is no cache folder.
static Text cache_path(const Gpu *gpu) {
    Text path = {0};
    char *folder = os_cache_folder();
    if (folder) {
        text_add(&path, "%s/pipelines-%x-%x", folder, gpu->properties.vendorID,
                 gpu->properties.deviceID);
    }
    free(folder);
    return path;
}

static Bytes read_cache(const Text *path, Text *contents) {
    Error unused;
    uint64_t hash = 0;
    if (!path->count || !file_read(path->items, contents, &unused) ||
        contents->count <= HASH_SIZE) {
        return (Bytes){0};
    }
    const Bytes saved = {contents->items + HASH_SIZE, contents->count - HASH_SIZE};
    memcpy(&hash, contents->items, sizeof hash);
    return hash == memory_hash(0, saved.bytes, saved.size) ? saved : (Bytes){0};
}

bool renderer_create_cached(Renderer *renderer, const Gpu *gpu, Error *error) {
    Text path = cache_path(gpu);
    Text contents = {0};
    const bool ok = renderer_create(renderer, gpu, read_cache(&path, &contents), error);
    free(path.items);
    free(contents.items);
    return ok;
}

void renderer_destroy_cached(Renderer *renderer) {
    if (renderer->gpu && renderer->pipelines.cache) {
        Text path = cache_path(renderer->gpu);
        Text contents = {0};
        const Bytes fresh = pipelines_save(&renderer->pipelines);
        const uint64_t hash = memory_hash(0, fresh.bytes, fresh.size);
        const Bytes old = read_cache(&path, &contents);
        Output output;
        Error unused;
        if (path.count && hash != memory_hash(0, old.bytes, old.size) &&
            output_open(&output, path.items, &unused)) {
            fwrite(&hash, sizeof hash, 1, output.stream);
            fwrite(fresh.bytes, 1, fresh.size, output.stream);
            output_commit(&output, &unused);
        }
        free((void *)fresh.bytes);
        free(path.items);
        free(contents.items);
    }
    renderer_destroy(renderer);
}
