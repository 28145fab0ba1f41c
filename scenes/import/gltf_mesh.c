#include "scenes/import/gltf_mesh.h"

#include "scenes/import/gltf_accessor.h"
#include "scenes/import/gltf_buffers.h"
#include "scenes/import/gltf_material.h"

typedef enum {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN,
} Mode;

enum { MOST_JOINT_SETS = 4 };

typedef enum { POSITION, NORMAL, COLOR, UV, ATTRIBUTE_COUNT } Attribute;

typedef struct {
    double weight;
    Accessor attributes[ATTRIBUTE_COUNT];
} MorphTarget;

// One primitive, as it is being read.
typedef struct {
    const Gltf *gltf;
    const json_t *source;
    const MeshPose *pose;
    Mode mode;
    const json_t *draco_ids;
    DracoMesh *draco;
    GltfSurface surface;
    size_t vertex_count;
    Indices indices;
    Accessor attributes[ATTRIBUTE_COUNT];
    ARRAY(MorphTarget) targets;
    Accessor joints[MOST_JOINT_SETS], weights[MOST_JOINT_SETS];
} Part;

static bool check_length(const Part *part, const char *name, const Accessor *accessor) {
    return accessor->components == 0 || accessor->count >= part->vertex_count ||
           UNREADABLE(part->gltf->job, "a mesh has %zu vertices, and its %s has only %zu",
                      part->vertex_count, name, accessor->count);
}

static bool read_attribute(const Part *part, const char *name, Accessor *accessor) {
    const json_t *index = json_object_get(json_object_get(part->source, "attributes"), name);
    const json_t *id = json_object_get(part->draco_ids, name);
    return (id ? accessor_from_draco(part->gltf, index, part->draco, whole_number(id), accessor)
               : accessor_read(part->gltf, index, accessor)) &&
           check_length(part, name, accessor);
}

static bool read_attributes(Part *part) {
    const char *const names[ATTRIBUTE_COUNT] = {"POSITION", "NORMAL", "COLOR_0",
                                                part->surface.uv_name};
    bool ok = true;
    for (Attribute i = 0; ok && i < ATTRIBUTE_COUNT; i++) {
        ok = read_attribute(part, names[i], &part->attributes[i]);
    }
    const json_t *targets = json_object_get(part->source, "targets");
    for (size_t k = 0; ok && k < json_array_size(targets); k++) {
        MorphTarget target = {.weight = json_number_value(json_array_get(part->pose->weights, k))};
        for (Attribute i = 0; ok && target.weight != 0 && i < ATTRIBUTE_COUNT; i++) {
            ok = accessor_read(part->gltf, json_object_get(json_array_get(targets, k), names[i]),
                               &target.attributes[i]) &&
                 check_length(part, "morph target", &target.attributes[i]);
        }
        if (target.weight != 0) {
            ARRAY_PUSH(part->targets, target);
        }
    }
    for (int i = 0; ok && part->pose->joint_count > 0 && i < MOST_JOINT_SETS; i++) {
        char joints[24];
        char weights[24];
        snprintf(joints, sizeof joints, "JOINTS_%d", i);
        snprintf(weights, sizeof weights, "WEIGHTS_%d", i);
        ok = read_attribute(part, joints, &part->joints[i]) &&
             read_attribute(part, weights, &part->weights[i]);
    }
    return ok;
}

static Vec3 morphed(const Part *part, Attribute attribute, size_t vertex, double fallback) {
    Vec3 value = accessor_vec3(&part->attributes[attribute], vertex, fallback);
    for (size_t i = 0; i < part->targets.count; i++) {
        const MorphTarget *target = &part->targets.items[i];
        value = vec3_along(value, accessor_vec3(&target->attributes[attribute], vertex, 0),
                           target->weight);
    }
    return value;
}

static bool skin(const Part *part, size_t vertex, Vertex *result) {
    Mat4d blend = {0};
    for (size_t set = 0; set < MOST_JOINT_SETS; set++) {
        for (size_t k = 0; k < part->weights[set].components; k++) {
            const double weight = accessor_value(&part->weights[set], vertex, k, 0);
            const double joint = accessor_value(&part->joints[set], vertex, k, -1);
            if (weight > 0 && !(joint >= 0 && joint < (double)part->pose->joint_count)) {
                return UNREADABLE(part->gltf->job,
                                  "a vertex names a joint that its skin does not have");
            }
            if (weight > 0) {
                blend = mat4d_blend(blend, 1, part->pose->joints[(size_t)joint], weight);
            }
        }
    }
    vertex_skin(result, blend.rows[3][3] > 0 ? &blend : &part->pose->joints[0]);
    return true;
}

static bool make_vertex(const Part *part, size_t index, Vertex *vertex) {
    *vertex = (Vertex){.color = HEX(0xffffff)};
    narrow_into(vertex->position, morphed(part, POSITION, index, 0));
    narrow_into(vertex->normal, morphed(part, NORMAL, index, 0));
    if (part->weights[0].components > 0 && !skin(part, index, vertex)) {
        return false;
    }
    if (part->attributes[COLOR].components > 0) {
        vertex->color = gltf_color(morphed(part, COLOR, index, 1),
                                   accessor_value(&part->attributes[COLOR], index, 3, 1));
    }
    if (part->attributes[UV].components > 0) {
        const Vec3 uv = morphed(part, UV, index, 0);
        for (size_t i = 0; i < 2; i++) {
            const double *row = part->surface.uv_rows[i];
            vertex->uv[i] = narrowed(row[0] * uv.x + row[1] * uv.y + row[2]);
        }
    }
    return true;
}

// Many primitives may share one long list of vertices. Each then takes only those of its corners.
static bool make_vertices(Part *part, RawMesh *raw) {
    const bool by_corner = part->indices.count < part->vertex_count;
    const size_t count = by_corner ? part->indices.count : part->vertex_count;
    ARRAY_RESERVE(raw->vertices, count);
    raw->vertices.count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!make_vertex(part, by_corner ? part->indices.items[i] : i, &raw->vertices.items[i])) {
            return false;
        }
        if (by_corner) {
            part->indices.items[i] = i;
        }
    }
    return true;
}

static bool check_size(const Part *part, size_t corners) {
    ImportJob *job = part->gltf->job;
    const size_t each = part->mode == MODE_TRIANGLES ? 3 : part->mode == MODE_LINES ? 2 : 1;
    return job_count(job, LIMIT_PRIMITIVES, corners / each) &&
           job_within(job, LIMIT_VERTICES, part->vertex_count) &&
           job_count(job, LIMIT_VERTICES,
                     corners < part->vertex_count ? corners : part->vertex_count);
}

static bool decode_draco(Part *part, const json_t *packing) {
    GltfBytes view;
    if (!gltf_view(part->gltf, json_object_get(packing, "bufferView"), &view)) {
        return false;
    }
    part->draco = draco_decode(view.bytes, view.size);
    part->draco_ids = json_object_get(packing, "attributes");
    if (!part->draco) {
        return UNREADABLE(part->gltf->job, "its Draco data is damaged");
    }
    part->vertex_count = draco_point_count(part->draco);
    part->mode = draco_triangle_count(part->draco) > 0 ? MODE_TRIANGLES : MODE_POINTS;
    return true;
}

static bool read_indices(Part *part) {
    const json_t *index = part->draco ? NULL : json_object_get(part->source, "indices");
    const bool packed = part->draco && part->mode == MODE_TRIANGLES;
    const size_t count = packed  ? 3 * draco_triangle_count(part->draco)
                         : index ? accessor_count(part->gltf, index)
                                 : part->vertex_count;
    Accessor accessor = {0};
    bool ok = check_size(part, count) && accessor_read(part->gltf, index, &accessor);
    if (ok) {
        ARRAY_RESERVE(part->indices, count);
        part->indices.count = count;
    }
    if (ok && packed) {
        draco_copy_indices(part->draco, part->indices.items);
    }
    accessor.normalized = false;
    for (size_t i = 0; ok && i < count; i++) {
        const double vertex =
            packed ? part->indices.items[i] : accessor_value(&accessor, i, 0, (double)i);
        ok = (vertex >= 0 && vertex < (double)part->vertex_count) ||
             UNREADABLE(part->gltf->job, "a face names a vertex that does not exist");
        part->indices.items[i] = ok ? (uint32_t)vertex : 0;
    }
    accessor_destroy(&accessor);
    return ok;
}

static void assemble(Part *part, RawMesh *raw) {
    const uint32_t *corners = part->indices.items;
    const size_t count = part->indices.count;
    switch (part->mode) {
    case MODE_POINTS:
    case MODE_LINES:
    case MODE_TRIANGLES:
        part->indices.count -= count % (part->mode == MODE_TRIANGLES ? 3 : part->mode + 1);
        *(part->mode == MODE_POINTS  ? &raw->points
          : part->mode == MODE_LINES ? &raw->lines
                                     : &raw->triangles) = part->indices;
        part->indices = (Indices){0};
        break;
    case MODE_LINE_LOOP:
    case MODE_LINE_STRIP:
        for (size_t i = 0; count > 1 && i + (part->mode == MODE_LINE_STRIP) < count; i++) {
            raw_mesh_add_face(raw, (const uint32_t[]){corners[i], corners[(i + 1) % count]}, 2);
        }
        break;
    case MODE_TRIANGLE_STRIP:
        raw_mesh_add_strip(raw, corners, count);
        break;
    case MODE_TRIANGLE_FAN:
        for (size_t i = 1; i + 1 < count; i++) {
            raw_mesh_add_face(raw, (const uint32_t[]){corners[0], corners[i], corners[i + 1]}, 3);
        }
        break;
    }
}

static void part_destroy(Part *part) {
    for (Attribute i = 0; i < ATTRIBUTE_COUNT; i++) {
        accessor_destroy(&part->attributes[i]);
        for (size_t k = 0; k < part->targets.count; k++) {
            accessor_destroy(&part->targets.items[k].attributes[i]);
        }
    }
    for (size_t i = 0; i < MOST_JOINT_SETS; i++) {
        accessor_destroy(&part->joints[i]);
        accessor_destroy(&part->weights[i]);
    }
    draco_destroy(part->draco);
    free(part->targets.items);
    free(part->indices.items);
}

static bool read_primitive(const Gltf *gltf, const json_t *source, const MeshPose *pose,
                           RawMesh *raw) {
    const json_t *positions = json_object_get(json_object_get(source, "attributes"), "POSITION");
    const json_t *packing = extension_of(source, "KHR_draco_mesh_compression");
    const size_t mode = json_object_get(source, "mode") ? size_at(source, "mode") : MODE_TRIANGLES;
    if (mode > MODE_TRIANGLE_FAN) {
        return UNREADABLE(gltf->job, "a primitive has a mode that glTF does not");
    }
    if (positions && !gltf_item(gltf, "accessors", positions)) {
        return UNREADABLE(gltf->job, "a primitive names an accessor that does not exist");
    }
    Part part = {gltf, source, pose, (Mode)mode, .vertex_count = accessor_count(gltf, positions)};
    if (part.vertex_count == 0) {
        return true;
    }
    const bool ok = (!packing || (job_within(gltf->job, LIMIT_VERTICES, part.vertex_count) &&
                                  decode_draco(&part, packing))) &&
                    read_indices(&part) && gltf_surface(gltf, source, &part.surface) &&
                    read_attributes(&part) && make_vertices(&part, raw);
    if (ok) {
        raw->material = part.surface.material;
        assemble(&part, raw);
    }
    part_destroy(&part);
    return ok;
}

bool gltf_read_mesh(const Gltf *gltf, const json_t *mesh, const MeshPose *pose, MeshRange *range) {
    const json_t *primitives = json_object_get(mesh, "primitives");
    *range = (MeshRange){(int)gltf->job->scene->geometry.meshes.count, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(primitives); i++) {
        RawMesh raw = {0};
        ok = read_primitive(gltf, json_array_get(primitives, i), pose, &raw);
        if (ok && raw.points.count + raw.lines.count + raw.triangles.count > 0) {
            range->count += raw_mesh_finish(&raw, gltf->job).count;
        }
        raw_mesh_destroy(&raw);
    }
    return ok;
}
