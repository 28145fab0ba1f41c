#include "core/base/encoding.h"
#include "scenes/import/rewrite.h"
#include "scenes/import/tidy.h"

#include <string.h>

static bool expect(Rewrite *rewrite, const char *keyword) {
    const Word word = scan_any_word(&rewrite->scanner);
    text_add_bytes(&rewrite->tidy, "\n", rewrite->tidy.count > 0);
    text_add_bytes(&rewrite->tidy, keyword, strlen(keyword));
    if (word_is(word, keyword)) {
        return true;
    }
    if (rewrite->scanner.at == rewrite->scanner.end) {
        return UNREADABLE(rewrite->job, "it is cut short before its 'endsolid'");
    }
    return UNREADABLE(rewrite->job, "line %zu has '%.*s' in place of '%s'", rewrite->scanner.line,
                      QUOTED(word), keyword);
}

static bool next_is(const Rewrite *rewrite, const char *keyword) {
    Scanner ahead = rewrite->scanner;
    return word_is(scan_any_word(&ahead), keyword);
}

static bool copy_facet(Rewrite *rewrite) {
    bool ok = expect(rewrite, "facet") && expect(rewrite, "normal");
    for (int i = 0; ok && i < 3; i++) {
        ok = rewrite_number(rewrite, scan_word(&rewrite->scanner));
    }
    ok = ok && expect(rewrite, "outer") && expect(rewrite, "loop");
    for (int i = 0; ok && i < 3; i++) {
        ok = expect(rewrite, "vertex") && rewrite_position(rewrite);
    }
    return ok && expect(rewrite, "endloop") && expect(rewrite, "endfacet");
}

static bool copy_solids(Rewrite *rewrite) {
    uint64_t facets = 0;
    bool ok = true;
    do {
        ok = expect(rewrite, "solid");
        rewrite_word(rewrite, scan_word(&rewrite->scanner));
        scan_rest(&rewrite->scanner);
        for (; ok && next_is(rewrite, "facet"); facets++) {
            ok = copy_facet(rewrite);
        }
        ok = ok && expect(rewrite, "endsolid");
        scan_rest(&rewrite->scanner);
    } while (ok && next_is(rewrite, "solid"));
    text_add(&rewrite->tidy, "\n");
    if (ok && next_is(rewrite, "facet")) {
        return expect(rewrite, "solid");
    }
    return ok && job_within(rewrite->job, LIMIT_PRIMITIVES, facets);
}

bool stl_tidy(ImportJob *job, Text *contents) {
    text_to_utf8(contents);
    return rewrite_text(job, contents, copy_solids);
}
