#include "scenes/import/scanner.h"
#include "scenes/import/tidy.h"

#include <string.h>

// For a lens that gives only its width.
static const double USUAL_ASPECT = 16.0 / 9;

// The number in the element that `tag` opens; 0 if there is none.
static double element(const char *optics, const char *tag) {
    const char *open = strstr(optics, tag);
    const char *start = open ? strchr(open, '>') : NULL;
    if (!start) {
        return 0;
    }
    Scanner scanner = {start + 1, start + strcspn(start, "<"), 1};
    double number = 0;
    return word_to_number(scan_any_word(&scanner), &number) && isfinite(number) ? number : 0;
}

static void add_optics(Text *tidy, const char *optics) {
    const bool parallel = strstr(optics, "<orthographic") != NULL;
    const double across =
        parallel ? element(optics, "<xmag") : tan(to_radians(element(optics, "<xfov")) / 2);
    double up = parallel ? element(optics, "<ymag") : tan(to_radians(element(optics, "<yfov")) / 2);
    double aspect = element(optics, "<aspect_ratio");
    if (across > 0 && up > 0) {
        aspect = across / up;
    } else if (across > 0) {
        aspect = aspect > 0 ? aspect : USUAL_ASPECT;
        up = across / aspect;
    }
    up = fmax(up, 0);
    text_add(tidy,
             "<optics><technique_common><perspective><xfov>%.9g</xfov>"
             "<aspect_ratio>%.9g</aspect_ratio><znear>%.9g</znear><zfar>%.9g</zfar>"
             "</perspective></technique_common>",
             parallel ? -2 * up : 2 * to_degrees(atan(up)), aspect, element(optics, "<znear"),
             element(optics, "<zfar"));
}

// Assimp skips the lens of a camera that has no name, though the name is optional.
static void add_with_camera_named(Text *tidy, const char *text) {
    const char *camera = strstr(text, "<camera ");
    const char *end = camera ? strchr(camera, '>') : NULL;
    const char *name = camera ? strstr(camera, "name=") : NULL;
    if (end && (!name || name > end)) {
        text_add_bytes(tidy, text, (size_t)(end - text));
        text_add(tidy, " name=\"camera\"");
        text = end;
    }
    text_add_bytes(tidy, text, strlen(text));
}

void collada_tidy(Text *contents) {
    Text tidy = {0};
    char *rest = contents->items;
    for (char *open = strstr(rest, "<optics>"); open; open = strstr(rest, "<optics>")) {
        char *close = strstr(open, "</optics>");
        if (!close) {
            break;
        }
        *open = '\0';
        add_with_camera_named(&tidy, rest);
        *open = '<';
        *close = '\0';
        add_optics(&tidy, open);
        *close = '<';
        rest = close;
    }
    if (tidy.count) {
        text_add_bytes(&tidy, rest, contents->count - (size_t)(rest - contents->items));
        free(contents->items);
        *contents = tidy;
    }
}
