#include "tests/support/gltf.h"

#include "tests/support/shell.h"

int gltf_add_view(GltfFile *file, const void *bytes, size_t size, const char *more) {
    text_add(&file->views, "%s{'buffer':0,'byteOffset':%zu,'byteLength':%zu%s}",
             file->view_count ? "," : "", file->bytes.count, size, more);
    text_add_bytes(&file->bytes, bytes, size);
    text_add_bytes(&file->bytes, "\0\0\0", -size % 4);
    return file->view_count++;
}

int gltf_add_accessor(GltfFile *file, const char *format, ...) {
    char members[1024];
    FORMAT_INTO(members);
    text_add(&file->accessors, "%s{%s}", file->accessor_count ? "," : "", members);
    return file->accessor_count++;
}

int gltf_add_floats(GltfFile *file, const char *type, const float *values, size_t count) {
    const size_t width = *type == 'S' ? 1 : *type == 'M' ? 16 : (size_t)(type[3] - '0');
    return gltf_add_accessor(file, "'bufferView':%d,'componentType':%d,'type':'%s','count':%zu",
                             gltf_add_view(file, values, count * width * sizeof *values, ""),
                             GLTF_FLOAT, type, count);
}

int gltf_add_square(GltfFile *file, float low, float high) {
    const float corners[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0};
    const float uvs[] = {low, high, high, high, high, low, low, high, high, low, low, low};
    const int first = gltf_add_floats(file, "VEC3", corners, 6);
    gltf_add_floats(file, "VEC2", uvs, 6);
    return first;
}

void write_quoted(const char *path, const char *text) {
    char *own = text_copy(text);
    for (char *at = own; (at = strchr(at, '\''));) {
        *at = '"';
    }
    write_bytes(path, own, strlen(own));
    free(own);
}

void gltf_write(GltfFile *file, const char *path, const char *format, ...) {
    char members[4096];
    FORMAT_INTO(members);
    Text text = {0};
    text_add(&text, "%s.bin", path);
    write_bytes(text.items, text_string(&file->bytes), file->bytes.count);
    text.count = 0;
    text_add(&text,
             "{'asset':{'version':'2.0'},'buffers':[{'uri':'%s.bin','byteLength':%zu}],"
             "'bufferViews':[%s],'accessors':[%s],%s}",
             path, file->bytes.count, text_string(&file->views), text_string(&file->accessors),
             members);
    write_quoted(path, text.items);
    free(text.items);
    free(file->bytes.items);
    free(file->views.items);
    free(file->accessors.items);
    *file = (GltfFile){0};
}
