// What the parts of the glTF reader share: the file in hand, and ways into its JSON.
#pragma once

#include "scenes/import/job.h"

#include <jansson.h>

// An index that is missing or is no index.
#define ABSENT SIZE_MAX

typedef struct {
    const uint8_t *bytes; // NULL until it is loaded
    size_t size;
    void *owned;
} GltfBytes;

typedef struct {
    ImportJob *job;
    const json_t *root;
    GltfBytes binary; // a GLB's own buffer
    GltfBytes *buffers, *views;
} Gltf;

static inline double number_or(const json_t *value, double fallback) {
    return json_is_number(value) ? json_number_value(value) : fallback;
}

static inline double member_or(const json_t *object, const char *key, double fallback) {
    return number_or(json_object_get(object, key), fallback);
}

static inline double element_or(const json_t *object, const char *key, size_t index,
                                double fallback) {
    return number_or(json_array_get(json_object_get(object, key), index), fallback);
}

static inline size_t whole_number(const json_t *value) {
    const double number = number_or(value, -1);
    return number >= 0 && number < 1e15 ? (size_t)number : ABSENT;
}

// 0 if it is missing, and ABSENT if it is wrong.
static inline size_t size_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return value ? whole_number(value) : 0;
}

// Empty if it is missing.
static inline const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline const json_t *extension_of(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

static inline size_t gltf_count(const Gltf *gltf, const char *list) {
    return json_array_size(json_object_get(gltf->root, list));
}

// The member of one of the file's top lists, or NULL.
static inline const json_t *gltf_item(const Gltf *gltf, const char *list, const json_t *index) {
    return json_array_get(json_object_get(gltf->root, list), whole_number(index));
}
