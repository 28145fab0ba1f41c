#include "scenes/import/gltf.h"

#include "core/base/files.h"
#include "scenes/import/cameras.h"
#include "scenes/import/model_files.h"

#include <jansson.h>
#include <string.h>

// The file's header, and the header of its first chunk, which is the JSON.
enum { GLB_HEADERS = 20 };

enum { MODE_LINES = 1, MODE_TRIANGLES = 4 };

static const size_t ABSENT = SIZE_MAX;

static double number_or(const json_t *value, double fallback) {
    return json_is_number(value) ? json_number_value(value) : fallback;
}

static double member_or(const json_t *object, const char *key, double fallback) {
    return number_or(json_object_get(object, key), fallback);
}

static size_t whole_number(const json_t *value) {
    const double number = number_or(value, -1);
    return number >= 0 && number < 1e15 ? (size_t)number : ABSENT;
}

// What is missing counts as 0.
static Vec3 vec3_from(const json_t *array, size_t first) {
    return (Vec3){json_number_value(json_array_get(array, first)),
                  json_number_value(json_array_get(array, first + 1)),
                  json_number_value(json_array_get(array, first + 2))};
}

static Mat4d local_matrix(const json_t *node) {
    const json_t *matrix = json_object_get(node, "matrix");
    if (matrix) {
        const Axes columns = {vec3_from(matrix, 0), vec3_from(matrix, 4), vec3_from(matrix, 8)};
        return mat4d_multiply(mat4d_move(vec3_from(matrix, 12)), mat4d_from_axes(columns));
    }
    const json_t *rotation = json_object_get(node, "rotation");
    const Vec3 q = vec3_from(rotation, 0);
    const double w = number_or(json_array_get(rotation, 3), 1);
    const double norm = vec3_dot(q, q) + w * w;
    Vec3 columns[3];
    for (size_t i = 0; i < 3; i++) {
        const Vec3 axis = vec3_axis((int)i);
        const Vec3 swing = vec3_cross(q, vec3_along(vec3_cross(q, axis), axis, w));
        const double scale = number_or(json_array_get(json_object_get(node, "scale"), i), 1);
        columns[i] = vec3_scale(vec3_along(axis, swing, norm > 0 ? 2 / norm : 0), scale);
    }
    return mat4d_multiply(mat4d_move(vec3_from(json_object_get(node, "translation"), 0)),
                          mat4d_from_axes((Axes){columns[0], columns[1], columns[2]}));
}

static FileCamera lens_of(const json_t *source) {
    const char *type = json_string_value(json_object_get(source, "type"));
    const json_t *lens = json_object_get(source, type ? type : "");
    FileCamera camera = {
        .parallel = type && strcmp(type, "orthographic") == 0,
        .forward = {0, 0, -1},
        .up = {0, 1, 0},
        .znear = member_or(lens, "znear", NAN),
    };
    camera.zfar = member_or(lens, "zfar", camera.parallel ? NAN : INFINITY);
    if (camera.parallel) {
        // Two negative magnifications are a half turn. One is a mirror, which no camera is.
        const double ymag = member_or(lens, "ymag", 0);
        camera.height = 2 * fabs(ymag);
        camera.aspect = ymag != 0 ? member_or(lens, "xmag", 0) / ymag : 0;
        camera.up.y = ymag < 0 ? -1 : 1;
    } else {
        camera.fov = to_degrees(member_or(lens, "yfov", 0));
        camera.aspect = member_or(lens, "aspectRatio", 0);
    }
    return camera;
}

typedef struct {
    size_t parent, depth;
    bool shown;
    Mat4d world;
} Node;

// Parents come before their children in `order`, so a node that is never reached is in a cycle.
static bool place_nodes(const ImportJob *job, const json_t *list, Node *nodes) {
    const size_t count = json_array_size(list);
    for (size_t i = 0; i < count; i++) {
        const json_t *children = json_object_get(json_array_get(list, i), "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = whole_number(json_array_get(children, k));
            if (child >= count || nodes[child].parent != ABSENT) {
                return UNREADABLE(job, "a child of node %zu %s", i,
                                  child >= count ? "does not exist" : "has two parents");
            }
            nodes[child].parent = i;
        }
    }
    size_t *order = memory_zeroed(count, sizeof *order);
    size_t reached = 0;
    size_t deepest = 0;
    for (size_t i = 0; i < count; i++) {
        if (nodes[i].parent == ABSENT) {
            order[reached++] = i;
        }
    }
    for (size_t next = 0; next < reached; next++) {
        const json_t *source = json_array_get(list, order[next]);
        Node *node = &nodes[order[next]];
        node->world = local_matrix(source);
        if (node->parent != ABSENT) {
            const Node *parent = &nodes[node->parent];
            node->world = mat4d_multiply(parent->world, node->world);
            node->depth += parent->depth;
            node->shown |= parent->shown;
        }
        deepest = node->depth;
        const json_t *children = json_object_get(source, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            order[reached++] = whole_number(json_array_get(children, k));
        }
    }
    free(order);
    return reached == count ? job_within(job, LIMIT_DEPTH, deepest)
                            : UNREADABLE(job, "a node is its own ancestor");
}

typedef struct {
    size_t camera, node;
} Use;

static int compare_uses(const void *first, const void *second) {
    const Use *a = first;
    const Use *b = second;
    return a->camera != b->camera ? (a->camera > b->camera) - (a->camera < b->camera)
                                  : (a->node > b->node) - (a->node < b->node);
}

static void add_cameras(const ImportJob *job, const json_t *root, const Node *nodes) {
    const json_t *list = json_object_get(root, "nodes");
    ARRAY(Use) uses = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *camera = json_object_get(json_array_get(list, i), "camera");
        if (camera && nodes[i].shown) {
            ARRAY_PUSH(uses, (Use){whole_number(camera), i});
        }
    }
    if (uses.count) {
        qsort(uses.items, uses.count, sizeof(Use), compare_uses);
    }
    for (size_t i = 0; i < uses.count; i++) {
        const Use use = uses.items[i];
        const json_t *camera = json_array_get(json_object_get(root, "cameras"), use.camera);
        const char *name =
            json_string_value(json_object_get(json_array_get(list, use.node), "name"));
        name = name && *name ? name : json_string_value(json_object_get(camera, "name"));
        cameras_add(job, name ? name : "", lens_of(camera), &nodes[use.node].world);
    }
    free(uses.items);
}

static double accessor_count(const json_t *root, const json_t *index) {
    const json_t *accessor =
        json_array_get(json_object_get(root, "accessors"), whole_number(index));
    return fmax(member_or(accessor, "count", 0), 0);
}

static double vertex_count(const json_t *root, const json_t *part) {
    return accessor_count(root, json_object_get(json_object_get(part, "attributes"), "POSITION"));
}

static double corner_count(const json_t *root, const json_t *part) {
    const json_t *indices = json_object_get(part, "indices");
    return indices ? accessor_count(root, indices) : vertex_count(root, part);
}

// Only those of plain lists.
static double mesh_triangles(const json_t *root, const json_t *index) {
    const json_t *mesh = json_array_get(json_object_get(root, "meshes"), whole_number(index));
    const json_t *parts = json_object_get(mesh, "primitives");
    double triangles = 0;
    for (size_t p = 0; p < json_array_size(parts); p++) {
        const json_t *part = json_array_get(parts, p);
        if (vertex_count(root, part) > 0 &&
            member_or(part, "mode", MODE_TRIANGLES) == MODE_TRIANGLES) {
            triangles += floor(corner_count(root, part) / 3);
        }
    }
    return triangles;
}

static bool check_sizes(const ImportJob *job, const json_t *root) {
    const json_t *meshes = json_object_get(root, "meshes");
    double vertices = 0;
    double primitives = 0;
    for (size_t m = 0; m < json_array_size(meshes); m++) {
        const json_t *parts = json_object_get(json_array_get(meshes, m), "primitives");
        for (size_t p = 0; p < json_array_size(parts); p++) {
            const json_t *part = json_array_get(parts, p);
            const double mode = member_or(part, "mode", MODE_TRIANGLES);
            vertices += vertex_count(root, part);
            primitives += corner_count(root, part) / (mode == MODE_TRIANGLES ? 3
                                                      : mode == MODE_LINES   ? 2
                                                                             : 1);
        }
    }
    return job_within(job, LIMIT_PRIMITIVES, (uint64_t)fmin(primitives, 1e18)) &&
           job_within(job, LIMIT_VERTICES, (uint64_t)fmin(vertices, 1e18));
}

static bool read_nodes(const ImportJob *job, const json_t *root, GltfFacts *facts) {
    const json_t *list = json_object_get(root, "nodes");
    const size_t count = json_array_size(list);
    if (!job_within(job, LIMIT_OBJECTS, count)) {
        return false;
    }
    const size_t chosen = whole_number(json_object_get(root, "scene"));
    const json_t *scene =
        json_array_get(json_object_get(root, "scenes"), chosen == ABSENT ? 0 : chosen);
    Node *nodes = memory_zeroed(count, sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        nodes[i] = (Node){.parent = ABSENT, .depth = 1, .shown = !scene};
    }
    const json_t *tops = json_object_get(scene, "nodes");
    for (size_t i = 0; i < json_array_size(tops); i++) {
        const size_t top = whole_number(json_array_get(tops, i));
        if (top < count) {
            nodes[top].shown = true;
        }
    }
    const bool ok = place_nodes(job, list, nodes);
    if (ok) {
        add_cameras(job, root, nodes);
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *mesh = json_object_get(json_array_get(list, i), "mesh");
        facts->triangles += scene && nodes[i].shown ? mesh_triangles(root, mesh) : 0;
    }
    free(nodes);
    return ok;
}

static json_t *parse(const char *text, size_t size, json_error_t *fault) {
    const size_t flags = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK;
    json_t *root = json_loadb(text, size, flags, fault);
    if (!root && json_error_code(fault) == json_error_invalid_utf8) {
        // A name in a legacy code page is no reason to lose the model.
        char *ascii = memory_copy(text, size);
        for (size_t i = 0; i < size; i++) {
            ascii[i] = (unsigned char)ascii[i] < 0x80 ? ascii[i] : '?';
        }
        root = json_loadb(ascii, size, flags, fault);
        free(ascii);
    }
    return root;
}

bool gltf_inspect(const ImportJob *job, const Text *contents, GltfFacts *facts) {
    *facts = (GltfFacts){0};
    const char *text = text_string(contents);
    size_t size = contents->count;
    if (strncmp(text, "glTF", 4) == 0) {
        if (size < GLB_HEADERS || little_endian(text + 12, 4) > size - GLB_HEADERS) {
            return UNREADABLE(job, "it is cut short: its JSON runs past its %zu bytes", size);
        }
        size = little_endian(text + 12, 4);
        text += GLB_HEADERS;
    } else if (file_has_extension(job->path, ".glb")) {
        return UNREADABLE(job, "it does not begin as a GLB file does");
    }
    json_error_t fault;
    json_t *root = parse(text, size, &fault);
    if (!root) {
        return UNREADABLE(job, "its JSON is wrong at line %d, column %d: %s", fault.line,
                          fault.column, fault.text);
    }
    const char *version =
        json_string_value(json_object_get(json_object_get(root, "asset"), "version"));
    facts->is_version_2 = version && version[0] == '2';
    facts->has_meshes = json_array_size(json_object_get(root, "meshes")) > 0;
    const bool ok =
        !facts->is_version_2 || (check_sizes(job, root) && read_nodes(job, root, facts));
    json_decref(root);
    return ok;
}
