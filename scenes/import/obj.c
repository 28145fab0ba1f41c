#include "scenes/import/rewrite.h"
#include "scenes/import/tidy.h"

#include <string.h>

enum { LONGEST_COMMENT = 4096 };

typedef struct {
    uint64_t vertices, faces, primitives;
    double announced_faces;
    double highest_index;
    size_t line_of_highest;
} Tally;

static void join_continued_lines(Text *text) {
    char *const end = text->items + text->count;
    for (char *at = text->items; (at = memchr(at, '\\', (size_t)(end - at))); at++) {
        const size_t length = at[1] == '\r' && at[2] == '\n' ? 3 : at[1] == '\n' ? 2 : 0;
        // A comment may end in a Windows folder.
        const char *start = at;
        while (length && start > text->items && start[-1] != '\n' && *start != '#' &&
               at - start < LONGEST_COMMENT) {
            start--;
        }
        if (length && *start != '#') {
            memset(at, ' ', length);
            at[length - 1] = JOINED_BREAK;
        }
    }
}

// Empty at a comment.
static Word next_value(Rewrite *rewrite) {
    Word word = scan_word(&rewrite->scanner);
    word.length = word.length && word.start[0] == '#' ? 0 : word.length;
    return word;
}

static bool copy_numbers(Rewrite *rewrite, size_t least) {
    Word word = next_value(rewrite);
    for (size_t count = 0; word.length || count < least; count++) {
        if (!rewrite_number(rewrite, word)) {
            return false;
        }
        word = next_value(rewrite);
    }
    return true;
}

// Three more numbers are a colour. One is a weight, which only curves use.
static bool copy_vertex(Rewrite *rewrite) {
    if (!rewrite_position(rewrite)) {
        return false;
    }
    const size_t after_position = rewrite->tidy.count;
    size_t count = 0;
    for (Word word = next_value(rewrite); word.length && count < 3; word = next_value(rewrite)) {
        if (!rewrite_number(rewrite, word)) {
            return false;
        }
        count++;
    }
    rewrite->tidy.count = count == 3 ? rewrite->tidy.count : after_position;
    return count != 2 || UNREADABLE(rewrite->job, "line %zu has five numbers for a vertex",
                                    rewrite->scanner.line);
}

// Takes "v", "v/t", "v//n" and "v/t/n".
static bool read_corner(Word word, double *vertex) {
    enum { MOST_DIGITS = 18 };
    const size_t first = word.start[0] == '-';
    int64_t index = 0;
    size_t at = first;
    for (; at < word.length && at < MOST_DIGITS && word.start[at] != '/'; at++) {
        if (word.start[at] < '0' || word.start[at] > '9') {
            return false;
        }
        index = 10 * index + (word.start[at] - '0');
    }
    *vertex = (double)(first ? -index : index);
    return at > first &&
           (at == word.length || strspn(word.start + at, "/-0123456789") == word.length - at);
}

static bool copy_corners(Rewrite *rewrite, size_t least, Tally *tally) {
    const size_t line = rewrite->scanner.line;
    size_t count = 0;
    for (Word word = next_value(rewrite); word.length; word = next_value(rewrite), count++) {
        double vertex = 0;
        if (!read_corner(word, &vertex)) {
            return UNREADABLE(rewrite->job, "line %zu has '%.*s' in place of an index", line,
                              QUOTED(word));
        }
        if (vertex == 0 || -vertex > (double)tally->vertices) {
            return UNREADABLE(rewrite->job, "line %zu names vertex %.0f, which does not exist",
                              line, vertex);
        }
        if (vertex > tally->highest_index) {
            tally->highest_index = vertex;
            tally->line_of_highest = line;
        }
        rewrite_word(rewrite, word);
    }
    // Some exporters write a loose edge as a face of two corners.
    const bool last = rewrite->scanner.at == rewrite->scanner.end;
    if (count == 0 || (count < least && last)) {
        return UNREADABLE(rewrite->job, "line %zu has too few corners, as if cut short", line);
    }
    tally->primitives += count < least ? 1 : count - least + 1;
    return true;
}

static bool copy_line(Rewrite *rewrite, Tally *tally) {
    const Word keyword = scan_word(&rewrite->scanner);
    if (keyword.length == 0 || keyword.start[0] == '#') {
        if (word_is(keyword, "#mrgb")) {
            job_leave_out(rewrite->job, "ZBrush's painted colours");
        }
        // MeshLab's heading is the nearest thing that OBJ has to a header.
        if (word_is(scan_word(&rewrite->scanner), "faces:") && tally->vertices == 0 &&
            !word_to_number(scan_word(&rewrite->scanner), &tally->announced_faces)) {
            tally->announced_faces = 0;
        }
        return true;
    }
    static const char *const KEPT[] = {"v", "f", "vn", "vt", "l", "p", "o", "g", "usemtl"};
    enum { VERTEX, FACE, NORMAL, TEXTURE, LINE, POINT };
    size_t kind = 0;
    while (kind < COUNT_OF(KEPT) && !word_is(keyword, KEPT[kind])) {
        kind++;
    }
    if (kind == COUNT_OF(KEPT)) {
        // Such as a no-break space or a second byte-order mark, which would hide a vertex.
        for (size_t i = 0; i < keyword.length; i++) {
            if ((unsigned char)keyword.start[i] > '~' || keyword.start[i] == '\0') {
                return UNREADABLE(rewrite->job, "line %zu does not start with plain text",
                                  rewrite->scanner.line);
            }
        }
        return true;
    }
    text_add_bytes(&rewrite->tidy, KEPT[kind], keyword.length);
    tally->vertices += kind == VERTEX;
    tally->faces += kind == FACE;
    switch (kind) {
    case VERTEX:
        return copy_vertex(rewrite);
    case NORMAL:
        return copy_numbers(rewrite, 3);
    case TEXTURE: {
        // Assimp insists on the second coordinate, which is optional.
        const bool ok = rewrite_number(rewrite, next_value(rewrite));
        const Word second = next_value(rewrite);
        return ok && rewrite_number(rewrite, second.length ? second : (Word){"0", 1});
    }
    case FACE:
        return copy_corners(rewrite, 3, tally);
    case LINE:
    case POINT:
        return copy_corners(rewrite, kind == LINE ? 2 : 1, tally);
    default:
        rewrite_word(rewrite, scan_rest(&rewrite->scanner));
        return true;
    }
}

static bool copy_lines(Rewrite *rewrite) {
    ImportJob *job = rewrite->job;
    const Scanner whole = rewrite->scanner;
    Tally tally = {0};
    bool last_line_has_data = false;
    do {
        const size_t before = rewrite->tidy.count;
        if (!copy_line(rewrite, &tally)) {
            return false;
        }
        last_line_has_data = rewrite->tidy.count > before;
        text_add_bytes(&rewrite->tidy, "\n", last_line_has_data);
    } while (scan_next_line(&rewrite->scanner));
    if (tally.vertices == 0) {
        return UNREADABLE(job, "it has no vertices");
    }
    if (tally.highest_index > (double)tally.vertices) {
        return UNREADABLE(job, "line %zu names vertex %.0f, which does not exist",
                          tally.line_of_highest, tally.highest_index);
    }
    if (tally.announced_faces > (double)tally.faces) {
        job_warn(job,
                 "the file announces %.0f faces and has %.0f, so it may be cut short. Copy or "
                 "export it again.",
                 tally.announced_faces, (double)tally.faces);
    } else if (last_line_has_data) {
        job_note_open_end(job, (size_t)(whole.end - whole.at));
    }
    // Assimp rejects a file of under 16 bytes.
    text_add(&rewrite->tidy, "# the end of the model\n");
    return job_within(job, LIMIT_VERTICES, tally.vertices) &&
           job_within(job, LIMIT_PRIMITIVES, tally.primitives);
}

static void load_materials(ImportJob *job, const Text *contents, MtlLibrary *library) {
    Scanner scanner = scanner_of(contents);
    Word last = {"", 0};
    do {
        if (word_is(scan_word(&scanner), "mtllib")) {
            // Some exporters name the file again for every object.
            const Word names = scan_rest(&scanner);
            if (names.length != last.length || memcmp(names.start, last.start, last.length) != 0) {
                mtl_load(job, names, library);
            }
            last = names;
        }
    } while (scan_next_line(&scanner));
}

bool obj_tidy(ImportJob *job, Text *contents, MtlLibrary *library) {
    join_continued_lines(contents);
    load_materials(job, contents, library);
    return rewrite_text(job, contents, copy_lines);
}
