#include "scenes/import/shape.h"

#include "core/base/files.h"
#include "scenes/import/polygon.h"
#include "scenes/mesh_tools.h"

#include <string.h>

// Scans stay smooth at this angle, and a hexagonal nut stays sharp.
static const double CREASE = 55;

Material plain_material(bool vertex_colors) {
    return (Material){.color = color_hex(vertex_colors ? 0xffffff : 0xddd3c4), .texture = NONE};
}

void shape_add_face(Shape *shape, const uint32_t *corners, size_t count) {
    Indices *list = count == 1 ? &shape->points : count == 2 ? &shape->lines : &shape->triangles;
    const size_t added = count > 3 ? 3 * (count - 2) : count;
    if (list->count + added > list->capacity) {
        ARRAY_RESERVE(*list, list->count + added);
    }
    if (count > 3) {
        polygon_cut(shape->vertices.items, corners, count, list->items + list->count);
    }
    for (size_t i = 0; count <= 3 && i < count; i++) {
        list->items[list->count + i] = corners[i];
    }
    list->count += added;
}

static bool has_usable_normals(const Mesh *mesh) {
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const float *n = mesh->vertices.items[mesh->indices.items[i]].normal;
        if (!isnormal(n[0] * n[0] + n[1] * n[1] + n[2] * n[2])) {
            return false;
        }
    }
    return true;
}

static void finish_mesh(Mesh *mesh) {
    mesh->material.unlit = mesh->primitive != PRIMITIVE_TRIANGLES;
    const bool normals = !mesh->material.unlit && has_usable_normals(mesh);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        for (size_t k = 0; k < 3; k++) {
            // Adding zero turns -0 into 0, which welding would take for another place.
            vertex->position[k] += 0.0F;
            vertex->normal[k] = normals ? vertex->normal[k] : 0;
        }
    }
    mesh_weld(mesh);
    if (!normals && !mesh->material.unlit) {
        mesh_make_normals(mesh, CREASE);
    }
}

MeshRange shape_finish(Shape *shape, Geometry *geometry) {
    Indices *const lists[] = {&shape->points, &shape->lines, &shape->triangles};
    const bool cloud = shape->points.count + shape->lines.count + shape->triangles.count == 0;
    for (uint32_t i = 0; cloud && i < shape->vertices.count; i++) {
        shape_add_face(shape, &i, 1);
    }
    size_t left = shape->points.count + shape->lines.count + shape->triangles.count;
    MeshRange range = {(int)geometry->meshes.count, 0};
    for (Primitive primitive = PRIMITIVE_POINTS; primitive <= PRIMITIVE_TRIANGLES; primitive++) {
        Indices *list = lists[primitive - PRIMITIVE_POINTS];
        if (list->count == 0) {
            continue;
        }
        left -= list->count;
        // The last mesh takes the vertices themselves.
        Vertex *vertices = shape->vertices.items;
        const size_t count = shape->vertices.count;
        Mesh mesh = {
            .vertices = {left ? memory_copy(vertices, count * sizeof(Vertex)) : vertices, count,
                         count},
            .indices = {list->items, list->count, list->capacity},
            .primitive = primitive,
            .material = shape->material,
        };
        shape->vertices.items = left ? vertices : NULL;
        *list = (Indices){0};
        finish_mesh(&mesh);
        ARRAY_PUSH(geometry->meshes, mesh);
        range.count++;
    }
    shape_destroy(shape);
    return range;
}

void shape_finish_as_model(Shape *shape, Reading *reading) {
    reading_advance(reading, READING_MESHES, 0);
    Scene *scene = reading->scene;
    const int object =
        scene_add_object(scene, file_name(reading->path), NONE, reading_root_matrix(reading), NONE);
    attach_meshes(scene, object, shape_finish(shape, &scene->geometry));
}

void shape_destroy(Shape *shape) {
    free(shape->vertices.items);
    free(shape->points.items);
    free(shape->lines.items);
    free(shape->triangles.items);
    *shape = (Shape){0};
}

void attach_meshes(Scene *scene, int object, MeshRange range) {
    for (int mesh = range.first; mesh < range.first + range.count; mesh++) {
        Object *owner = &scene->geometry.objects.items[object];
        // An object has one mesh, so its others hang from it under the same name.
        if (owner->mesh == NONE) {
            owner->mesh = mesh;
        } else {
            scene_add_object(scene, owner->name, object, glms_mat4_identity(), mesh);
        }
    }
}
