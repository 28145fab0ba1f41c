// The bridge to Draco's decoder, which is C++.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The values are glTF's.
typedef enum {
    COMPONENT_BYTE = 5120,
    COMPONENT_UNSIGNED_BYTE,
    COMPONENT_SHORT,
    COMPONENT_UNSIGNED_SHORT,
    COMPONENT_INT,
    COMPONENT_UNSIGNED_INT,
    COMPONENT_FLOAT,
} ComponentType;

typedef struct DracoMesh DracoMesh;

// NULL for damaged data. A cloud of points is a mesh with no triangles.
DracoMesh *draco_decode(const void *bytes, size_t size);
void draco_destroy(DracoMesh *mesh);

size_t draco_point_count(const DracoMesh *mesh);
size_t draco_triangle_count(const DracoMesh *mesh);
void draco_copy_indices(const DracoMesh *mesh, uint32_t *indices);

// False if there is no such attribute, or glTF has no type for it.
bool draco_describe(const DracoMesh *mesh, size_t id, ComponentType *type, size_t *components);

// For one that was described. Copies `size` bytes for each point.
void draco_copy_attribute(const DracoMesh *mesh, size_t id, void *values, size_t size);

#ifdef __cplusplus
}
#endif
