#include "scenes/import/wire.h"

#include "scenes/import/cameras.h"

#include <string.h>

// Unlikely values, so that stray output is not taken for a message.
enum { TAG_PROGRESS = 0x46725031, TAG_ERROR = 0x46724531, TAG_SCENE = 0x46725331 };

enum { LONGEST_NAME = 1 << 16, LONGEST_WARNINGS = 1 << 20 };

typedef struct {
    uint64_t stage, bytes;
    double fraction;
} ProgressRecord;

typedef struct {
    uint64_t textures, meshes, objects, cameras, warning_bytes, declares_z_up;
    uint64_t bulk; // the bytes of pixels, vertices and indices
} SceneRecord;

typedef struct {
    uint64_t vertices, indices, primitive;
    Material material;
} MeshRecord;

typedef struct {
    mat4s local;
    int32_t parent, mesh;
    uint64_t name_length;
} ObjectRecord;

static void put(FILE *stream, const void *bytes, size_t size) {
    if (size) {
        fwrite(bytes, 1, size, stream);
    }
}

static void put_message(FILE *stream, uint32_t tag, const void *bytes, size_t size) {
    put(stream, &tag, sizeof tag);
    put(stream, bytes, size);
    fflush(stream);
}

void wire_send_progress(FILE *stream, const ImportJob *job) {
    const ProgressRecord record = {job->stage, job->bytes, job->fraction};
    put_message(stream, TAG_PROGRESS, &record, sizeof record);
}

void wire_send_error(FILE *stream, const Error *error) {
    put_message(stream, TAG_ERROR, error->message, sizeof error->message);
}

static size_t bitmap_bytes(const Bitmap *bitmap) {
    return (size_t)bitmap->width * bitmap->height * sizeof(Color);
}

void wire_send_scene(FILE *stream, const Scene *scene) {
    const Geometry *geometry = &scene->geometry;
    SceneRecord record = {geometry->textures.count,
                          geometry->meshes.count,
                          geometry->objects.count,
                          scene->cameras.count,
                          scene->warnings.count,
                          scene->declares_z_up,
                          0};
    while (record.warning_bytes > LONGEST_WARNINGS ||
           (record.warning_bytes && scene->warnings.items[record.warning_bytes - 1] != '\n')) {
        record.warning_bytes--;
    }
    for (size_t i = 0; i < geometry->textures.count; i++) {
        record.bulk += bitmap_bytes(&geometry->textures.items[i]);
    }
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        const Mesh *mesh = &geometry->meshes.items[i];
        record.bulk += ARRAY_BYTES(mesh->vertices) + ARRAY_BYTES(mesh->indices);
    }
    put_message(stream, TAG_SCENE, &record, sizeof record);
    for (size_t i = 0; i < geometry->textures.count; i++) {
        const Bitmap *bitmap = &geometry->textures.items[i];
        put(stream, (const uint32_t[]){bitmap->width, bitmap->height}, 2 * sizeof(uint32_t));
        put(stream, bitmap->pixels, bitmap_bytes(bitmap));
    }
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        const Mesh *mesh = &geometry->meshes.items[i];
        const MeshRecord head = {mesh->vertices.count, mesh->indices.count, mesh->primitive,
                                 mesh->material};
        put(stream, &head, sizeof head);
        put(stream, mesh->vertices.items, ARRAY_BYTES(mesh->vertices));
        put(stream, mesh->indices.items, ARRAY_BYTES(mesh->indices));
    }
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        const size_t length = strlen(object->name);
        const ObjectRecord head = {object->local, object->parent, object->mesh,
                                   length < LONGEST_NAME ? length : LONGEST_NAME};
        put(stream, &head, sizeof head);
        put(stream, object->name, head.name_length);
    }
    put(stream, scene->cameras.items, ARRAY_BYTES(scene->cameras));
    put(stream, scene->warnings.items, record.warning_bytes);
    fflush(stream);
}

typedef struct {
    ImportJob *job;
    WireSource source;
    void *context;
    uint64_t bulk, bulk_left;
} Receiver;

static bool get(const Receiver *receiver, void *into, size_t size) {
    return receiver->source(receiver->context, into, size);
}

// NULL on failure. Unlike our usual allocation, lack of memory must not end the program here.
static void *get_bulk(Receiver *receiver, size_t size) {
    void *bytes = size > 0 && size <= receiver->bulk_left ? malloc(size) : NULL;
    if (!bytes || !get(receiver, bytes, size)) {
        free(bytes);
        return NULL;
    }
    receiver->bulk_left -= size;
    job_advance(receiver->job, STEP_RECEIVING,
                1 - (double)receiver->bulk_left / (double)receiver->bulk);
    return bytes;
}

static bool is_bool(const bool *value) {
    return *(const unsigned char *)value <= 1;
}

static bool is_none_or_below(int index, size_t count) {
    return index == NONE || (index >= 0 && (size_t)index < count);
}

static bool is_sampling(const Sampling *sampling) {
    return sampling->wrap[0] < WRAP_COUNT && sampling->wrap[1] < WRAP_COUNT &&
           is_bool(&sampling->blocky);
}

static bool is_material(const Material *material, size_t textures) {
    const Emission *emission = &material->emission;
    return is_bool(&material->blends) && is_bool(&material->unlit) &&
           is_bool(&material->single_sided) && is_sampling(&material->sampling) &&
           is_none_or_below(material->texture, textures) && is_bool(&emission->mapped) &&
           is_sampling(&emission->sampling) &&
           (!emission->mapped || is_none_or_below(emission->texture, textures));
}

static bool get_texture(Receiver *receiver, Geometry *geometry) {
    uint32_t size[2];
    const uint64_t most = limit_of(LIMIT_TEXTURE_SIDE);
    if (!get(receiver, size, sizeof size) || size[0] > most || size[1] > most) {
        return false;
    }
    Bitmap bitmap = {.width = size[0], .height = size[1]};
    bitmap.pixels = get_bulk(receiver, bitmap_bytes(&bitmap));
    ARRAY_PUSH(geometry->textures, bitmap);
    return bitmap.pixels != NULL;
}

static bool get_mesh(Receiver *receiver, Geometry *geometry) {
    MeshRecord head;
    if (!get(receiver, &head, sizeof head) || head.primitive < PRIMITIVE_POINTS ||
        head.primitive > PRIMITIVE_TRIANGLES || head.indices % head.primitive != 0 ||
        head.indices / head.primitive > limit_of(LIMIT_PRIMITIVES) ||
        head.vertices > head.indices || !is_material(&head.material, geometry->textures.count)) {
        return false;
    }
    Vertex *vertices = get_bulk(receiver, head.vertices * sizeof *vertices);
    uint32_t *indices = vertices ? get_bulk(receiver, head.indices * sizeof *indices) : NULL;
    ARRAY_PUSH(geometry->meshes, (Mesh){.vertices = {vertices, head.vertices, head.vertices},
                                        .indices = {indices, head.indices, head.indices},
                                        .primitive = (Primitive)head.primitive,
                                        .material = head.material});
    uint32_t highest = 0;
    for (size_t i = 0; indices && i < head.indices; i++) {
        highest = indices[i] > highest ? indices[i] : highest;
    }
    return indices && highest < head.vertices;
}

static bool get_text(const Receiver *receiver, Text *text, size_t length) {
    ARRAY_RESERVE(*text, length + 1);
    text->items[length] = '\0';
    text->count = length;
    return get(receiver, text->items, length);
}

static bool get_object(const Receiver *receiver, Scene *scene) {
    ObjectRecord head;
    Text name = {0};
    const bool ok = get(receiver, &head, sizeof head) && head.name_length <= LONGEST_NAME &&
                    is_none_or_below(head.parent, scene->geometry.objects.count) &&
                    is_none_or_below(head.mesh, scene->geometry.meshes.count) &&
                    get_text(receiver, &name, head.name_length);
    if (ok) {
        scene_add_object(scene, name.items, head.parent, head.local, head.mesh);
    }
    free(name.items);
    return ok;
}

static bool get_camera(const Receiver *receiver, Scene *scene) {
    FileCamera camera;
    if (!get(receiver, &camera, sizeof camera) || !is_bool(&camera.parallel) ||
        !memchr(camera.name, '\0', sizeof camera.name) || !file_camera_is_sound(&camera)) {
        return false;
    }
    ARRAY_PUSH(scene->cameras, camera);
    return true;
}

static bool get_scene(Receiver *receiver) {
    Scene *scene = receiver->job->scene;
    SceneRecord record;
    const uint64_t most = limit_of(LIMIT_OBJECTS);
    if (!get(receiver, &record, sizeof record) || record.objects > most || record.cameras > most ||
        record.warning_bytes > LONGEST_WARNINGS) {
        return false;
    }
    scene->declares_z_up = record.declares_z_up;
    receiver->bulk = receiver->bulk_left = record.bulk;
    job_advance(receiver->job, STEP_RECEIVING, 0);
    bool ok = true;
    for (uint64_t i = 0; ok && i < record.textures; i++) {
        ok = get_texture(receiver, &scene->geometry);
    }
    for (uint64_t i = 0; ok && i < record.meshes; i++) {
        ok = get_mesh(receiver, &scene->geometry);
    }
    for (uint64_t i = 0; ok && i < record.objects; i++) {
        ok = get_object(receiver, scene);
    }
    for (uint64_t i = 0; ok && i < record.cameras; i++) {
        ok = get_camera(receiver, scene);
    }
    return ok && receiver->bulk_left == 0 &&
           get_text(receiver, &scene->warnings, record.warning_bytes);
}

WireResult wire_receive(ImportJob *job, WireSource source, void *context) {
    Receiver receiver = {.job = job, .source = source, .context = context};
    uint32_t tag = 0;
    while (get(&receiver, &tag, sizeof tag)) {
        ProgressRecord progress;
        char message[sizeof job->error->message];
        if (tag == TAG_SCENE) {
            return get_scene(&receiver) ? WIRE_SCENE : WIRE_BROKEN;
        }
        if (tag == TAG_ERROR && get(&receiver, message, sizeof message)) {
            error_set(job->error, ERROR_FAILED, "%.*s", (int)sizeof message - 1, message);
            return WIRE_ERROR;
        }
        if (tag != TAG_PROGRESS || !get(&receiver, &progress, sizeof progress) ||
            progress.stage >= STEP_COUNT) {
            break;
        }
        job->bytes = progress.bytes;
        job_advance(job, (ImportStep)progress.stage, clamp(progress.fraction, 0, 1));
    }
    return WIRE_BROKEN;
}
