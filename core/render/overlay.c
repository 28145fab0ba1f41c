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

// Shortens the line to its part in `within`. False if that is nothing.
static bool trim_line(Point *from, Point *to, Rect within) {
    const Point step = {to->x - from->x, to->y - from->y};
    const double whole = hypot(step.x, step.y);
    double first = 0;
    double last = 1;
    narrow(from->x, step.x, within.x, within.x + within.width, &first, &last);
    narrow(from->y, step.y, within.y, within.y + within.height, &first, &last);
    const Point start = point_mix(*from, *to, first);
    *to = point_mix(*from, *to, last);
    *from = start;
    return first < last && isfinite(whole) && point_distance(*from, *to) > 0;
}

static void turn_shape(OverlayShape *shape, Point from, Point to) {
    shape->placement[2] = (float)((to.x - from.x) / point_distance(from, to));
    shape->placement[3] = (float)((to.y - from.y) / point_distance(from, to));
}

void overlay_line(Overlay *overlay, Point from, Point to, Rect within, Pen pen) {
    if (!trim_line(&from, &to, within)) {
        return;
    }
    const Point middle = point_mix(from, to, 0.5);
    const double length = point_distance(from, to) + pen.width;
    const Rect level = {middle.x - length / 2, middle.y - pen.width / 2, length, pen.width};
    turn_shape(add_shape(overlay, level, pen.width / 2, (Pen){pen.color, 0}), from, to);
}

void overlay_dashes(Overlay *overlay, Point from, Point to, Rect within, Pen pen) {
    if (!trim_line(&from, &to, within)) {
        return;
    }
    const int count = (int)ceil(point_distance(from, to) / (8 * fmax(pen.width, 1)));
    for (int i = 0; i < count; i++) {
        overlay_line(overlay, point_mix(from, to, i / (count - 0.5)),
                     point_mix(from, to, (i + 0.5) / (count - 0.5)), within, pen);
    }
}

void overlay_arrow(Overlay *overlay, Point from, Point to, Rect within, Pen pen) {
    const double length = point_distance(from, to);
    const double head = fmin(5.5 * pen.width / length, 0.5);
    const Point neck = point_mix(to, from, head);
    const Point side = {0.38 * (to.y - neck.y), 0.38 * (neck.x - to.x)};
    overlay_line(overlay, from, neck, within, pen);
    overlay_polygon(
        overlay,
        (const Point[]){to, {neck.x + side.x, neck.y + side.y}, {neck.x - side.x, neck.y - side.y}},
        3, within, pen.color);
}

// As the box that stands on its longest side.
static void add_triangle(Overlay *overlay, Point a, Point b, Point apex, Color color) {
    for (int i = 0;
         i < 2 && point_distance(a, b) < fmax(point_distance(b, apex), point_distance(apex, a));
         i++) {
        const Point first = a;
        a = b;
        b = apex;
        apex = first;
    }
    const double base = point_distance(a, b);
    const Point middle = point_mix(a, b, 0.5);
    const Point along = {(b.x - a.x) / base, (b.y - a.y) / base};
    const double rise = (apex.y - middle.y) * along.x - (apex.x - middle.x) * along.y;
    const double lean = (apex.x - middle.x) * along.x + (apex.y - middle.y) * along.y;
    if (!(fabs(rise) > 1e-3)) {
        return;
    }
    const Rect level = {middle.x - along.y * rise / 2 - base / 2,
                        middle.y + along.x * rise / 2 - fabs(rise) / 2, base, fabs(rise)};
    OverlayShape *shape = add_shape(overlay, level, 0, (Pen){color, 0});
    turn_shape(shape, rise > 0 ? a : b, rise > 0 ? b : a);
    shape->glyph[0] = OVERLAY_TRIANGLE;
    shape->glyph[1] = (float)(rise > 0 ? lean : -lean);
}

static double margin_inside(Rect rect, int side, Point at) {
    const double margins[] = {at.x - rect.x, rect.x + rect.width - at.x, at.y - rect.y,
                              rect.y + rect.height - at.y};
    return margins[side];
}

void overlay_polygon(Overlay *overlay, const Point *corners, size_t count, Rect within,
                     Color color) {
    Point kept[16];
    memcpy(kept, corners, count * sizeof *corners);
    for (int side = 0; side < 4; side++) {
        Point cut[COUNT_OF(kept)];
        size_t left = 0;
        for (size_t i = 0; i < count && left + 2 <= COUNT_OF(cut); i++) {
            const Point next = kept[(i + 1) % count];
            const double here = margin_inside(within, side, kept[i]);
            const double there = margin_inside(within, side, next);
            if (here >= 0) {
                cut[left++] = kept[i];
            }
            if (here * there < 0) {
                cut[left++] = point_mix(kept[i], next, here / (here - there));
            }
        }
        count = left;
        memcpy(kept, cut, count * sizeof *cut);
    }
    for (size_t i = 2; i < count; i++) {
        add_triangle(overlay, kept[0], kept[i - 1], kept[i], color);
    }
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
