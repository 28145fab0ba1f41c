#include "scenes/import/fbx_records.h"

#include "scenes/import/model_files.h"

#include <string.h>

enum { FILE_HEADER = 27, FIRST_WIDE_VERSION = 7500, DEEPEST = 32 };

// Returns how many bytes it takes, or 0 for an array or for damage.
static size_t read_binary_value(const char *at, size_t room, FbxValue *value) {
    static const char TYPES[] = "CYIFLDS";
    static const size_t SIZES[] = {1, 2, 4, 4, 8, 8, 4};
    const char *type = room > 0 && *at ? strchr(TYPES, *at) : NULL;
    const size_t size = type ? SIZES[type - TYPES] : room;
    if (size >= room) {
        return 0;
    }
    const uint64_t bits = value->id = little_endian(at + 1, size);
    if (*at == 'S') {
        if (bits > room - 1 - size) {
            return 0;
        }
        const char *text = at + 1 + size;
        const char *class_mark = memchr(text, '\0', bits);
        value->text = (Word){text, class_mark ? (size_t)(class_mark - text) : bits};
        return 1 + size + bits;
    }
    float narrow = 0;
    memcpy(&narrow, &(uint32_t){(uint32_t)bits}, sizeof narrow);
    memcpy(&value->number, &bits, sizeof bits);
    value->number = *at == 'D' ? value->number : *at == 'F' ? narrow : (double)(int32_t)bits;
    return 1 + size;
}

// A record begins with its end, its count of values, their size, and the length of its name.
static void visit_binary(const Text *contents, FbxVisit *visit, void *user) {
    const char *file = contents->items;
    const size_t width = little_endian(file + 23, 4) < FIRST_WIDE_VERSION ? 4 : 8;
    const size_t header = 3 * width + 1;
    size_t ends[DEEPEST] = {contents->count};
    size_t depth = 0;
    for (size_t at = FILE_HEADER;;) {
        const uint64_t end = ends[depth] - at >= header ? little_endian(file + at, width) : 0;
        if (end == 0 && depth > 0) {
            at = ends[depth--];
            continue;
        }
        const uint64_t size = end ? little_endian(file + at + 2 * width, width) : 0;
        FbxRecord record = {
            depth, .name = {file + at + header, end ? little_endian(file + at + 3 * width, 1) : 0}};
        at += header + record.name.length;
        if (end > ends[depth] || end < at || size > end - at || depth + 1 == DEEPEST) {
            return;
        }
        for (size_t i = 0, used = 0, step = 1; step && i < FBX_MOST_VALUES; i++, used += step) {
            step = read_binary_value(file + at + used, size - used, &record.values[i]);
        }
        visit(user, &record);
        at += size;
        ends[++depth] = end;
    }
}

static const char *read_text_value(const char *at, FbxValue *value) {
    if (*at != '"') {
        const size_t length = strcspn(at, ",{}\r\n");
        word_to_number(word_trimmed(at, length), &value->number);
        value->id = (uint64_t)strtoll(at, NULL, 10);
        return at + length;
    }
    const char *start = at + 1;
    const char *end = start + strcspn(start, "\"");
    const char *colon = memchr(start, ':', (size_t)(end - start));
    start = colon && colon[1] == ':' ? colon + 2 : start;
    value->text = (Word){start, (size_t)(end - start)};
    return end + (*end == '"');
}

static void visit_text(const char *at, FbxVisit *visit, void *user) {
    for (size_t depth = 0; *(at += strspn(at, " \t\r\n"));) {
        const size_t length = strcspn(at, ":;\"{} \t\r\n");
        if (at[length] == ':') {
            FbxRecord record = {depth, .name = {at, length}};
            at += length;
            for (size_t i = 0; i < FBX_MOST_VALUES && *at == (i ? ',' : ':'); i++) {
                at = read_text_value(at + 1 + strspn(at + 1, " \t"), &record.values[i]);
                at += strspn(at, " \t");
            }
            visit(user, &record);
        } else if (*at == ';' || *at == '"') {
            at = *at == ';' ? at + strcspn(at, "\r\n") : read_text_value(at, &(FbxValue){0});
        } else {
            depth = *at == '{' ? depth + 1 : depth - (*at == '}' && depth > 0);
            at += length ? length : 1;
        }
    }
}

void fbx_visit_records(const Text *contents, FbxVisit *visit, void *user) {
    if (contents->count >= FILE_HEADER && memcmp(contents->items, "Kaydara FBX Binary", 18) == 0) {
        visit_binary(contents, visit, user);
    } else {
        visit_text(text_string(contents), visit, user);
    }
}
