#include "scenes/import/gltf_draco.h"

#include <cstring>
#include <draco/compression/decode.h>

struct DracoMesh {
    std::unique_ptr<draco::PointCloud> points;
    const draco::Mesh *faces;
};

DracoMesh *draco_decode(const void *bytes, size_t size) try {
    draco::DecoderBuffer buffer;
    buffer.Init(static_cast<const char *>(bytes), size);
    const auto kind = draco::Decoder::GetEncodedGeometryType(&buffer);
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!kind.ok() || !decoded.ok()) {
        return nullptr;
    }
    std::unique_ptr<draco::PointCloud> points = std::move(decoded).value();
    const auto *faces = kind.value() == draco::TRIANGULAR_MESH
                            ? static_cast<const draco::Mesh *>(points.get())
                            : nullptr;
    return new DracoMesh{std::move(points), faces};
} catch (const std::exception &) {
    // A damaged count can ask for more memory than there is.
    return nullptr;
}

void draco_destroy(DracoMesh *mesh) {
    delete mesh;
}

size_t draco_point_count(const DracoMesh *mesh) {
    return mesh->points->num_points();
}

size_t draco_triangle_count(const DracoMesh *mesh) {
    return mesh->faces ? mesh->faces->num_faces() : 0;
}

void draco_copy_indices(const DracoMesh *mesh, uint32_t *indices) {
    for (uint32_t i = 0; i < draco_triangle_count(mesh); i++) {
        for (const draco::PointIndex &corner : mesh->faces->face(draco::FaceIndex(i))) {
            *indices++ = corner.value();
        }
    }
}

static const draco::PointAttribute *attribute_of(const DracoMesh *mesh, size_t id) {
    return id < UINT32_MAX ? mesh->points->GetAttributeByUniqueId(static_cast<uint32_t>(id))
                           : nullptr;
}

bool draco_describe(const DracoMesh *mesh, size_t id, ComponentType *type, size_t *components) {
    const draco::PointAttribute *attribute = attribute_of(mesh, id);
    const draco::DataType stored = attribute ? attribute->data_type() : draco::DT_INVALID;
    if (stored == draco::DT_FLOAT32) {
        *type = COMPONENT_FLOAT;
    } else if (stored >= draco::DT_INT8 && stored <= draco::DT_UINT32) {
        // Both list the whole numbers in the same order.
        *type = static_cast<ComponentType>(COMPONENT_BYTE + (stored - draco::DT_INT8));
    } else {
        return false;
    }
    *components = attribute->num_components();
    return *components > 0 && attribute->buffer() &&
           (attribute->is_mapping_identity() ||
            attribute->indices_map_size() >= draco_point_count(mesh));
}

void draco_copy_attribute(const DracoMesh *mesh, size_t id, void *values, size_t size) {
    const draco::PointAttribute *attribute = attribute_of(mesh, id);
    const size_t stored = attribute->buffer()->data_size() / size;
    for (uint32_t i = 0; i < draco_point_count(mesh); i++) {
        const size_t index = attribute->mapped_index(draco::PointIndex(i)).value();
        if (index < stored) {
            std::memcpy(static_cast<char *>(values) + i * size,
                        attribute->buffer()->data() + index * size, size);
        }
    }
}
