#include "scenes/import/ply_header.h"

static bool find_type(Word word, PlyType *type) {
    static const struct {
        const char *name, *alias;
        PlyType type;
    } TYPES[] = {
        {"char", "int8", {PLY_SIGNED, 1}},   {"uchar", "uint8", {PLY_UNSIGNED, 1}},
        {"short", "int16", {PLY_SIGNED, 2}}, {"ushort", "uint16", {PLY_UNSIGNED, 2}},
        {"int", "int32", {PLY_SIGNED, 4}},   {"uint", "uint32", {PLY_UNSIGNED, 4}},
        {"long", "int64", {PLY_SIGNED, 8}},  {"ulong", "uint64", {PLY_UNSIGNED, 8}},
        {"float", "float32", {PLY_REAL, 4}}, {"double", "float64", {PLY_REAL, 8}},
    };
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (word_is(word, TYPES[i].name) || word_is(word, TYPES[i].alias)) {
            *type = TYPES[i].type;
            return true;
        }
    }
    return false;
}

static PlyRole find_role(Word name, bool list) {
    static const char *const NAMES[PLY_IGNORED][3] = {
        [PLY_X] = {"x"},
        [PLY_Y] = {"y"},
        [PLY_Z] = {"z"},
        [PLY_NX] = {"nx", "normal_x"},
        [PLY_NY] = {"ny", "normal_y"},
        [PLY_NZ] = {"nz", "normal_z"},
        [PLY_RED] = {"red", "r", "diffuse_red"},
        [PLY_GREEN] = {"green", "g", "diffuse_green"},
        [PLY_BLUE] = {"blue", "b", "diffuse_blue"},
        [PLY_ALPHA] = {"alpha", "diffuse_alpha"},
        [PLY_U] = {"s", "u", "texture_u"},
        [PLY_V] = {"t", "v", "texture_v"},
        [PLY_TEXTURE_NUMBER] = {"texnumber"},
        [PLY_HARMONIC_RED] = {"f_dc_0"},
        {"f_dc_1"},
        {"f_dc_2"},
        [PLY_PACKED_POSITION] = {"packed_position"},
        [PLY_PACKED_COLOR] = {"packed_color"},
        [PLY_LOW] = {"min_x"},
        {"min_y"},
        {"min_z"},
        {"min_r"},
        {"min_g"},
        {"min_b"},
        [PLY_HIGH] = {"max_x"},
        {"max_y"},
        {"max_z"},
        {"max_r"},
        {"max_g"},
        {"max_b"},
        [PLY_FROM] = {"vertex1"},
        [PLY_TO] = {"vertex2"},
        [PLY_CORNERS] = {"vertex_indices", "vertex_index"},
        [PLY_CORNER_UVS] = {"texcoord"},
    };
    for (PlyRole role = PLY_X; role < PLY_IGNORED; role++) {
        for (size_t i = 0; i < 3 && NAMES[role][i]; i++) {
            if (word_is(name, NAMES[role][i]) && list == (role >= PLY_CORNERS)) {
                return role;
            }
        }
    }
    return PLY_IGNORED;
}

static bool read_property(Scanner *scanner, PlyElement *element) {
    PlyProperty property = {0};
    Word word = scan_word(scanner);
    const bool list = word_is(word, "list");
    if (list) {
        if (!find_type(scan_word(scanner), &property.length_type)) {
            return false;
        }
        word = scan_word(scanner);
    }
    if (!find_type(word, &property.type)) {
        return false;
    }
    property.role = find_role(scan_word(scanner), list);
    property.role = element->roles >> property.role & 1 ? PLY_IGNORED : property.role;
    element->roles |= UINT64_C(1) << property.role;
    ARRAY_PUSH(element->properties, property);
    return true;
}

static bool read_element(Scanner *scanner, PlyHeader *header) {
    const Word name = scan_word(scanner);
    double count = 0;
    if (!word_to_number(scan_word(scanner), &count) || !(count >= 0 && count < 1e18) ||
        count != floor(count)) {
        return false;
    }
    header->has_strips |= count > 0 && word_is(name, "tristrips");
    ARRAY_PUSH(header->elements, (PlyElement){.name = name, .count = (uint64_t)count});
    return true;
}

static bool read_format(Scanner *scanner, PlyHeader *header) {
    const Word word = scan_word(scanner);
    header->format = word_is(word, "binary_little_endian") ? PLY_LITTLE_ENDIAN
                     : word_is(word, "binary_big_endian")  ? PLY_BIG_ENDIAN
                                                           : PLY_ASCII;
    return header->format != PLY_ASCII || word_is(word, "ascii");
}

bool ply_header_read(const ImportJob *job, Scanner *scanner, PlyHeader *header) {
    *header = (PlyHeader){0};
    if (!word_is(scan_any_word(scanner), "ply")) {
        return UNREADABLE(job, "it does not begin with 'ply'");
    }
    const bool bare_returns =
        scanner->end - scanner->at >= 2 && scanner->at[0] == '\r' && scanner->at[1] != '\n';
    bool has_format = false;
    while (scan_next_line(scanner)) {
        const Word keyword = scan_word(scanner);
        bool ok = true;
        if (word_is(keyword, "end_header")) {
            // After a bare CR, a line feed is the first byte of the data.
            if (bare_returns && scanner->at < scanner->end && *scanner->at == '\r') {
                scanner->at++;
            } else {
                scan_next_line(scanner);
            }
            return has_format || UNREADABLE(job, "its header has no 'format' line");
        }
        if (word_is(keyword, "format")) {
            ok = has_format = read_format(scanner, header);
        } else if (word_is(keyword, "element")) {
            ok = read_element(scanner, header);
        } else if (word_is(keyword, "property")) {
            ok = header->elements.count > 0 &&
                 read_property(scanner, &header->elements.items[header->elements.count - 1]);
        } else if (word_is(keyword, "comment") && word_is(scan_word(scanner), "texturefile")) {
            ARRAY_PUSH(header->textures, scan_rest(scanner));
        }
        if (!ok && scanner->at < scanner->end) {
            return UNREADABLE(job, "line %zu of its header is not a valid '%.*s'", scanner->line,
                              QUOTED(keyword));
        }
    }
    return UNREADABLE(job, "it is cut short before 'end_header'");
}

void ply_header_destroy(PlyHeader *header) {
    for (size_t i = 0; i < header->elements.count; i++) {
        free(header->elements.items[i].properties.items);
    }
    free(header->elements.items);
    free(header->textures.items);
    *header = (PlyHeader){0};
}
