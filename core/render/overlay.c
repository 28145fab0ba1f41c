#include "core/render/overlay.h"

#include "core/base/text.h"

#include <string.h>

// Of the em.
static const double CAPITAL_HEIGHT = 0.72;

void overlay_create(Overlay *overlay) {
    *overlay = (Overlay){0};
    glyphs_create(&overlay->glyphs);
}

void overlay_destroy(Overlay *overlay) {
    free(overlay->shapes.items);
    free(overlay->text_runs.items);
    free(overlay->strings.items);
    glyphs_destroy(&overlay->glyphs);
    *overlay = (Overlay){0};
}

void overlay_clear(Overlay *overlay) {
    overlay->shapes.count = overlay->text_runs.count = overlay->strings.count = 0;
    glyphs_trim(&overlay->glyphs);
}

static void forget_taken_back(Overlay *overlay) {
    while (overlay->text_runs.count > 0) {
        const TextRun *last = &overlay->text_runs.items[overlay->text_runs.count - 1];
        if (last->first_shape < overlay->shapes.count) {
            return;
        }
        overlay->strings.count = last->string;
        overlay->text_runs.count--;
    }
}

static OverlayShape *add_shape(Overlay *overlay, Rect rect, double radius, Pen pen) {
    forget_taken_back(overlay);
    const double x = rect.width / 2;
    const double y = rect.height / 2;
    ARRAY_PUSH(overlay->shapes,
               (OverlayShape){.placement = {(float)(rect.x + x), (float)(rect.y + y), 1, 0},
                              .outline = {(float)x, (float)y, (float)radius, (float)pen.width},
                              .glyph = {-1, -1},
                              .color = pen.color});
    return &overlay->shapes.items[overlay->shapes.count - 1];
}

void overlay_box(Overlay *overlay, Rect rect, double radius, Color color) {
    add_shape(overlay, rect, radius, (Pen){color, 0});
}

void overlay_frame(Overlay *overlay, Rect rect, Pen pen) {
    // Four sides, because one hollow shape would shade every pixel inside it.
    const double thick = pen.width;
    const double inner = rect.height - 2 * thick;
    const Rect sides[] = {{rect.x, rect.y, rect.width, thick},
                          {rect.x, rect.y + rect.height - thick, rect.width, thick},
                          {rect.x, rect.y + thick, thick, inner},
                          {rect.x + rect.width - thick, rect.y + thick, thick, inner}};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        overlay_box(overlay, sides[i], 0, pen.color);
    }
}

void overlay_ring(Overlay *overlay, Point centre, double radius, Pen pen) {
    add_shape(overlay, rect_inset((Rect){centre.x, centre.y, 0, 0}, -radius), radius, pen);
}

void overlay_disc(Overlay *overlay, Point centre, double radius, Color color) {
    overlay_ring(overlay, centre, radius, (Pen){color, 0});
}

// Narrows first..last to where start + t * step lies between low and high.
static void narrow(double start, double step, double low, double high, double *first,
                   double *last) {
    if (step == 0) {
        *last = start < low || start > high ? -1 : *last;
        return;
    }
    const double a = (low - start) / step;
    const double b = (high - start) / step;
    *first = fmax(*first, fmin(a, b));
    *last = fmin(*last, fmax(a, b));
}

void overlay_line(Overlay *overlay, Point from, Point to, Rect within, Pen pen) {
    const Point step = {to.x - from.x, to.y - from.y};
    const double whole = hypot(step.x, step.y);
    double first = 0;
    double last = 1;
    narrow(from.x, step.x, within.x, within.x + within.width, &first, &last);
    narrow(from.y, step.y, within.y, within.y + within.height, &first, &last);
    if (!(first < last && whole > 0 && isfinite(whole))) {
        return;
    }
    const double middle = (first + last) / 2;
    const double length = (last - first) * whole + pen.width;
    const Rect level = {from.x + middle * step.x - length / 2,
                        from.y + middle * step.y - pen.width / 2, length, pen.width};
    OverlayShape *shape = add_shape(overlay, level, pen.width / 2, (Pen){pen.color, 0});
    shape->placement[2] = (float)(step.x / whole);
    shape->placement[3] = (float)(step.y / whole);
}

static void add_text_run(Overlay *overlay, TextRun run, const char *text) {
    run.string = overlay->strings.count;
    text_add_bytes(&overlay->strings, text, strlen(text) + 1);
    ARRAY_PUSH(overlay->text_runs, run);
}

void overlay_text(Overlay *overlay, Point at, double size, Color color, const char *text) {
    const double baseline = round(at.y + size * CAPITAL_HEIGHT / 2);
    double pen = round(at.x);
    const size_t first_shape = overlay->shapes.count;
    for (const char *rest = text; *rest;) {
        const Glyph glyph =
            glyphs_get(&overlay->glyphs, text_next_character(&rest), (int)lround(size));
        if (glyph.width > 0) {
            const Rect rect = {round(pen) + glyph.left, baseline + glyph.top, glyph.width,
                               glyph.height};
            OverlayShape *shape = add_shape(overlay, rect, 0, (Pen){color, 0});
            shape->glyph[0] = (float)(glyph.x + glyph.width / 2.0);
            shape->glyph[1] = (float)(glyph.y + glyph.height / 2.0);
        }
        pen += glyph.advance;
    }
    if (overlay->shapes.count > first_shape) {
        add_text_run(overlay,
                     (TextRun){.first_shape = first_shape,
                               .start = {round(at.x), baseline},
                               .size = round(size),
                               .width = pen - round(at.x),
                               .color = color},
                     text);
    }
}

double overlay_text_width(const Overlay *overlay, double size, const char *text) {
    double width = 0;
    while (*text) {
        width += glyphs_advance(&overlay->glyphs, text_next_character(&text), (int)lround(size));
    }
    return width;
}
