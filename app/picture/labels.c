#include "app/picture/labels.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const double TITLE_SIZE = 14;
static const double TEXT_SIZE = 12.5;
static const double MARGIN = 10;

// A label that is farther from its place than this gets a line to it.
static const double LEADER_GAP = 14;

void caption_add(Caption *caption, Color color, const char *format, ...) {
    if (caption->count == COUNT_OF(caption->phrases)) {
        return;
    }
    Phrase *phrase = &caption->phrases[caption->count++];
    *phrase = (Phrase){.color = color};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->text, sizeof phrase->text, format, arguments);
    va_end(arguments);
}

void caption_add_title(Caption *caption, Color color, const char *title) {
    Caption titled = {0};
    caption_add(&titled, color, "%s", title);
    for (size_t i = 0; i < caption->count && titled.count < COUNT_OF(titled.phrases); i++) {
        titled.phrases[titled.count++] = caption->phrases[i];
    }
    *caption = titled;
}

void caption_add_sentence(Caption *caption, Color color, const char *text) {
    for (bool first = true; *text && caption->count < COUNT_OF(caption->phrases); first = false) {
        const int length = (int)strcspn(text, " ");
        caption_add(caption, color, "%.*s", length, text);
        caption->phrases[caption->count - 1].starts_line = first;
        caption->phrases[caption->count - 1].in_sentence = true;
        text += length + (text[length] == ' ');
    }
}

void labels_reserve(Labels *labels, Rect rect) {
    if (labels->taken_count < COUNT_OF(labels->taken)) {
        labels->taken[labels->taken_count++] = rect;
    }
}

Color labels_plate(const Labels *labels) {
    return color_faded(labels->theme->backdrop.background, 0.86);
}

static double phrase_size(size_t index, double scale) {
    return round((index == 0 ? TITLE_SIZE : TEXT_SIZE) * scale);
}

double labels_set_text(const Labels *labels, const char *text, Color color, double size,
                       const Point *at) {
    double width = 0;
    for (size_t lowered = 0; *text;) {
        size_t subscript = 0;
        const char *name = lowered ? NULL : text_find_subscript(text, &subscript);
        const size_t length = lowered ? lowered : name ? (size_t)(name - text) + 1 : strlen(text);
        const double own = lowered ? round(0.8 * size) : size;
        char part[sizeof(Phrase)];
        snprintf(part, sizeof part, "%.*s", (int)length, text);
        if (at) {
            overlay_text(labels->overlay,
                         (Point){at->x + width, at->y + (lowered ? 0.3 * size : 0)}, own, color,
                         part);
        }
        width += overlay_text_width(labels->overlay, own, part);
        text += length + (name != NULL);
        lowered = name ? subscript : 0;
    }
    return width;
}

static double set_phrase(const Labels *labels, const Phrase *phrase, double size, const Point *at) {
    return labels_set_text(labels, phrase->text, phrase->color, size, at);
}

Numeral numeral(double value, double size) {
    Numeral written;
    const double shown = fabs(value) < 2e-6 * size ? 0 : value;
    snprintf(written.text, sizeof written.text,
             isinf(shown)                              ? "%s∞"
             : fabs(shown) >= 1e3 && fabs(shown) < 1e7 ? "%s%.0f"
                                                       : "%s%.4g",
             shown < 0 ? "−" : "", fabs(shown));
    return written;
}

// Gives each phrase its place in a block at most `width` wide, and returns the block's size.
static Point flow(const Labels *labels, const Caption *caption, double scale, double width,
                  Point *places) {
    const double line = round(18 * scale);
    Point pen = {0, line / 2};
    double widest = 0;
    for (size_t i = 0; i < caption->count; i++) {
        const double length = set_phrase(labels, &caption->phrases[i], phrase_size(i, scale), NULL);
        if (i == 1 || caption->phrases[i].starts_line ||
            (i > 1 && pen.x + length > fmin(width, 420 * scale))) {
            pen = (Point){0, pen.y + line};
        }
        places[i] = pen;
        widest = fmax(widest, pen.x + length);
        pen.x += length + (caption->phrases[i].in_sentence ? 3.6 : 9) * scale;
    }
    return (Point){widest, pen.y + line / 2};
}

void labels_caption(Labels *labels, const Caption *caption, bool on_the_right) {
    // Small tiles get smaller type, then no sentences, then the title alone, then nothing.
    static const double SHRINKS[] = {1, 0.88, 0.88, 0.8, 0.8, 0.68};
    enum { FIRST_WITHOUT_SENTENCES = 2, FIRST_TITLE_ALONE = 4 };
    const double most_cover = 0.11 * labels->shown.width * labels->shown.height;
    Caption kept = *caption;
    for (size_t attempt = 0; attempt < COUNT_OF(SHRINKS); attempt++) {
        const double scale = labels->scale * SHRINKS[attempt];
        const double margin = round((attempt ? 3 : MARGIN) * scale);
        const Point pad = {round((attempt ? 5 : 9) * scale), round((attempt ? 2 : 5) * scale)};
        const Rect room = rect_inset(labels->shown, margin);
        for (kept.count = 1;
             attempt < FIRST_TITLE_ALONE && kept.count < caption->count &&
             (attempt < FIRST_WITHOUT_SENTENCES || !caption->phrases[kept.count].in_sentence);) {
            kept.count++;
        }
        Point places[COUNT_OF(caption->phrases)] = {{0}};
        const Point size = flow(labels, &kept, scale, room.width - 2 * pad.x, places);
        Rect box = {room.x, room.y, ceil(size.x) + 2 * pad.x, size.y + 2 * pad.y};
        if (box.width > room.width || box.height > 0.3 * room.height ||
            (attempt + 1 < COUNT_OF(SHRINKS) && box.width * box.height > most_cover)) {
            continue;
        }
        box.x += on_the_right ? room.width - box.width : 0;
        overlay_box(labels->overlay, box, 6 * scale, labels_plate(labels));
        for (size_t i = 0; i < kept.count; i++) {
            set_phrase(labels, &kept.phrases[i], phrase_size(i, scale),
                       &(Point){box.x + pad.x + places[i].x, box.y + pad.y + places[i].y});
        }
        labels_reserve(labels, box);
        return;
    }
}

bool labels_project(const Labels *labels, Vec3 world, Point *at) {
    if ((labels->warp && !morph_point(labels->warp, world, &world)) ||
        !camera_project(labels->camera, world, at)) {
        return false;
    }
    *at = (Point){at->x + labels->rect.x, at->y + labels->rect.y};
    return true;
}

bool labels_claim(Labels *labels, Rect box) {
    const Rect inside = rect_intersect(box, labels->shown);
    if (inside.width < box.width - 1e-6 || inside.height < box.height - 1e-6) {
        return false;
    }
    for (size_t i = 0; i < labels->taken_count; i++) {
        const Rect overlap = rect_intersect(box, labels->taken[i]);
        if (overlap.width > 0 && overlap.height > 0) {
            return false;
        }
    }
    labels_reserve(labels, box);
    return true;
}

void labels_keep_clear(Labels *labels, Point centre, double radius) {
    labels_reserve(labels, rect_inset((Rect){centre.x, centre.y, 0, 0}, -radius));
}

// On any side, or only on those that lie this `way` if that is not zero.
static bool place_label(Labels *labels, Point at, Point way, double gap, Color color,
                        const char *text) {
    const Point sides[] = {way,    {1, -1}, {-1, -1}, {1, 1}, {-1, 1},
                           {1, 0}, {-1, 0}, {0, -1},  {0, 1}};
    const bool is_free = way.x == 0 && way.y == 0;
    const double size = round(TEXT_SIZE * labels->scale);
    const double pad = round(4 * labels->scale);
    const double width = ceil(labels_set_text(labels, text, color, size, NULL)) + 2 * pad;
    const double height = size + pad;
    for (size_t i = is_free; i < COUNT_OF(sides); i++) {
        const Rect box = {round(at.x - width / 2 + sides[i].x * (width / 2 + gap)),
                          round(at.y - height / 2 + sides[i].y * (height / 2 + gap)), width,
                          height};
        if ((!is_free && sides[i].x * way.x + sides[i].y * way.y <= 0) ||
            !labels_claim(labels, box)) {
            continue;
        }
        if (gap > LEADER_GAP * labels->scale) {
            overlay_line(labels->overlay, at,
                         (Point){at.x + sides[i].x * gap, at.y + sides[i].y * gap}, labels->shown,
                         (Pen){color_faded(color, 0.55), labels->scale});
        }
        overlay_box(labels->overlay, box, pad, labels_plate(labels));
        labels_set_text(labels, text, color, size, &(Point){box.x + pad, box.y + height / 2});
        return true;
    }
    return false;
}

bool labels_add_beside(Labels *labels, Point at, double gap, Color color, const char *text) {
    return place_label(labels, at, (Point){0, 0}, gap, color, text);
}

void labels_add_toward(Labels *labels, Point at, Point way, Color color, const char *text) {
    static const double GAPS[] = {4, 10, 22, 38, 56};
    enum { PREFERRED_GAPS = 3 };
    // To one of the eight sides.
    const double longer = fmax(fmax(fabs(way.x), fabs(way.y)), 1e-9);
    const Point side = {round(way.x / longer), round(way.y / longer)};
    // A leader would run across all of a small tile.
    const double farthest =
        fmax(fmin(labels->shown.width, labels->shown.height) / 7, 10 * labels->scale);
    for (size_t i = 0; i < PREFERRED_GAPS + COUNT_OF(GAPS); i++) {
        const bool prefers = i < PREFERRED_GAPS;
        const double gap = round(GAPS[prefers ? i : i - PREFERRED_GAPS] * labels->scale);
        if (gap <= ceil(farthest) &&
            place_label(labels, at, prefers ? side : (Point){0, 0}, gap, color, text)) {
            return;
        }
    }
}

void labels_add(Labels *labels, Point at, Color color, const char *text) {
    labels_add_toward(labels, at, (Point){0, 0}, color, text);
}

typedef void Stroke(Overlay *overlay, Point from, Point to, Rect within, Pen pen);

static void stroke_in_world(const Labels *labels, Stroke *stroke, Vec3 from, Vec3 to, Pen pen) {
    Point ends[2];
    if (labels_project(labels, from, &ends[0]) && labels_project(labels, to, &ends[1])) {
        stroke(labels->overlay, ends[0], ends[1], labels->shown, pen);
    }
}

void labels_line(const Labels *labels, Vec3 from, Vec3 to, Pen pen) {
    stroke_in_world(labels, overlay_line, from, to, pen);
}

void labels_dashes(const Labels *labels, Vec3 from, Vec3 to, Pen pen) {
    stroke_in_world(labels, overlay_dashes, from, to, pen);
}

void labels_arrow(const Labels *labels, Vec3 from, Vec3 to, Pen pen) {
    stroke_in_world(labels, overlay_arrow, from, to, pen);
}

void labels_add_at_point(Labels *labels, Vec3 world, Color color, const char *text) {
    Point at;
    if (labels_project(labels, world, &at) && rect_contains(labels->shown, at)) {
        labels_add(labels, at, color, text);
    }
}

void labels_mark_point(Labels *labels, Vec3 world, Color color, const char *text) {
    const double radius = 3.5 * labels->scale;
    Point at;
    if (labels_project(labels, world, &at) && rect_contains(rect_inset(labels->shown, -1), at)) {
        const Rect room = rect_inset(labels->shown, radius + labels->scale);
        at = (Point){clamp(at.x, room.x, room.x + room.width),
                     clamp(at.y, room.y, room.y + room.height)};
        overlay_disc(labels->overlay, at, radius + labels->scale, labels_plate(labels));
        overlay_disc(labels->overlay, at, radius, color);
        if (text) {
            labels_add(labels, at, color, text);
        }
    }
}

void labels_reserve_caption(Labels *labels, const Caption *caption, bool on_the_right) {
    const size_t mark = labels->overlay->shapes.count;
    labels_caption(labels, caption, on_the_right);
    labels->overlay->shapes.count = mark;
}

Rect labels_picture(const Labels *labels) {
    return rect_intersect(rect_moved(labels->camera->scissor, labels->rect.x, labels->rect.y),
                          labels->shown);
}

void labels_ring(Labels *labels, Point at, Color color, bool is_lit) {
    const double radius = (is_lit ? 8 : 5.5) * labels->scale;
    overlay_disc(labels->overlay, at, radius, is_lit ? color : labels->theme->backdrop.background);
    overlay_ring(labels->overlay, at, radius, (Pen){color, 2 * labels->scale});
    labels_keep_clear(labels, at, radius);
}

double tick_step(double least) {
    const double power = pow(10, floor(log10(least)));
    const double multiple = least / power - 1e-9;
    return power * (multiple <= 1 ? 1 : multiple <= 2 ? 2 : multiple <= 5 ? 5 : 10);
}
