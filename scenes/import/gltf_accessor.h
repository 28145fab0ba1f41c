// A typed array of a glTF file, however it is stored.
#pragma once

#include "scenes/import/gltf_draco.h"
#include "scenes/import/gltf_file.h"

#include <string.h>

typedef struct {
    const uint8_t *bytes;
    void *owned;
    size_t count, stride;
    ComponentType type;
    size_t components;
    bool normalized;
} Accessor;

// A missing `index` gives one with no components. Destroy it whether or not this fails.
bool accessor_read(const Gltf *gltf, const json_t *index, Accessor *accessor);

// The same for one whose values are attribute `id` of a Draco mesh.
bool accessor_from_draco(const Gltf *gltf, const json_t *index, const DracoMesh *mesh, size_t id,
                         Accessor *accessor);

void accessor_destroy(Accessor *accessor);

// As the file declares it, before anything is read.
size_t accessor_count(const Gltf *gltf, const json_t *index);

// `fallback` stands for a component that it does not have.
double accessor_value(const Accessor *accessor, size_t item, size_t component, double fallback);

static inline Vec3 accessor_vec3(const Accessor *accessor, size_t item, double fallback) {
    if (accessor->type == COMPONENT_FLOAT && accessor->components >= 3) {
        float values[3];
        memcpy(values, accessor->bytes + item * accessor->stride, sizeof values);
        return vec3_widen(values);
    }
    return (Vec3){accessor_value(accessor, item, 0, fallback),
                  accessor_value(accessor, item, 1, fallback),
                  accessor_value(accessor, item, 2, fallback)};
}
