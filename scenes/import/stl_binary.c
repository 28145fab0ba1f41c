#include "scenes/import/stl_binary.h"

#include "core/base/encoding.h"
#include "scenes/import/model_files.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/scanner.h"

#include <inttypes.h>
#include <meshoptimizer.h>
#include <string.h>

enum { TITLE_BYTES = 80, HEADER_BYTES = 84, FACET_BYTES = 50, TELLING_BYTES = 512 };

// A normal for each facet takes six times the vertices, and past this many no facet fills a pixel.
enum { MOST_FLAT_FACETS = 2000000 };

typedef struct {
    float position[3];
    Color color;
} Corner;

typedef struct {
    bool materialise; // its programs have red and blue the other way round
    Color usual;      // of a facet without its own
} Palette;

static uint64_t announced_facets(const Text *contents) {
    return contents->count >= HEADER_BYTES ? little_endian(contents->items + TITLE_BYTES, 4) : 0;
}

// Binary files may begin with "solid" too, but text has no zero bytes.
bool stl_is_text(const Text *contents) {
    Text start = {0};
    text_add_bytes(&start, contents->items,
                   contents->count < TELLING_BYTES ? contents->count : TELLING_BYTES);
    text_to_utf8(&start);
    Scanner scanner = scanner_of(&start);
    const bool text =
        strlen(text_string(&start)) == start.count && word_is(scan_any_word(&scanner), "solid");
    free(start.items);
    return text && HEADER_BYTES + FACET_BYTES * announced_facets(contents) != contents->count;
}

static bool is_by_materialise(const char *title) {
    for (size_t at = 0; at + strlen("COLOR=") <= TITLE_BYTES; at++) {
        if (memcmp(title + at, "COLOR=", strlen("COLOR=")) == 0) {
            return true;
        }
    }
    return false;
}

static Color facet_color(const char *facet, Palette palette) {
    const uint64_t bits = little_endian(facet + FACET_BYTES - 2, 2);
    const uint8_t low = color_byte((double)(bits & 31) / 31);
    const uint8_t middle = color_byte((double)(bits >> 5 & 31) / 31);
    const uint8_t high = color_byte((double)(bits >> 10 & 31) / 31);
    return palette.materialise ? (Color){low, middle, high, 255} : (Color){high, middle, low, 255};
}

static bool has_color(const char *facet) {
    return (unsigned char)facet[FACET_BYTES - 1] >> 7;
}

// A facet is a normal, three positions and a colour.
static void read_corners(const char *facet, Palette palette, Corner corners[3]) {
    const Color color = has_color(facet) ? facet_color(facet, palette) : palette.usual;
    for (size_t k = 0; k < 3; k++) {
        memcpy(corners[k].position, facet + (k + 1) * sizeof(vec3), sizeof(vec3));
        corners[k].color = color;
    }
}

static Vertex vertex_at(const Corner *corner) {
    return (Vertex){{corner->position[0], corner->position[1], corner->position[2]},
                    .color = corner->color};
}

static void read_flat(const char *facets, size_t count, Palette palette, RawMesh *raw) {
    ARRAY_RESERVE(raw->vertices, 3 * count);
    for (const char *facet = facets; raw->vertices.count < 3 * count; facet += FACET_BYTES) {
        Corner corners[3];
        read_corners(facet, palette, corners);
        for (size_t k = 0; k < 3; k++) {
            const size_t index = raw->vertices.count++;
            raw->vertices.items[index] = vertex_at(&corners[k]);
            memcpy(raw->vertices.items[index].normal, facet, sizeof(vec3));
            raw->triangles.items[index] = (uint32_t)index;
        }
    }
}

// The corners overwrite the file, a little behind the facet that is being read.
static void read_welded(char *file, size_t count, Palette palette, RawMesh *raw) {
    for (size_t i = 0; i < count; i++) {
        Corner own[3];
        read_corners(file + HEADER_BYTES + i * FACET_BYTES, palette, own);
        memcpy(file + i * sizeof own, own, sizeof own);
    }
    const Corner *corners = (const void *)file;
    uint32_t *indices = raw->triangles.items;
    const size_t distinct =
        meshopt_generateVertexRemap(indices, NULL, 3 * count, corners, 3 * count, sizeof(Corner));
    ARRAY_RESERVE(raw->vertices, distinct);
    raw->vertices.count = distinct;
    for (size_t i = 0; i < 3 * count; i++) {
        raw->vertices.items[indices[i]] = vertex_at(&corners[i]);
    }
}

static bool check_size(const ImportJob *job, const Text *contents) {
    if (contents->count < HEADER_BYTES) {
        return UNREADABLE(job, "it is cut short within its header");
    }
    const uint64_t announced = announced_facets(contents);
    const uint64_t present = (contents->count - HEADER_BYTES) / FACET_BYTES;
    if (present != announced) {
        return UNREADABLE(
            job,
            "it is %s: the header counts %" PRIu64 " triangles, and there is room for %" PRIu64,
            present < announced ? "cut short or not STL" : "damaged", announced, present);
    }
    return job_within(job, LIMIT_PRIMITIVES, announced);
}

bool stl_binary_read(ImportJob *job, Text *contents) {
    if (!check_size(job, contents)) {
        return false;
    }
    const size_t count = announced_facets(contents);
    const char *facets = contents->items + HEADER_BYTES;
    bool colored = false;
    for (size_t i = 0; !colored && i < count; i++) {
        colored = has_color(facets + i * FACET_BYTES);
    }
    const Palette palette = {is_by_materialise(contents->items), plain_material(!colored).color};
    RawMesh raw = {.material = plain_material(colored)};
    ARRAY_RESERVE(raw.triangles, 3 * count);
    raw.triangles.count = 3 * count;
    if (count <= MOST_FLAT_FACETS) {
        read_flat(facets, count, palette, &raw);
    } else {
        read_welded(contents->items, count, palette, &raw);
    }
    free(contents->items);
    *contents = (Text){0};
    job_advance(job, STEP_MESHES, 0);
    // Saved views select objects by these names and numbers.
    Scene *scene = job->scene;
    const int root = scene_add_object(scene, "<STL_BINARY>", NONE, glms_mat4_identity(), NONE);
    const int part = scene_add_object(scene, "", root, glms_mat4_identity(), NONE);
    attach_meshes(scene, part, raw_mesh_finish(&raw, job));
    return true;
}
