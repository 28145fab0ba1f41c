#include "scenes/import/three_mf_part.h"

#include "core/math/mat4d.h"
#include "scenes/import/scanner.h"
#include "scenes/import/three_mf_paint.h"

#include <string.h>

typedef struct {
    Resources *resources;
    ImportJob *job;
    const char *part;
    Placings *items;
    PaintGroup paints; // its group is NULL outside one

    // Of the object in hand. Triangles in its own colour share the vertices of `plain`.
    Resource *object;
    double own_group, own_index;
    RawMesh plain;
    ARRAY(RawMesh) painted; // one for each texture, and one for other colours
    size_t last_id;
    const Resource *last_group;
} Reader;

static Text place_key(const char *part, size_t id) {
    Text key = {0};
    text_add(&key, "%zu %s", id, part + (*part == '/'));
    return key;
}

const Resource *resources_find(const Resources *resources, const char *part, size_t id) {
    const Text key = place_key(part, id);
    const json_t *place = json_object_get(resources->places, key.items);
    free(key.items);
    return place ? &resources->resources.items[json_integer_value(place)] : NULL;
}

static Resource *add_resource(Reader *reader, const char *const *attributes) {
    Resources *resources = reader->resources;
    const Text key = place_key(reader->part, as_id(attribute_number(attributes, "id")));
    json_object_set_new_nocheck(resources->places, key.items,
                                json_integer((json_int_t)resources->resources.count));
    free(key.items);
    ARRAY_PUSH(resources->resources, (Resource){0});
    reader->last_group = NULL;
    return &resources->resources.items[resources->resources.count - 1];
}

static bool check_extensions(const Reader *reader, const char *const *attributes) {
    static const char *const READ[] = {"/material/", "/production/", "/slice/", "/beamlattice/",
                                       "/trianglesets/"};
    const char *required = xml_attribute(attributes, "requiredextensions");
    Scanner scanner = {required, required ? required + strlen(required) : NULL, 1};
    for (Word word; required && (word = scan_any_word(&scanner)).length;) {
        char prefix[48];
        snprintf(prefix, sizeof prefix, "%.*s", QUOTED(word));
        const char *name = xml_attribute(attributes, prefix);
        bool known = false;
        for (size_t i = 0; name && i < COUNT_OF(READ); i++) {
            known = known || strstr(name, READ[i]);
        }
        if (!known) {
            return job_refuse_extension(reader->job, name ? name : prefix);
        }
    }
    return true;
}

static bool add_placing(const Reader *reader, Placings *placings, const char *const *attributes) {
    const char *part = xml_attribute(attributes, "path");
    const char *transform = xml_attribute(attributes, "transform");
    double numbers[12];
    Mat4d matrix = mat4d_identity();
    if (transform && *transform) {
        if (attribute_numbers(transform, numbers, COUNT_OF(numbers)) != COUNT_OF(numbers)) {
            return UNREADABLE(reader->job, "a transform does not have 12 numbers");
        }
        for (size_t i = 0; i < COUNT_OF(numbers); i++) {
            matrix.rows[i % 3][i / 3] = numbers[i];
        }
    }
    ARRAY_PUSH(*placings,
               (Placing){text_copy(part && *part ? part : reader->part),
                         as_id(attribute_number(attributes, "objectid")), mat4d_narrow(matrix)});
    return job_within(reader->job, LIMIT_OBJECTS, placings->count);
}

static bool add_vertex(Reader *reader, const char *const *attributes) {
    const Vertex vertex = {{narrowed(attribute_number(attributes, "x")),
                            narrowed(attribute_number(attributes, "y")),
                            narrowed(attribute_number(attributes, "z"))},
                           .color = HEX(0xffffff)};
    ARRAY_PUSH(reader->plain.vertices, vertex);
    return job_count(reader->job, LIMIT_VERTICES, 1);
}

static bool read_corners(const Reader *reader, const char *const *attributes, uint32_t *corners,
                         size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t index =
            as_id(attribute_number(attributes, (const char[]){'v', (char)('1' + i), '\0'}));
        if (index >= reader->plain.vertices.count) {
            return UNREADABLE(reader->job, "a triangle names a vertex that does not exist");
        }
        corners[i] = (uint32_t)index;
    }
    return job_count(reader->job, LIMIT_PRIMITIVES, 1);
}

static const Resource *group_named(Reader *reader, double id) {
    if (!reader->last_group || reader->last_id != as_id(id)) {
        reader->last_id = as_id(id);
        reader->last_group = resources_find(reader->resources, reader->part, as_id(id));
    }
    return reader->last_group;
}

static RawMesh *mesh_for(Reader *reader, const Paint *paint) {
    for (size_t i = 0; i < reader->painted.count; i++) {
        const Material *material = &reader->painted.items[i].material;
        if (material->texture == paint->texture &&
            memcmp(&material->sampling, &paint->sampling, sizeof(Sampling)) == 0) {
            return &reader->painted.items[i];
        }
    }
    ARRAY_PUSH(reader->painted,
               (RawMesh){.material = {HEX(0xffffff), paint->texture, .sampling = paint->sampling}});
    return &reader->painted.items[reader->painted.count - 1];
}

static bool add_triangle(Reader *reader, const char *const *attributes) {
    uint32_t corners[3];
    if (!read_corners(reader, attributes, corners, 3)) {
        return false;
    }
    if (xml_attribute(attributes, "paint_color") || xml_attribute(attributes, "mmu_segmentation")) {
        job_leave_out(reader->job, "colours painted in a slicer");
    }
    const double id = attribute_number(attributes, "pid");
    const double first = attribute_number(attributes, "p1");
    const double group_id = isnan(id) || isnan(first) ? reader->own_group : id;
    const Resource *group = isnan(group_id) ? NULL : group_named(reader, group_id);
    if (!group && !isnan(group_id)) {
        job_leave_out(reader->job, "properties of a kind that is not read");
    }
    Paint paints[3];
    bool plain = true;
    for (size_t k = 0; group && k < 3; k++) {
        const double own = attribute_number(attributes, (const char[]){'p', (char)('1' + k), '\0'});
        const double index = isnan(first) ? reader->own_index : isnan(own) ? first : own;
        if (!paint_find(reader->resources, group, index, &paints[k])) {
            return false;
        }
        plain = plain && paints[k].texture == NONE &&
                colors_match(paints[k].color, reader->plain.material.color);
    }
    RawMesh *mesh = plain ? &reader->plain : mesh_for(reader, &paints[0]);
    for (size_t k = 0; !plain && k < 3; k++) {
        Vertex vertex = reader->plain.vertices.items[corners[k]];
        vertex.color = paints[k].color;
        memcpy(vertex.uv, paints[k].uv, sizeof vertex.uv);
        corners[k] = (uint32_t)mesh->vertices.count;
        ARRAY_PUSH(mesh->vertices, vertex);
    }
    raw_mesh_add_face(mesh, corners, 3);
    return true;
}

static bool add_beam(Reader *reader, const char *const *attributes) {
    uint32_t ends[2];
    if (!read_corners(reader, attributes, ends, 2)) {
        return false;
    }
    raw_mesh_add_face(&reader->plain, ends, 2);
    job_leave_out(reader->job, "the thickness of a lattice's beams");
    return true;
}

static void begin_object(Reader *reader, const char *const *attributes) {
    reader->object = add_resource(reader, attributes);
    const char *type = xml_attribute(attributes, "type");
    reader->object->is_object = true;
    reader->object->is_helper = type && strcmp(type, "other") == 0;
    reader->own_group = attribute_number(attributes, "pid");
    reader->own_index = fmax(attribute_number(attributes, "pindex"), 0);
    reader->plain.material = plain_material(false);
    const Resource *group = group_named(reader, reader->own_group);
    if (group && as_id(reader->own_index) < group->paints.count) {
        reader->plain.material.color = group->paints.items[as_id(reader->own_index)].color;
    }
}

static void end_object(Reader *reader) {
    MeshRange *range = &reader->object->meshes;
    range->first = (int)reader->job->scene->geometry.meshes.count;
    if (reader->plain.triangles.count + reader->plain.lines.count > 0) {
        range->count += raw_mesh_finish(&reader->plain, reader->job).count;
    }
    for (size_t i = 0; i < reader->painted.count; i++) {
        range->count += raw_mesh_finish(&reader->painted.items[i], reader->job).count;
    }
    raw_mesh_destroy(&reader->plain);
    reader->painted.count = 0;
    reader->object = NULL;
}

static bool open_within_object(Reader *reader, const char *name, const char *const *attributes) {
    if (strcmp(name, "vertex") == 0) {
        return add_vertex(reader, attributes);
    }
    if (strcmp(name, "triangle") == 0) {
        return add_triangle(reader, attributes);
    }
    if (strcmp(name, "beam") == 0) {
        return add_beam(reader, attributes);
    }
    return strcmp(name, "component") != 0 ||
           add_placing(reader, &reader->object->components, attributes);
}

static bool open_element(void *user, const char *name, const char *const *attributes) {
    Reader *reader = user;
    if (reader->object) {
        return open_within_object(reader, name, attributes);
    }
    if (reader->paints.group) {
        return paint_group_add(reader->resources, &reader->paints, name, attributes);
    }
    if (is_paint_group(name)) {
        reader->paints = (PaintGroup){reader->part, .group = add_resource(reader, attributes)};
        return paint_group_begin(reader->resources, &reader->paints, name, attributes);
    }
    if (strcmp(name, "object") == 0) {
        begin_object(reader, attributes);
    }
    if (strcmp(name, "model") == 0) {
        return check_extensions(reader, attributes);
    }
    return strcmp(name, "item") != 0 || add_placing(reader, reader->items, attributes);
}

static bool close_element(void *user, const char *name) {
    Reader *reader = user;
    if (reader->object && strcmp(name, "object") == 0) {
        end_object(reader);
    } else if (reader->paints.group && is_paint_group(name)) {
        reader->paints.group = NULL;
    }
    return true;
}

bool resources_read_part(Resources *resources, const char *part, Placings *items) {
    Reader reader = {resources, resources->package.job, part, .items = items};
    const bool ok = package_parse(&resources->package, part,
                                  (XmlVisitor){open_element, close_element, &reader});
    raw_mesh_destroy(&reader.plain);
    for (size_t i = 0; i < reader.painted.count; i++) {
        raw_mesh_destroy(&reader.painted.items[i]);
    }
    free(reader.painted.items);
    return ok;
}

void placings_destroy(Placings *placings) {
    for (size_t i = 0; i < placings->count; i++) {
        free(placings->items[i].part);
    }
    free(placings->items);
}

void resources_destroy(Resources *resources) {
    for (size_t i = 0; i < resources->resources.count; i++) {
        placings_destroy(&resources->resources.items[i].components);
        free(resources->resources.items[i].paints.items);
    }
    free(resources->resources.items);
    json_decref(resources->places);
    package_close(&resources->package);
}
