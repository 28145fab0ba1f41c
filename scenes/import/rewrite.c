#include "scenes/import/rewrite.h"

#include <ctype.h>
#include <string.h>

// Assimp's reader of numbers overflows beyond this many digits.
enum { LONGEST_NUMBER = 18 };

void rewrite_word(Rewrite *rewrite, Word word) {
    text_add_bytes(&rewrite->tidy, " ", 1);
    text_add_bytes(&rewrite->tidy, word.start, word.length);
}

static bool parse(const Rewrite *rewrite, Word word, double *number) {
    const size_t line = rewrite->scanner.line;
    if (word.length == 0) {
        return UNREADABLE(rewrite->job, "line %zu has too few numbers, as if cut short", line);
    }
    return word_to_number(word, number) ||
           UNREADABLE(rewrite->job, "line %zu has '%.*s' in place of a number", line, QUOTED(word));
}

static void add_number(Rewrite *rewrite, Word word, double number) {
    if (!isfinite(number)) {
        text_add(&rewrite->tidy, " 0");
    } else if (word.length > LONGEST_NUMBER || memchr(word.start, ',', word.length) ||
               !isdigit((unsigned char)word.start[word.start[0] == '-']) ||
               !isdigit((unsigned char)word.start[word.length - 1])) {
        text_add(&rewrite->tidy, " %.9g", number);
    } else {
        rewrite_word(rewrite, word);
    }
}

bool rewrite_number(Rewrite *rewrite, Word word) {
    double number = 0;
    if (!parse(rewrite, word, &number)) {
        return false;
    }
    add_number(rewrite, word, number);
    return true;
}

bool rewrite_position(Rewrite *rewrite) {
    const Vec3 by = rewrite->job->shift;
    const double shift[3] = {by.x, by.y, by.z};
    double position[3];
    for (size_t i = 0; i < 3; i++) {
        const Word word = scan_word(&rewrite->scanner);
        if (!parse(rewrite, word, &position[i])) {
            return false;
        }
        if (!(fabs(position[i]) <= FLT_MAX)) {
            return UNREADABLE(rewrite->job, "line %zu has '%.*s', which is not a finite float",
                              rewrite->scanner.line, QUOTED(word));
        }
        if (shift[i] == 0) {
            add_number(rewrite, word, position[i]);
        } else {
            text_add(&rewrite->tidy, " %.9g", position[i] - shift[i]);
        }
    }
    box_include(&rewrite->box, (Vec3){position[0], position[1], position[2]});
    return true;
}

bool rewrite_text(ImportJob *job, Text *contents, bool (*pass)(Rewrite *rewrite)) {
    Text *warnings = &job->scene->warnings;
    const size_t earlier_warnings = warnings->count;
    Rewrite rewrite = {job, scanner_of(contents), {0}, box_empty()};
    ARRAY_RESERVE(rewrite.tidy, contents->count + 2);
    bool ok = pass(&rewrite);
    job->shift = shift_for(rewrite.box);
    if (ok && vec3_length(job->shift) > 0) {
        warnings->count = earlier_warnings;
        rewrite.scanner = scanner_of(contents);
        rewrite.tidy.count = 0;
        ok = pass(&rewrite);
    }
    free(contents->items);
    *contents = rewrite.tidy;
    return ok;
}
