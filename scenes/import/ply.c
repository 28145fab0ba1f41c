#include "scenes/import/ply.h"

#include "scenes/import/ply_splats.h"
#include "scenes/import/raw_mesh.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    ImportJob *job;
    Scanner scanner;
    double size; // of the whole file
    PlyFormat format;
    const PlyElement *element;
    uint64_t record;
    uint64_t vertex_count;
    uint64_t primitives;

    // Of the record in hand.
    double values[PLY_ROLE_COUNT];
    Indices corners;

    ARRAY(SplatChunk) chunks;
    RawMesh raw;
} Parser;

static bool cut_short(const Parser *parser) {
    return UNREADABLE(parser->job,
                      "it is cut short: the header counts %" PRIu64
                      " of '%.*s', and there are not as many",
                      parser->element->count, QUOTED(parser->element->name));
}

static bool read_word(Parser *parser, double *value) {
    const Word word = scan_any_word(&parser->scanner);
    if (word_to_number(word, value)) {
        return true;
    }
    return parser->scanner.at == parser->scanner.end
               ? cut_short(parser)
               : UNREADABLE(parser->job, "line %zu has '%.*s' in place of a number",
                            parser->scanner.line, QUOTED(word));
}

static inline uint64_t load_bits(const unsigned char *bytes, unsigned size, bool big_endian) {
    // The commonest case is spelt out, so that it compiles to one load.
    if (size == 4 && !big_endian) {
        return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
               (uint32_t)bytes[3] << 24;
    }
    uint64_t bits = 0;
    for (unsigned i = 0; i < size; i++) {
        bits = bits << 8 | bytes[big_endian ? i : size - 1 - i];
    }
    return bits;
}

static inline double value_of_bits(uint64_t bits, PlyType type) {
    if (type.kind == PLY_REAL) {
        const union {
            uint32_t bits;
            float value;
        } narrow = {(uint32_t)bits};
        const union {
            uint64_t bits;
            double value;
        } wide = {bits};
        return type.size == 4 ? narrow.value : wide.value;
    }
    const uint64_t sign = type.kind == PLY_SIGNED ? UINT64_C(1) << (8 * type.size - 1) % 64 : 0;
    return (double)(int64_t)((bits ^ sign) - sign);
}

static inline bool read_value(Parser *parser, PlyType type, double *value) {
    Scanner *scanner = &parser->scanner;
    if (parser->format == PLY_ASCII) {
        return read_word(parser, value);
    }
    if ((size_t)(scanner->end - scanner->at) < type.size) {
        return cut_short(parser);
    }
    *value = value_of_bits(
        load_bits((const unsigned char *)scanner->at, type.size, parser->format == PLY_BIG_ENDIAN),
        type);
    scanner->at += type.size;
    return true;
}

static inline bool is_below(double value, uint64_t count) {
    return value >= 0 && value < (double)(int64_t)count && (double)(int64_t)value == value;
}

static bool add_strip(Parser *parser) {
    const size_t count = parser->corners.count;
    parser->corners.count = 0;
    parser->primitives += count > 2 ? count - 2 : 0;
    if (!job_within(parser->job, LIMIT_PRIMITIVES, parser->primitives)) {
        return false;
    }
    raw_mesh_add_strip(&parser->raw, parser->corners.items, count);
    return true;
}

static inline bool add_corner(Parser *parser, double index) {
    if (index == -1 && word_is(parser->element->name, "tristrips")) {
        return add_strip(parser);
    }
    if (!is_below(index, parser->vertex_count)) {
        return UNREADABLE(parser->job, "%.*s %" PRIu64 " names vertex %.10g, which does not exist",
                          QUOTED(parser->element->name), parser->record, index);
    }
    parser->corners.items[parser->corners.count++] = (uint32_t)index;
    return true;
}

static bool read_list(Parser *parser, const PlyProperty *property, bool keep) {
    // Some exporters announce a list that they never write.
    if (!keep && parser->format == PLY_ASCII && property > parser->element->properties.items &&
        scan_word((Scanner[]){parser->scanner}).length == 0) {
        return true;
    }
    double length = 0;
    if (!read_value(parser, property->length_type, &length)) {
        return false;
    }
    if (!is_below(length, (uint64_t)(parser->scanner.end - parser->scanner.at) + 1)) {
        return UNREADABLE(parser->job,
                          "it is cut short or damaged: %.*s %" PRIu64 " has a list of %.10g",
                          QUOTED(parser->element->name), parser->record, length);
    }
    const size_t count = (size_t)length;
    if (keep && count > parser->corners.capacity) {
        if (!job_within(parser->job, LIMIT_VERTICES, count)) {
            return false;
        }
        ARRAY_RESERVE(parser->corners, count);
    }
    for (size_t i = 0; i < count; i++) {
        double index = 0;
        if (!read_value(parser, property->type, &index) || (keep && !add_corner(parser, index))) {
            return false;
        }
    }
    return true;
}

static bool read_record(Parser *parser, bool keep_corners) {
    const PlyElement *element = parser->element;
    parser->corners.count = 0;
    for (size_t i = 0; i < element->properties.count; i++) {
        const PlyProperty *property = &element->properties.items[i];
        if (!(property->length_type.size
                  ? read_list(parser, property, keep_corners && property->role == PLY_CORNERS)
                  : read_value(parser, property->type, &parser->values[property->role]))) {
            return false;
        }
    }
    if (parser->record % 65536 == 0) {
        const double left = (double)(parser->scanner.end - parser->scanner.at);
        job_advance(parser->job, STEP_PARSING, 1 - left / parser->size);
    }
    // A record ends with its line, or a missing value would shift all that follow.
    return parser->format != PLY_ASCII || scan_word(&parser->scanner).length == 0 ||
           UNREADABLE(parser->job,
                      "line %zu does not fit the header: %.*s %" PRIu64
                      " has too many or too few numbers",
                      parser->scanner.line, QUOTED(element->name), parser->record);
}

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

static bool has_roles(const PlyElement *element, PlyRole first, unsigned count) {
    const unsigned wanted = (1U << count) - 1;
    return (element->roles >> first & wanted) == wanted;
}

static bool read_vertices(Parser *parser, Box *box) {
    const PlyElement *element = parser->element;
    const bool packed = has_roles(element, PLY_PACKED_POSITION, 2);
    const bool harmonic =
        has_roles(element, PLY_HARMONIC_RED, 3) && !has_roles(element, PLY_RED, 3);
    const bool colored = has_roles(element, PLY_RED, 3) || harmonic || packed;
    if (packed && parser->chunks.count * SPLATS_IN_A_CHUNK < element->count) {
        return UNREADABLE(parser->job, "its compressed splats lack the chunks that place them");
    }
    if (packed || has_roles(element, PLY_HARMONIC_RED, 3)) {
        job_leave_out(parser->job, "the size and opacity of Gaussian splats, shown as points");
    }
    const bool translucent = has_roles(element, PLY_ALPHA, 1);
    const double full = full_strength(element, PLY_RED);
    const double opaque = full_strength(element, PLY_ALPHA);
    const Vec3 shift = parser->job->shift;
    double *values = memset(parser->values, 0, sizeof parser->values);
    parser->raw.material = plain_material(colored);
    for (parser->record = 0; parser->record < element->count; parser->record++) {
        if (!read_record(parser, false)) {
            return false;
        }
        if (packed) {
            splat_unpack(values, &parser->chunks.items[parser->record / SPLATS_IN_A_CHUNK]);
        } else if (harmonic) {
            splat_take_color(values);
        }
        box_include(box, (Vec3){values[PLY_X], values[PLY_Y], values[PLY_Z]});
        parser->raw.vertices.items[parser->record] = (Vertex){
            .position = {narrowed(values[PLY_X] - shift.x), narrowed(values[PLY_Y] - shift.y),
                         narrowed(values[PLY_Z] - shift.z)},
            .normal = {narrowed(values[PLY_NX]), narrowed(values[PLY_NY]),
                       narrowed(values[PLY_NZ])},
            .color = colored ? (Color){color_byte(values[PLY_RED] / full),
                                       color_byte(values[PLY_GREEN] / full),
                                       color_byte(values[PLY_BLUE] / full),
                                       translucent ? color_byte(values[PLY_ALPHA] / opaque) : 255}
                             : color_hex(0xffffff),
        };
    }
    return true;
}

// A distant model is read twice, the second time about its centre.
static bool read_centred_vertices(Parser *parser) {
    const Scanner start = parser->scanner;
    ARRAY_RESERVE(parser->raw.vertices, parser->vertex_count);
    parser->raw.vertices.count = parser->vertex_count;
    Box box = box_empty();
    if (!read_vertices(parser, &box)) {
        return false;
    }
    parser->job->shift = shift_for(box);
    if (vec3_length(parser->job->shift) == 0) {
        return true;
    }
    parser->scanner = start;
    return read_vertices(parser, &box);
}

// Nearly every large file has faces that are just a byte and three 32-bit indices. Takes them until
// one is anything else, faults included, and returns how many it took.
static uint64_t read_plain_triangles(Parser *parser) {
    enum { RECORD = 13 };
    const PlyElement *element = parser->element;
    const PlyProperty *list = element->properties.items;
    if (parser->format != PLY_LITTLE_ENDIAN || element->properties.count != 1 ||
        list->role != PLY_CORNERS || list->length_type.size != 1 || list->type.size != 4 ||
        list->type.kind == PLY_REAL) {
        return 0;
    }
    const uint64_t room = (uint64_t)(parser->scanner.end - parser->scanner.at) / RECORD;
    const uint64_t most = room < element->count ? room : element->count;
    Indices *triangles = &parser->raw.triangles;
    ARRAY_RESERVE(*triangles, triangles->count + 3 * most);
    const unsigned char *bytes = (const unsigned char *)parser->scanner.at;
    uint64_t taken = 0;
    for (; taken < most && bytes[0] == 3; taken++, bytes += RECORD) {
        uint32_t *corners = &triangles->items[triangles->count + 3 * taken];
        bool exist = true;
        for (size_t k = 0; k < 3; k++) {
            corners[k] = (uint32_t)load_bits(bytes + 1 + 4 * k, 4, false);
            exist &= corners[k] < parser->vertex_count;
        }
        if (!exist) {
            break;
        }
    }
    triangles->count += 3 * taken;
    parser->primitives += taken;
    parser->scanner.at += RECORD * taken;
    return taken;
}

static bool read_strips(Parser *parser) {
    if (parser->element->count && !has_roles(parser->element, PLY_CORNERS, 1)) {
        return UNREADABLE(parser->job, "its strips have no list called 'vertex_indices'");
    }
    for (parser->record = 0; parser->record < parser->element->count; parser->record++) {
        if (!read_record(parser, true) || !add_strip(parser)) {
            return false;
        }
    }
    return true;
}

static bool read_chunks(Parser *parser) {
    for (parser->record = 0; parser->record < parser->element->count; parser->record++) {
        if (!read_record(parser, false)) {
            return false;
        }
        ARRAY_PUSH(parser->chunks,
                   splat_chunk(parser->values, has_roles(parser->element, PLY_LOW, 12)));
    }
    return true;
}

// With `keep` false the records are only checked.
static bool read_faces(Parser *parser, bool keep) {
    const PlyElement *element = parser->element;
    if (keep && word_is(element->name, "tristrips")) {
        return read_strips(parser);
    }
    if (word_is(element->name, "chunk") && has_roles(element, PLY_LOW, 3)) {
        return read_chunks(parser);
    }
    const bool faces = word_is(element->name, "face") || word_is(element->name, "edge");
    const bool pairs =
        faces && !has_roles(element, PLY_CORNERS, 1) && has_roles(element, PLY_FROM, 2);
    if (element->count && word_is(element->name, "face") && !has_roles(element, PLY_CORNERS, 1)) {
        return UNREADABLE(parser->job, "its faces have no list called 'vertex_indices'");
    }
    ARRAY_RESERVE(parser->corners, 2);
    parser->record = faces && keep ? read_plain_triangles(parser) : 0;
    for (; element->properties.count && parser->record < element->count; parser->record++) {
        if (!read_record(parser, faces) ||
            (pairs && !(add_corner(parser, parser->values[PLY_FROM]) &&
                        add_corner(parser, parser->values[PLY_TO])))) {
            return false;
        }
        const size_t count = parser->corners.count;
        if (keep && count > 3 &&
            !job_within(parser->job, LIMIT_PRIMITIVES, parser->primitives + count - 2)) {
            return false;
        }
        if (keep && count > 0) {
            parser->primitives += count > 3 ? count - 2 : 1;
            raw_mesh_add_face(&parser->raw, parser->corners.items, count);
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
        !(has_roles(*vertices, PLY_X, 2) || has_roles(*vertices, PLY_PACKED_POSITION, 2))) {
        return UNREADABLE(parser->job, "its header has no vertices with x and y");
    }
    parser->vertex_count = (*vertices)->count;
    if (!job_within(parser->job, faces || header->has_strips ? LIMIT_VERTICES : LIMIT_PRIMITIVES,
                    parser->vertex_count)) {
        return false;
    }
    uint64_t room = (uint64_t)(parser->scanner.end - parser->scanner.at);
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElement *element = parser->element = &header->elements.items[i];
        uint64_t least = 0;
        for (size_t k = 0; k < element->properties.count; k++) {
            const PlyProperty *property = &element->properties.items[k];
            const unsigned length = property->length_type.size;
            least += header->format == PLY_ASCII ? 1 : length ? length : property->type.size;
        }
        if (least && element->count > room / least) {
            return cut_short(parser);
        }
        room -= least * element->count;
    }
    return true;
}

static bool check_end(Parser *parser) {
    if (parser->format == PLY_ASCII && parser->scanner.at == parser->scanner.end) {
        job_note_open_end(parser->job, (size_t)parser->size);
    }
    // Padding, a last line break or an end-of-file mark is harmless.
    for (const char *at = parser->scanner.at; at < parser->scanner.end; at++) {
        if ((unsigned char)*at > ' ' ||
            (parser->format != PLY_ASCII && !strchr(" \r\n\x1a", *at))) {
            return UNREADABLE(parser->job, "it has more data than its header counts");
        }
    }
    return true;
}

static bool read_elements(Parser *parser, const PlyHeader *header) {
    const PlyElement *vertices = NULL;
    bool ok = check_counts(parser, header, &vertices);
    const Scanner data = parser->scanner;
    for (size_t i = 0; ok && i < header->elements.count; i++) {
        parser->element = &header->elements.items[i];
        ok = parser->element == vertices
                 ? read_centred_vertices(parser)
                 : read_faces(parser, parser->element > vertices && !header->unusual);
    }
    ok = ok && check_end(parser);
    // Faces that came before the vertices could not be cut into triangles then.
    parser->scanner = data;
    for (size_t i = 0; ok && &header->elements.items[i] < vertices; i++) {
        parser->element = &header->elements.items[i];
        ok = read_faces(parser, !header->unusual);
    }
    return ok;
}

// Assimp drops a line feed that begins binary data, so a one-byte element that it ignores goes
// first.
static void guard_first_byte(Text *contents, const char *first_element, const char *data) {
    Text guarded = {0};
    text_add_bytes(&guarded, contents->items, (size_t)(first_element - contents->items));
    text_add(&guarded, "element edge 1\nproperty uchar guard\n");
    text_add_bytes(&guarded, first_element, (size_t)(data - first_element));
    text_add(&guarded, "G");
    text_add_bytes(&guarded, data, contents->count - (size_t)(data - contents->items));
    free(contents->items);
    *contents = guarded;
}

bool ply_read(ImportJob *job, Text *contents) {
    Parser parser = {.job = job, .scanner = scanner_of(contents), .size = (double)contents->count};
    PlyHeader header;
    bool ok = ply_header_read(job, &parser.scanner, &header);
    const char *data = parser.scanner.at;
    parser.format = header.format;
    if (header.unusual && header.has_strips) {
        job_leave_out(job, "the texture or materials of triangle strips");
        header.unusual = false;
    }
    ok = ok && read_elements(&parser, &header);
    if (ok && header.unusual) {
        job->shift = (Vec3){0, 0, 0};
        if (header.format != PLY_ASCII && *data == '\n') {
            guard_first_byte(contents, header.first_element, data);
        }
    } else if (ok) {
        free(contents->items);
        *contents = (Text){0};
        raw_mesh_finish_as_model(&parser.raw, job);
    }
    raw_mesh_destroy(&parser.raw);
    free(parser.corners.items);
    free(parser.chunks.items);
    ply_header_destroy(&header);
    return ok;
}
