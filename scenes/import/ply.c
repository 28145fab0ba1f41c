#include "scenes/import/ply.h"

#include "scenes/import/ply_records.h"
#include "scenes/import/ply_splats.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/textures.h"

#include <string.h>

typedef struct {
    ImportJob *job;
    const PlyHeader *header;
    PlyRecords in;
    uint64_t primitives;
    ARRAY(SplatChunk) chunks;
    RawMesh raw;
    Color material_color; // of the first material; clear if there is none

    // Faces with colours or texture coordinates of their own share no vertices. One for each
    // texture.
    ARRAY(RawMesh) painted;
} Parser;

// The value of a colour at full strength.
static double full_strength(const PlyElement *element, PlyRole role) {
    for (size_t i = 0; i < element->properties.count; i++) {
        const PlyProperty *property = &element->properties.items[i];
        if (property->role == role && property->type.kind != PLY_REAL) {
            return property->type.size == 2 ? UINT16_MAX : UINT8_MAX;
        }
    }
    return 1;
}

// The values that stand for full colour and for opaque, or 0 where there is none.
typedef struct {
    double full, opaque;
} ColorRange;

static ColorRange color_range(const PlyElement *element) {
    return (ColorRange){ply_has_roles(element, PLY_RED, 3) ? full_strength(element, PLY_RED) : 0,
                        ply_has_roles(element, PLY_ALPHA, 1) ? full_strength(element, PLY_ALPHA)
                                                             : 0};
}

static Color color_in(const double *values, ColorRange range) {
    if (range.full == 0) {
        return color_hex(0xffffff);
    }
    return (Color){color_byte(values[PLY_RED] / range.full),
                   color_byte(values[PLY_GREEN] / range.full),
                   color_byte(values[PLY_BLUE] / range.full),
                   range.opaque > 0 ? color_byte(values[PLY_ALPHA] / range.opaque) : 255};
}

// The texture of that number, or else the colour.
static Material material_of(const Parser *parser, size_t number, bool colored) {
    Material material = plain_material(colored);
    if (number < parser->header->textures.count) {
        const Word word = parser->header->textures.items[number];
        Text name = {0};
        text_add_bytes(&name, word.start, word.length);
        material.texture = texture_from_file(parser->job, name.items);
        material.color = plain_material(colored || material.texture != NONE).color;
        free(name.items);
    }
    return material;
}

static bool read_vertices(Parser *parser, Box *box) {
    const PlyElement *element = parser->in.element;
    const bool packed = ply_has_roles(element, PLY_PACKED_POSITION, 2);
    const bool harmonic =
        ply_has_roles(element, PLY_HARMONIC_RED, 3) && !ply_has_roles(element, PLY_RED, 3);
    const bool colored = ply_has_roles(element, PLY_RED, 3) || harmonic || packed;
    if (packed && parser->chunks.count * SPLATS_IN_A_CHUNK < element->count) {
        return UNREADABLE(parser->job, "its compressed splats lack the chunks that place them");
    }
    if (packed || ply_has_roles(element, PLY_HARMONIC_RED, 3)) {
        job_leave_out(parser->job, "the size and opacity of Gaussian splats, shown as points");
    }
    const ColorRange range = harmonic || packed ? (ColorRange){1, 0} : color_range(element);
    const bool mapped = ply_has_roles(element, PLY_U, 2) && parser->header->textures.count > 0;
    const Vec3 shift = parser->job->shift;
    double *values = memset(parser->in.values, 0, sizeof parser->in.values);
    parser->raw.material = material_of(parser, mapped ? 0 : SIZE_MAX, colored);
    for (parser->in.record = 0; parser->in.record < element->count; parser->in.record++) {
        if (!ply_read_record(&parser->in, false)) {
            return false;
        }
        if (packed) {
            splat_unpack(values, &parser->chunks.items[parser->in.record / SPLATS_IN_A_CHUNK]);
        } else if (harmonic) {
            splat_take_color(values);
        }
        box_include(box, (Vec3){values[PLY_X], values[PLY_Y], values[PLY_Z]});
        parser->raw.vertices.items[parser->in.record] = (Vertex){
            .position = {narrowed(values[PLY_X] - shift.x), narrowed(values[PLY_Y] - shift.y),
                         narrowed(values[PLY_Z] - shift.z)},
            .normal = {narrowed(values[PLY_NX]), narrowed(values[PLY_NY]),
                       narrowed(values[PLY_NZ])},
            // Its v runs upward, and image rows run down.
            .uv = {mapped ? narrowed(values[PLY_U]) : 0, mapped ? narrowed(1 - values[PLY_V]) : 0},
            .color = color_in(values, range),
        };
    }
    return true;
}

// A distant model is read twice, the second time about its centre.
static bool read_centred_vertices(Parser *parser) {
    const Scanner start = parser->in.scanner;
    ARRAY_RESERVE(parser->raw.vertices, parser->in.vertex_count);
    parser->raw.vertices.count = parser->in.vertex_count;
    Box box = box_empty();
    if (!read_vertices(parser, &box)) {
        return false;
    }
    parser->job->shift = shift_for(box);
    if (vec3_length(parser->job->shift) == 0) {
        return true;
    }
    parser->in.scanner = start;
    return read_vertices(parser, &box);
}

// Nearly every large file has faces that are just a byte and three 32-bit indices. Takes them until
// one is anything else, faults included, and returns how many it took.
static uint64_t read_plain_triangles(Parser *parser) {
    enum { RECORD = 13 };
    const PlyElement *element = parser->in.element;
    const PlyProperty *list = element->properties.items;
    if (parser->in.format != PLY_LITTLE_ENDIAN || element->properties.count != 1 ||
        list->role != PLY_CORNERS || list->length_type.size != 1 || list->type.size != 4 ||
        list->type.kind == PLY_REAL) {
        return 0;
    }
    const uint64_t room = (uint64_t)(parser->in.scanner.end - parser->in.scanner.at) / RECORD;
    const uint64_t most = room < element->count ? room : element->count;
    Indices *triangles = &parser->raw.triangles;
    ARRAY_RESERVE(*triangles, triangles->count + 3 * most);
    const unsigned char *bytes = (const unsigned char *)parser->in.scanner.at;
    uint64_t taken = 0;
    for (; taken < most && bytes[0] == 3; taken++, bytes += RECORD) {
        uint32_t *corners = &triangles->items[triangles->count + 3 * taken];
        bool exist = true;
        for (size_t k = 0; k < 3; k++) {
            memcpy(&corners[k], bytes + 1 + 4 * k, sizeof *corners);
            exist &= corners[k] < parser->in.vertex_count;
        }
        if (!exist) {
            break;
        }
    }
    triangles->count += 3 * taken;
    parser->primitives += taken;
    parser->in.scanner.at += RECORD * taken;
    return taken;
}

static bool add_strips(Parser *parser) {
    const Indices *corners = &parser->in.corners;
    if (!job_within(parser->job, LIMIT_PRIMITIVES, parser->primitives + corners->count)) {
        return false;
    }
    for (size_t start = 0, end = 0; corners->count > 0 && end <= corners->count; end++) {
        if (end == corners->count || corners->items[end] == STRIP_BREAK) {
            raw_mesh_add_strip(&parser->raw, corners->items + start, end - start);
            parser->primitives += end - start > 2 ? end - start - 2 : 0;
            start = end + 1;
        }
    }
    return true;
}

static void add_face(Parser *parser, ColorRange range) {
    const PlyRecords *in = &parser->in;
    const size_t count = in->corners.count;
    const size_t textures = parser->header->textures.count;
    const double number =
        ply_has_roles(in->element, PLY_TEXTURE_NUMBER, 1) ? in->values[PLY_TEXTURE_NUMBER] : 0;
    const bool mapped =
        in->corner_uvs.count >= 2 * count && number >= 0 && number < (double)textures;
    if (!mapped && range.full == 0) {
        raw_mesh_add_face(&parser->raw, in->corners.items, count);
        return;
    }
    const size_t slot = mapped ? (size_t)number + 1 : 0;
    while (parser->painted.count <= slot) {
        ARRAY_PUSH(parser->painted, (RawMesh){0});
    }
    RawMesh *mesh = &parser->painted.items[slot];
    if (mesh->vertices.count == 0) {
        mesh->material = material_of(parser, mapped ? slot - 1 : SIZE_MAX, range.full > 0);
    }
    for (size_t i = 0; i < count; i++) {
        Vertex vertex = parser->raw.vertices.items[in->corners.items[i]];
        vertex.uv[0] = mapped ? in->corner_uvs.items[2 * i] : 0;
        vertex.uv[1] = mapped ? 1 - in->corner_uvs.items[2 * i + 1] : 0;
        // A scan's colours are a coarser copy of its texture.
        vertex.color = mesh->material.texture != NONE ? color_hex(0xffffff)
                       : range.full > 0               ? color_in(in->values, range)
                                                      : vertex.color;
        in->corners.items[i] = (uint32_t)mesh->vertices.count;
        ARRAY_PUSH(mesh->vertices, vertex);
    }
    raw_mesh_add_face(mesh, in->corners.items, count);
}

static bool read_strips(Parser *parser) {
    if (parser->in.element->count && !ply_has_roles(parser->in.element, PLY_CORNERS, 1)) {
        return UNREADABLE(parser->job, "its strips have no list called 'vertex_indices'");
    }
    for (parser->in.record = 0; parser->in.record < parser->in.element->count;
         parser->in.record++) {
        if (!ply_read_record(&parser->in, true) || !add_strips(parser)) {
            return false;
        }
    }
    return true;
}

static bool read_chunks(Parser *parser) {
    for (parser->in.record = 0; parser->in.record < parser->in.element->count;
         parser->in.record++) {
        if (!ply_read_record(&parser->in, false)) {
            return false;
        }
        ARRAY_PUSH(parser->chunks,
                   splat_chunk(parser->in.values, ply_has_roles(parser->in.element, PLY_LOW, 12)));
    }
    return true;
}

// With `keep` false the records are only checked.
static bool read_faces(Parser *parser, bool keep) {
    const PlyElement *element = parser->in.element;
    if (keep && word_is(element->name, "tristrips")) {
        return read_strips(parser);
    }
    if (word_is(element->name, "chunk") && ply_has_roles(element, PLY_LOW, 3)) {
        return read_chunks(parser);
    }
    const bool faces = word_is(element->name, "face") || word_is(element->name, "edge");
    const bool pairs =
        faces && !ply_has_roles(element, PLY_CORNERS, 1) && ply_has_roles(element, PLY_FROM, 2);
    if (element->count && word_is(element->name, "face") &&
        !ply_has_roles(element, PLY_CORNERS, 1)) {
        return UNREADABLE(parser->job, "its faces have no list called 'vertex_indices'");
    }
    if (element->count > 1 && word_is(element->name, "material")) {
        job_leave_out(parser->job, "every material but the first");
    }
    const ColorRange range = color_range(element);
    ARRAY_RESERVE(parser->in.corners, 2);
    parser->in.record = faces && keep ? read_plain_triangles(parser) : 0;
    for (; element->properties.count && parser->in.record < element->count; parser->in.record++) {
        if (!ply_read_record(&parser->in, faces) ||
            (pairs && !(ply_add_corner(&parser->in, parser->in.values[PLY_FROM]) &&
                        ply_add_corner(&parser->in, parser->in.values[PLY_TO])))) {
            return false;
        }
        const size_t count = parser->in.corners.count;
        if (keep && count > 3 &&
            !job_within(parser->job, LIMIT_PRIMITIVES, parser->primitives + count - 2)) {
            return false;
        }
        if (keep && count > 0) {
            parser->primitives += count > 3 ? count - 2 : 1;
            add_face(parser, range);
        }
        if (parser->in.record == 0 && range.full > 0 && word_is(element->name, "material")) {
            parser->material_color = color_in(parser->in.values, range);
        }
    }
    return true;
}

// Holds the header's counts against the limits and the file's size, before anything is allocated.
static bool check_counts(Parser *parser, const PlyHeader *header, const PlyElement **vertices) {
    uint64_t faces = 0;
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElement *element = &header->elements.items[i];
        *vertices = !*vertices && word_is(element->name, "vertex") ? element : *vertices;
        faces +=
            word_is(element->name, "face") || word_is(element->name, "edge") ? element->count : 0;
        if (!job_within(parser->job, LIMIT_PRIMITIVES, faces)) {
            return false;
        }
    }
    if (!*vertices ||
        !(ply_has_roles(*vertices, PLY_X, 2) || ply_has_roles(*vertices, PLY_PACKED_POSITION, 2))) {
        return UNREADABLE(parser->job, "its header has no vertices with x and y");
    }
    parser->in.vertex_count = (*vertices)->count;
    if (!job_within(parser->job, faces || header->has_strips ? LIMIT_VERTICES : LIMIT_PRIMITIVES,
                    parser->in.vertex_count)) {
        return false;
    }
    uint64_t room = (uint64_t)(parser->in.scanner.end - parser->in.scanner.at);
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElement *element = parser->in.element = &header->elements.items[i];
        uint64_t least = 0;
        for (size_t k = 0; k < element->properties.count; k++) {
            const PlyProperty *property = &element->properties.items[k];
            const unsigned length = property->length_type.size;
            least += header->format == PLY_ASCII ? 1 : length ? length : property->type.size;
        }
        if (least && element->count > room / least) {
            return ply_cut_short(&parser->in);
        }
        room -= least * element->count;
    }
    return true;
}

static bool check_end(Parser *parser) {
    if (parser->in.format == PLY_ASCII && parser->in.scanner.at == parser->in.scanner.end) {
        job_note_open_end(parser->job, (size_t)parser->in.size);
    }
    // Padding, a last line break or an end-of-file mark is harmless.
    for (const char *at = parser->in.scanner.at; at < parser->in.scanner.end; at++) {
        if ((unsigned char)*at > ' ' ||
            (parser->in.format != PLY_ASCII && !strchr(" \r\n\x1a", *at))) {
            return UNREADABLE(parser->job, "it has more data than its header counts");
        }
    }
    return true;
}

static bool read_elements(Parser *parser, const PlyHeader *header) {
    const PlyElement *vertices = NULL;
    bool ok = check_counts(parser, header, &vertices);
    const Scanner data = parser->in.scanner;
    for (size_t i = 0; ok && i < header->elements.count; i++) {
        parser->in.element = &header->elements.items[i];
        ok = parser->in.element == vertices ? read_centred_vertices(parser)
                                            : read_faces(parser, parser->in.element > vertices);
    }
    ok = ok && check_end(parser);
    // Faces that came before the vertices could not be cut into triangles then.
    parser->in.scanner = data;
    for (size_t i = 0; ok && &header->elements.items[i] < vertices; i++) {
        parser->in.element = &header->elements.items[i];
        ok = read_faces(parser, true);
    }
    return ok;
}

static void add_meshes(Parser *parser) {
    RawMesh *raw = &parser->raw;
    if (parser->material_color.a > 0 &&
        colors_match(raw->material.color, plain_material(false).color)) {
        raw->material.color = parser->material_color;
    }
    // Vertices without faces of their own would be taken for a cloud.
    if (parser->painted.count > 0 &&
        raw->points.count + raw->lines.count + raw->triangles.count == 0) {
        raw_mesh_destroy(raw);
    }
    raw_mesh_finish_as_model(raw, parser->job);
    for (size_t i = 0; i < parser->painted.count; i++) {
        attach_meshes(parser->job->scene, 0,
                      raw_mesh_finish(&parser->painted.items[i], parser->job));
    }
}

bool ply_read(ImportJob *job, Text *contents) {
    PlyHeader header;
    Parser parser = {job, &header,
                     .in = {job, scanner_of(contents), .size = (double)contents->count}};
    bool ok = ply_header_read(job, &parser.in.scanner, &header);
    parser.in.format = header.format;
    ok = ok && read_elements(&parser, &header) && !job->refused;
    ply_header_destroy(&header);
    free(contents->items);
    *contents = (Text){0};
    if (ok) {
        add_meshes(&parser);
    }
    for (size_t i = 0; i < parser.painted.count; i++) {
        raw_mesh_destroy(&parser.painted.items[i]);
    }
    raw_mesh_destroy(&parser.raw);
    free(parser.painted.items);
    free(parser.chunks.items);
    free(parser.in.corners.items);
    free(parser.in.corner_uvs.items);
    return ok;
}
