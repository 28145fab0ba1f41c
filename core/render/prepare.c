#include "core/render/prepare.h"

#include "core/render/clusters.h"
#include "core/render/solidity.h"

#include <meshoptimizer.h>

// Sorting more triangles than this takes longer than drawing them once.
enum { MOST_FOR_ONE_FRAME = 20000 };

// Numbers the vertices in the order of their first use, so that they are read in sequence.
static void order_vertices(Mesh *mesh) {
    mesh->vertices.count =
        meshopt_optimizeVertexFetch(mesh->vertices.items, mesh->indices.items, mesh->indices.count,
                                    mesh->vertices.items, mesh->vertices.count, sizeof(Vertex));
}

static void prepare_mesh(Mesh *mesh, Effort effort) {
    mesh->bounds = box_empty();
    mesh->has_colors = false;
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const Color color = mesh->vertices.items[i].color;
        box_include(&mesh->bounds, vec3_widen(mesh->vertices.items[i].position));
        mesh->has_colors = mesh->has_colors || (color.r & color.g & color.b & color.a) != 255;
    }
    mesh->levels[0] = (Level){.index_count = (uint32_t)mesh->indices.count};
    mesh->level_count = 1;
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        return;
    }
    mesh_find_solidity(mesh);
    if (clusters_pay(mesh->indices.count) &&
        (effort != EFFORT_ONE_FRAME || mesh->indices.count <= 3 * (size_t)MOST_FOR_ONE_FRAME)) {
        clusters_make(mesh, mesh->indices.items, &mesh->levels[0], &mesh->clusters);
        order_vertices(mesh);
    }
}

static void bound_instances(Geometry *geometry, Object *object) {
    const Cylinder shape = cylinder_round(geometry->meshes.items[object->mesh].bounds);
    object->first_batch = geometry->batches.count;
    object->bounds = box_empty();
    for (size_t i = 0; i < object->instance_count; i++) {
        if (i % INSTANCE_BATCH == 0) {
            ARRAY_PUSH(geometry->batches, box_empty());
        }
        const Instance *instance = &geometry->instances.items[object->first_instance + i];
        const Vec3 centre = instance_centre(instance, shape);
        const double across = shape.radius * instance->across;
        const Vec3 half = {across, shape.half_height * instance->upward, across};
        Box *boxes[] = {&geometry->batches.items[geometry->batches.count - 1], &object->bounds};
        for (size_t k = 0; k < COUNT_OF(boxes); k++) {
            box_include(boxes[k], vec3_sub(centre, half));
            box_include(boxes[k], vec3_add(centre, half));
        }
    }
}

void geometry_prepare(Geometry *geometry, Effort effort) {
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        prepare_mesh(&geometry->meshes.items[i], effort);
    }
    for (size_t i = 0; i < geometry->objects.count; i++) {
        Object *object = &geometry->objects.items[i];
        if (object->instance_count > 0) {
            bound_instances(geometry, object);
        } else if (object->mesh != NONE) {
            object->bounds = geometry->meshes.items[object->mesh].bounds;
        }
    }
}
