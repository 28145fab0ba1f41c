#include "scenes/import/raw_mesh.h"

#include "core/base/files.h"
#include "scenes/import/polygon.h"
#include "scenes/import/textures.h"
#include "scenes/mesh_tools.h"

#include <string.h>

// Scans stay smooth at this angle, and a hexagonal nut stays sharp.
static const double CREASE = 55;

Material plain_material(bool vertex_colors) {
    return (Material){.color = color_hex(vertex_colors ? 0xffffff : 0xddd3c4), .texture = NONE};
}

void vertex_skin(Vertex *vertex, const Mat4d *blend) {
    // The last row holds the sum of the weights, which projecting divides by.
    narrow_into(vertex->position, mat4d_project(blend, vec3_widen(vertex->position)));
    Mat4d inverse;
    if (mat4d_invert(*blend, &inverse) != 0) {
        const Vec4 plane = mat4d_pull_plane(
            &inverse, (Vec4){vertex->normal[0], vertex->normal[1], vertex->normal[2], 0});
        narrow_into(vertex->normal, vec3_unit((Vec3){plane.x, plane.y, plane.z}));
    }
}

void material_blend(Material *material) {
    material->blends = true;
    material->alpha_cutoff = BLEND_FAINTEST;
}

void raw_mesh_add_face(RawMesh *raw, const uint32_t *corners, size_t count) {
    Indices *list = count == 1 ? &raw->points : count == 2 ? &raw->lines : &raw->triangles;
    const size_t added = count > 3 ? 3 * (count - 2) : count;
    if (list->count + added > list->capacity) {
        ARRAY_RESERVE(*list, list->count + added);
    }
    if (count > 3) {
        polygon_cut(raw->vertices.items, corners, count, list->items + list->count);
    }
    for (size_t i = 0; count <= 3 && i < count; i++) {
        list->items[list->count + i] = corners[i];
    }
    list->count += added;
}

void raw_mesh_add_strip(RawMesh *raw, const uint32_t *corners, size_t count) {
    for (size_t i = 0; i + 2 < count; i++) {
        const uint32_t triangle[] = {corners[i + i % 2], corners[i + 1 - i % 2], corners[i + 2]};
        raw_mesh_add_face(raw, triangle, 3);
    }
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
    const bool has_faces = mesh->primitive == PRIMITIVE_TRIANGLES;
    mesh->material.unlit |= !has_faces;
    mesh->material.single_sided &= has_faces;
    const bool normals = has_faces && has_usable_normals(mesh);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        for (size_t k = 0; k < 3; k++) {
            // Adding zero turns -0 into 0, which welding would take for another place.
            vertex->position[k] += 0.0F;
            vertex->normal[k] = normals ? vertex->normal[k] : 0;
        }
    }
    mesh_weld(mesh);
    if (!normals && has_faces) {
        mesh_make_normals(mesh, CREASE);
    }
}

MeshRange raw_mesh_finish(RawMesh *raw, const ImportJob *job) {
    Geometry *geometry = &job->scene->geometry;
    settle_alpha(job, &raw->material, raw->vertices.items, raw->vertices.count);
    Indices *const lists[] = {&raw->points, &raw->lines, &raw->triangles};
    const bool cloud = raw->points.count + raw->lines.count + raw->triangles.count == 0;
    for (uint32_t i = 0; cloud && i < raw->vertices.count; i++) {
        raw_mesh_add_face(raw, &i, 1);
    }
    size_t left = raw->points.count + raw->lines.count + raw->triangles.count;
    MeshRange range = {(int)geometry->meshes.count, 0};
    for (Primitive primitive = PRIMITIVE_POINTS; primitive <= PRIMITIVE_TRIANGLES; primitive++) {
        Indices *list = lists[primitive - PRIMITIVE_POINTS];
        if (list->count == 0) {
            continue;
        }
        left -= list->count;
        // The last mesh takes the vertices themselves.
        Vertex *vertices = raw->vertices.items;
        const size_t count = raw->vertices.count;
        Mesh mesh = {
            .vertices = {left ? memory_copy(vertices, count * sizeof(Vertex)) : vertices, count,
                         count},
            .indices = {list->items, list->count, list->capacity},
            .primitive = primitive,
            .material = raw->material,
        };
        raw->vertices.items = left ? vertices : NULL;
        *list = (Indices){0};
        finish_mesh(&mesh);
        ARRAY_PUSH(geometry->meshes, mesh);
        range.count++;
    }
    raw_mesh_destroy(raw);
    return range;
}

void raw_mesh_finish_as_model(RawMesh *raw, ImportJob *job) {
    job_advance(job, STEP_MESHES, 0);
    Scene *scene = job->scene;
    const int object =
        scene_add_object(scene, file_name(job->path), NONE, job_root_matrix(job), NONE);
    attach_meshes(scene, object, raw_mesh_finish(raw, job));
}

void raw_mesh_destroy(RawMesh *raw) {
    free(raw->vertices.items);
    free(raw->points.items);
    free(raw->lines.items);
    free(raw->triangles.items);
    *raw = (RawMesh){0};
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
