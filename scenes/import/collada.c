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

// `text` is the camera's element, from its optics on.
static FileCamera lens_in(const char *text) {
    FileCamera camera = {.parallel = strstr(text, "<orthographic") != NULL,
                         .aspect = element(text, "<aspect_ratio"),
                         .znear = element(text, "<znear"),
                         .zfar = element(text, "<zfar")};
    const double across =
        camera.parallel ? element(text, "<xmag") : tan(to_radians(element(text, "<xfov")) / 2);
    const double up =
        camera.parallel ? element(text, "<ymag") : tan(to_radians(element(text, "<yfov")) / 2);
    if (across > 0 && up > 0) {
        camera.aspect = across / up;
    } else if (across > 0 && !(camera.aspect > 0)) {
        camera.aspect = USUAL_ASPECT;
    }
    // Blender measures along the longer side, though it calls that x.
    const bool upright = strstr(text, "profile=\"blender\"") && camera.aspect < 1 && !(up > 0);
    lens_set_window(&camera, across > 0 && !upright ? SIDE_WIDTH : SIDE_HEIGHT,
                    across > 0 ? across : up,
                    (Point){element(text, "<shiftx"), element(text, "<shifty")});
    return camera;
}

static bool is_numeric(Word word) {
    return word.length > 0 && strspn(word.start, "0123456789+-.eE") >= word.length;
}

// Assimp reads a number only if nothing stands before it. The text can only shrink.
static void trim_spaces(Text *contents) {
    const char *const end = contents->items + contents->count;
    char *out = contents->items;
    for (const char *at = contents->items; at < end;) {
        const bool is_value = at[0] == '=' && (at[1] == '"' || at[1] == '\'');
        const char *start = at + 1 + is_value;
        const char *stop = is_value || *at == '>'
                               ? memchr(start, is_value ? at[1] : '<', (size_t)(end - start))
                               : NULL;
        const Word inner = word_trimmed(start, stop ? (size_t)(stop - start) : 0);
        if (stop && (!is_value || is_numeric(inner))) {
            memmove(out, at, (size_t)(start - at));
            out += start - at;
            memmove(out, inner.start, inner.length);
            out += inner.length;
            at = stop;
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
    contents->count = (size_t)(out - contents->items);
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

void collada_tidy(Text *contents, Lenses *lenses) {
    trim_spaces(contents);
    Text tidy = {0};
    char *rest = contents->items;
    for (char *open = strstr(rest, "<optics>"); open; open = strstr(rest, "<optics>")) {
        char *close = strstr(open, "</optics>");
        char *end = close ? strstr(close, "</camera>") : NULL;
        if (!end) {
            break;
        }
        *open = '\0';
        add_with_camera_named(&tidy, rest);
        *open = '<';
        *end = '\0';
        ARRAY_PUSH(*lenses, (Lens){.camera = lens_in(open)});
        *end = '<';
        text_add(&tidy,
                 "<optics><technique_common><perspective><xfov>45</xfov><znear>%zu</znear>"
                 "<zfar>1e9</zfar></perspective></technique_common>",
                 lenses->count);
        rest = close;
    }
    if (tidy.count) {
        text_add_bytes(&tidy, rest, contents->count - (size_t)(rest - contents->items));
        free(contents->items);
        *contents = tidy;
    }
}
