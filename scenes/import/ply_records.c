#include "scenes/import/ply_records.h"

#include "scenes/import/raw_mesh.h"

#include <inttypes.h>

bool ply_cut_short(const PlyRecords *records) {
    return UNREADABLE(records->job,
                      "it is cut short: the header counts %" PRIu64
                      " of '%.*s', and there are not as many",
                      records->element->count, QUOTED(records->element->name));
}

static bool read_word(PlyRecords *records, double *value) {
    const Word word = scan_any_word(&records->scanner);
    if (word_to_number(word, value)) {
        return true;
    }
    return records->scanner.at == records->scanner.end
               ? ply_cut_short(records)
               : UNREADABLE(records->job, "line %zu has '%.*s' in place of a number",
                            records->scanner.line, QUOTED(word));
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

static inline bool read_value(PlyRecords *records, PlyType type, double *value) {
    Scanner *scanner = &records->scanner;
    if (records->format == PLY_ASCII) {
        return read_word(records, value);
    }
    if ((size_t)(scanner->end - scanner->at) < type.size) {
        return ply_cut_short(records);
    }
    *value = value_of_bits(
        load_bits((const unsigned char *)scanner->at, type.size, records->format == PLY_BIG_ENDIAN),
        type);
    scanner->at += type.size;
    return true;
}

static inline bool is_below(double value, uint64_t count) {
    return value >= 0 && value < (double)(int64_t)count && (double)(int64_t)value == value;
}

bool ply_add_corner(PlyRecords *records, double index) {
    if (index == -1 && word_is(records->element->name, "tristrips")) {
        records->corners.items[records->corners.count++] = STRIP_BREAK;
        return true;
    }
    if (!is_below(index, records->vertex_count)) {
        return UNREADABLE(records->job, "%.*s %" PRIu64 " names vertex %.10g, which does not exist",
                          QUOTED(records->element->name), records->record, index);
    }
    records->corners.items[records->corners.count++] = (uint32_t)index;
    return true;
}

static bool read_list(PlyRecords *records, const PlyProperty *property, bool keep) {
    // Some exporters announce a list that they never write.
    if (!(keep && property->role == PLY_CORNERS) && records->format == PLY_ASCII &&
        property > records->element->properties.items &&
        scan_word((Scanner[]){records->scanner}).length == 0) {
        return true;
    }
    double length = 0;
    if (!read_value(records, property->length_type, &length)) {
        return false;
    }
    if (!is_below(length, (uint64_t)(records->scanner.end - records->scanner.at) + 1)) {
        return UNREADABLE(records->job,
                          "it is cut short or damaged: %.*s %" PRIu64 " has a list of %.10g",
                          QUOTED(records->element->name), records->record, length);
    }
    const size_t count = (size_t)length;
    const bool are_corners = keep && property->role == PLY_CORNERS;
    if (are_corners && count > records->corners.capacity) {
        if (!job_within(records->job, LIMIT_VERTICES, count)) {
            return false;
        }
        ARRAY_RESERVE(records->corners, count);
    }
    for (size_t i = 0; i < count; i++) {
        double value = 0;
        if (!read_value(records, property->type, &value) ||
            (are_corners && !ply_add_corner(records, value))) {
            return false;
        }
        if (keep && !are_corners) {
            ARRAY_PUSH(records->corner_uvs, narrowed(value));
        }
    }
    return true;
}

bool ply_read_record(PlyRecords *records, bool keep_lists) {
    const PlyElement *element = records->element;
    records->corners.count = records->corner_uvs.count = 0;
    for (size_t i = 0; i < element->properties.count; i++) {
        const PlyProperty *property = &element->properties.items[i];
        if (!(property->length_type.size
                  ? read_list(records, property, keep_lists && property->role != PLY_IGNORED)
                  : read_value(records, property->type, &records->values[property->role]))) {
            return false;
        }
    }
    if (records->record % 65536 == 0) {
        const double left = (double)(records->scanner.end - records->scanner.at);
        job_advance(records->job, STEP_PARSING, 1 - left / records->size);
    }
    // A record ends with its line, or a missing value would shift all that follow.
    return records->format != PLY_ASCII || scan_word(&records->scanner).length == 0 ||
           UNREADABLE(records->job,
                      "line %zu does not fit the header: %.*s %" PRIu64
                      " has too many or too few numbers",
                      records->scanner.line, QUOTED(element->name), records->record);
}
