// The bytes of a glTF file, loaded and decompressed when they are first needed.
#pragma once

#include "scenes/import/gltf_file.h"

void gltf_buffers_create(Gltf *gltf);
void gltf_buffers_destroy(Gltf *gltf);

// The bytes last as long as `gltf`.
bool gltf_view(const Gltf *gltf, const json_t *index, GltfBytes *view);

bool uri_holds_data(const char *uri);

// Appends what such a URI holds. False if that is not base64.
bool uri_decode_data(const char *uri, Text *bytes);

// Whether `count` items of `size` bytes, `stride` apart from `offset` on, lie within `room`.
bool items_fit(size_t offset, size_t count, size_t stride, size_t size, size_t room);
