#include "scenes/import/gltf_accessor.h"

#include "scenes/import/gltf_buffers.h"

// 0 for a number that is no type.
static size_t component_size(size_t type) {
    static const size_t SIZES[] = {1, 1, 2, 2, 4, 4, 4};
    return type >= COMPONENT_BYTE && type <= COMPONENT_FLOAT ? SIZES[type - COMPONENT_BYTE] : 0;
}

// Nothing that is drawn uses the smaller matrices.
static size_t component_count(const char *type) {
    static const struct {
        const char *name;
        size_t count;
    } TYPES[] = {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (strcmp(type, TYPES[i].name) == 0) {
            return TYPES[i].count;
        }
    }
    return 0;
}

double accessor_value(const Accessor *accessor, size_t item, size_t component, double fallback) {
    if (component >= accessor->components) {
        return fallback;
    }
    const uint8_t *at = accessor->bytes + item * accessor->stride;
    union {
        int8_t byte;
        int16_t half;
        uint16_t unsigned_half;
        int32_t word;
        uint32_t unsigned_word;
        float real;
    } value;
    const bool scaled = accessor->normalized;
    switch (accessor->type) {
    case COMPONENT_BYTE:
        memcpy(&value, at + component, 1);
        return scaled ? fmax(value.byte / 127.0, -1) : value.byte;
    case COMPONENT_UNSIGNED_BYTE:
        return scaled ? at[component] / 255.0 : at[component];
    case COMPONENT_SHORT:
        memcpy(&value, at + 2 * component, 2);
        return scaled ? fmax(value.half / 32767.0, -1) : value.half;
    case COMPONENT_UNSIGNED_SHORT:
        memcpy(&value, at + 2 * component, 2);
        return scaled ? value.unsigned_half / 65535.0 : value.unsigned_half;
    case COMPONENT_INT:
        memcpy(&value, at + 4 * component, 4);
        return value.word;
    case COMPONENT_UNSIGNED_INT:
        memcpy(&value, at + 4 * component, 4);
        return value.unsigned_word;
    case COMPONENT_FLOAT:
        memcpy(&value, at + 4 * component, 4);
        return value.real;
    }
    return fallback;
}

size_t accessor_count(const Gltf *gltf, const json_t *index) {
    const size_t count = size_at(gltf_item(gltf, "accessors", index), "count");
    return count == ABSENT ? 0 : count;
}

static size_t item_size(const Accessor *accessor) {
    return accessor->components * component_size(accessor->type);
}

static bool set_type(const Gltf *gltf, const json_t *source, Accessor *accessor) {
    const size_t type = size_at(source, "componentType");
    if (component_size(type) == 0 || accessor->components == 0 || accessor->count == ABSENT) {
        return UNREADABLE(gltf->job, "an accessor is missing, or has no valid type and count");
    }
    accessor->type = (ComponentType)type;
    return true;
}

// `place` has a view and an offset.
static bool locate(const Gltf *gltf, const json_t *place, Accessor *accessor) {
    const json_t *index = json_object_get(place, "bufferView");
    const size_t stride = size_at(gltf_item(gltf, "bufferViews", index), "byteStride");
    const size_t offset = size_at(place, "byteOffset");
    accessor->stride = stride ? stride : item_size(accessor);
    GltfBytes view;
    if (!gltf_view(gltf, index, &view)) {
        return false;
    }
    if (accessor->stride < item_size(accessor) ||
        !items_fit(offset, accessor->count, accessor->stride, item_size(accessor), view.size)) {
        return UNREADABLE(gltf->job, "an accessor of %zu items does not fit buffer view %zu",
                          accessor->count, whole_number(index));
    }
    accessor->bytes = view.bytes + offset;
    return true;
}

// Gives it bytes of its own, which are zeros if it had none.
static bool take_copy(const Gltf *gltf, Accessor *accessor) {
    const size_t size = item_size(accessor);
    if (!job_within(gltf->job, LIMIT_EXPANDED_BYTES, accessor->count * size)) {
        return false;
    }
    uint8_t *copy = memory_zeroed(accessor->count, size);
    for (size_t i = 0; accessor->bytes && i < accessor->count; i++) {
        memcpy(copy + i * size, accessor->bytes + i * accessor->stride, size);
    }
    accessor->bytes = accessor->owned = copy;
    accessor->stride = size;
    return true;
}

static bool apply_sparse(const Gltf *gltf, const json_t *sparse, const Accessor *accessor) {
    Accessor indices = {.count = size_at(sparse, "count"), .components = 1};
    Accessor values = {
        .count = indices.count, .type = accessor->type, .components = accessor->components};
    if (indices.count == 0) {
        return true;
    }
    if (!set_type(gltf, json_object_get(sparse, "indices"), &indices) ||
        !locate(gltf, json_object_get(sparse, "indices"), &indices) ||
        !locate(gltf, json_object_get(sparse, "values"), &values)) {
        return false;
    }
    for (size_t i = 0; i < indices.count; i++) {
        const double item = accessor_value(&indices, i, 0, 0);
        if (!(item >= 0 && item < (double)accessor->count)) {
            return UNREADABLE(gltf->job, "a sparse accessor names an item that does not exist");
        }
        memcpy((uint8_t *)accessor->owned + (size_t)item * accessor->stride,
               values.bytes + i * values.stride, accessor->stride);
    }
    return true;
}

bool accessor_read(const Gltf *gltf, const json_t *index, Accessor *accessor) {
    const json_t *source = gltf_item(gltf, "accessors", index);
    const json_t *sparse = json_object_get(source, "sparse");
    *accessor = (Accessor){.count = size_at(source, "count"),
                           .components = component_count(text_at(source, "type")),
                           .normalized = json_is_true(json_object_get(source, "normalized"))};
    if (!index) {
        return true;
    }
    const bool stored = json_object_get(source, "bufferView") && accessor->count > 0;
    return set_type(gltf, source, accessor) && (!stored || locate(gltf, source, accessor)) &&
           ((stored && !sparse) || take_copy(gltf, accessor)) &&
           (!sparse || apply_sparse(gltf, sparse, accessor));
}

bool accessor_from_draco(const Gltf *gltf, const json_t *index, const DracoMesh *mesh, size_t id,
                         Accessor *accessor) {
    const json_t *source = gltf_item(gltf, "accessors", index);
    *accessor = (Accessor){.count = draco_point_count(mesh),
                           .normalized = json_is_true(json_object_get(source, "normalized"))};
    if (!draco_describe(mesh, id, &accessor->type, &accessor->components)) {
        return UNREADABLE(gltf->job, "its Draco data lacks an attribute that it names");
    }
    if (!take_copy(gltf, accessor)) {
        return false;
    }
    draco_copy_attribute(mesh, id, accessor->owned, accessor->stride);
    return true;
}

void accessor_destroy(Accessor *accessor) {
    free(accessor->owned);
    *accessor = (Accessor){0};
}
