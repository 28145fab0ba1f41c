#include "scenes/import/gltf_buffers.h"

#include "core/base/encoding.h"
#include "scenes/import/model_files.h"

#include <meshoptimizer.h>
#include <string.h>

void gltf_buffers_create(Gltf *gltf) {
    gltf->buffers = memory_zeroed(gltf_count(gltf, "buffers"), sizeof(GltfBytes));
    gltf->views = memory_zeroed(gltf_count(gltf, "bufferViews"), sizeof(GltfBytes));
}

void gltf_buffers_destroy(Gltf *gltf) {
    for (size_t i = 0; i < gltf_count(gltf, "buffers"); i++) {
        free(gltf->buffers[i].owned);
    }
    for (size_t i = 0; i < gltf_count(gltf, "bufferViews"); i++) {
        free(gltf->views[i].owned);
    }
    free(gltf->buffers);
    free(gltf->views);
}

bool uri_holds_data(const char *uri) {
    return strncmp(uri, "data:", 5) == 0;
}

bool uri_decode_data(const char *uri, Text *bytes) {
    const char *mark = strstr(uri, ";base64,");
    return mark && text_add_from_base64(bytes, mark + strlen(";base64,"));
}

bool items_fit(size_t offset, size_t count, size_t stride, size_t size, size_t room) {
    return count == 0 || (offset <= room && size <= room - offset &&
                          count - 1 <= (room - offset - size) / stride);
}

static bool load_uri(ImportJob *job, const char *uri, Text *contents) {
    if (uri_holds_data(uri)) {
        return uri_decode_data(uri, contents) || UNREADABLE(job, "a buffer's data is not base64");
    }
    Text path = {0};
    const bool found = model_file_locate(job->path, uri, &path);
    if (!found) {
        char name[200];
        snprintf(name, sizeof name, "%s", uri);
        make_printable(name);
        error_set(
            job->error, ERROR_FAILED,
            "'%.500s' keeps its meshes in '%s', which was not found. Put that file beside it.",
            job->path, name);
    }
    const bool ok = found && model_file_load(job, path.items, contents);
    free(path.items);
    return ok;
}

static bool load_buffer(const Gltf *gltf, size_t index) {
    const char *uri = text_at(json_array_get(json_object_get(gltf->root, "buffers"), index), "uri");
    GltfBytes *buffer = &gltf->buffers[index];
    if (!*uri) {
        *buffer = index == 0 ? gltf->binary : *buffer;
        return buffer->bytes ||
               UNREADABLE(gltf->job, "it is cut short: buffer %zu has no data", index);
    }
    Text contents = {0};
    const bool ok = load_uri(gltf->job, uri, &contents);
    *buffer = (GltfBytes){(const uint8_t *)text_string(&contents), contents.count, contents.items};
    return ok;
}

// `range` has a buffer, an offset and a length.
static bool slice(const Gltf *gltf, const json_t *range, GltfBytes *bytes) {
    const size_t index = whole_number(json_object_get(range, "buffer"));
    if (index >= gltf_count(gltf, "buffers")) {
        return UNREADABLE(gltf->job, "a buffer view names a buffer that does not exist");
    }
    const GltfBytes *buffer = &gltf->buffers[index];
    if (!buffer->bytes && !load_buffer(gltf, index)) {
        return false;
    }
    const size_t offset = size_at(range, "byteOffset");
    const size_t length = size_at(range, "byteLength");
    if (!items_fit(offset, 1, 1, length, buffer->size)) {
        return UNREADABLE(gltf->job,
                          "it is cut short: a view runs past the %zu bytes of buffer %zu",
                          buffer->size, index);
    }
    *bytes = (GltfBytes){buffer->bytes + offset, .size = length};
    return true;
}

// meshoptimizer asserts these conditions on the stride, and does not report them.
static bool decompress(const char *mode, void *into, size_t count, size_t stride, GltfBytes from) {
    if (strcmp(mode, "ATTRIBUTES") == 0) {
        return stride % 4 == 0 &&
               meshopt_decodeVertexBuffer(into, count, stride, from.bytes, from.size) == 0;
    }
    if (stride != 2 && stride != 4) {
        return false;
    }
    if (strcmp(mode, "TRIANGLES") == 0) {
        return count % 3 == 0 &&
               meshopt_decodeIndexBuffer(into, count, stride, from.bytes, from.size) == 0;
    }
    return strcmp(mode, "INDICES") == 0 &&
           meshopt_decodeIndexSequence(into, count, stride, from.bytes, from.size) == 0;
}

static bool unfilter(const char *filter, void *data, size_t count, size_t stride) {
    if (strcmp(filter, "OCTAHEDRAL") == 0 && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(data, count, stride);
    } else if (strcmp(filter, "QUATERNION") == 0 && stride == 8) {
        meshopt_decodeFilterQuat(data, count, stride);
    } else if (strcmp(filter, "EXPONENTIAL") == 0 && stride % 4 == 0) {
        meshopt_decodeFilterExp(data, count, stride);
    } else {
        return !*filter || strcmp(filter, "NONE") == 0;
    }
    return true;
}

static bool expand(const Gltf *gltf, const json_t *packing, const char *extension,
                   GltfBytes *view) {
    enum { WIDEST_STRIDE = 256 };
    const size_t count = size_at(packing, "count");
    const size_t stride = size_at(packing, "byteStride");
    if (stride == 0 || stride > WIDEST_STRIDE || count == ABSENT) {
        return UNREADABLE(gltf->job, "a view in %s has no valid stride and count", extension);
    }
    GltfBytes packed;
    if (!job_count(gltf->job, LIMIT_EXPANDED_BYTES, count * stride) ||
        !slice(gltf, packing, &packed)) {
        return false;
    }
    void *bytes = memory_zeroed(count, stride);
    *view = (GltfBytes){bytes, count * stride, bytes};
    return (decompress(text_at(packing, "mode"), bytes, count, stride, packed) &&
            unfilter(text_at(packing, "filter"), bytes, count, stride)) ||
           UNREADABLE(gltf->job, "its %s data is damaged, or newer than this build reads",
                      extension);
}

// The newer extension has codes that an older meshoptimizer lacks, so a plain copy is preferred.
static bool load_view(const Gltf *gltf, const json_t *source, GltfBytes *view) {
    static const char *const PACKINGS[] = {"EXT_meshopt_compression", "KHR_meshopt_compression"};
    const json_t *buffer = gltf_item(gltf, "buffers", json_object_get(source, "buffer"));
    for (size_t i = 0; i < (json_object_get(buffer, "uri") ? 1 : COUNT_OF(PACKINGS)); i++) {
        const json_t *packing = extension_of(source, PACKINGS[i]);
        if (packing) {
            return expand(gltf, packing, PACKINGS[i], view);
        }
    }
    return slice(gltf, source, view);
}

bool gltf_view(const Gltf *gltf, const json_t *index, GltfBytes *view) {
    const json_t *source = gltf_item(gltf, "bufferViews", index);
    if (!source) {
        return UNREADABLE(gltf->job, "it names a buffer view that does not exist");
    }
    GltfBytes *known = &gltf->views[whole_number(index)];
    if (!known->bytes && !load_view(gltf, source, known)) {
        return false;
    }
    *view = (GltfBytes){known->bytes, .size = known->size};
    return true;
}
