#include "scenes/import/model_files.h"
#include "scenes/import/scanner.h"
#include "scenes/import/tidy.h"

#include <string.h>

// From version 7500 a record begins with its end, its count of properties and their size in 64
// bits each, and then the length of its name. A list of records ends in one that is all zeros.
enum { FILE_HEADER = 27, FIRST_WIDE_VERSION = 7500, RECORD_HEADER = 25, DEEPEST = 32 };

static const char END_OF_LIST[RECORD_HEADER] = {0};

// Copies the records from `*at` to `end`. False if they do not fit, which is left to Assimp to say.
// NOLINTNEXTLINE(misc-no-recursion)
static bool copy_list(const char *file, size_t *at, size_t end, int depth, Text *tidy) {
    while (end - *at >= RECORD_HEADER) {
        const char *record = file + *at;
        const uint64_t record_end = little_endian(record, 8);
        if (record_end == 0) {
            *at += RECORD_HEADER;
            break;
        }
        const uint64_t properties = little_endian(record + 16, 8);
        const uint64_t own = RECORD_HEADER + little_endian(record + 24, 1) + properties;
        if (depth > DEEPEST || properties > end || record_end > end || record_end < *at + own) {
            return false;
        }
        const size_t start = tidy->count;
        text_add_bytes(tidy, record, own);
        *at += own;
        // A record without properties is a list even when it is empty.
        if ((*at < record_end || properties == 0) &&
            !copy_list(file, at, record_end, depth + 1, tidy)) {
            return false;
        }
        for (size_t i = 0; i < 8; i++) {
            tidy->items[start + i] = (char)((uint64_t)tidy->count >> 8 * i);
        }
    }
    text_add_bytes(tidy, END_OF_LIST, sizeof END_OF_LIST);
    return depth == 0 || *at == end;
}

void fbx_tidy(Text *contents) {
    if (contents->count < FILE_HEADER || memcmp(contents->items, "Kaydara FBX Binary", 18) != 0 ||
        little_endian(contents->items + 23, 4) < FIRST_WIDE_VERSION) {
        return;
    }
    Text tidy = {0};
    text_add_bytes(&tidy, contents->items, FILE_HEADER);
    size_t at = FILE_HEADER;
    if (copy_list(contents->items, &at, contents->count, 0, &tidy)) {
        free(contents->items);
        *contents = tidy;
    } else {
        free(tidy.items);
    }
}
