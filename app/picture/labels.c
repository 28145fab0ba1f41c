#include "app/picture/labels.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const double TITLE_SIZE = 14;
static const double TEXT_SIZE = 12.5;
static const double MARGIN = 10;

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

static void take(Labels *labels, Rect rect) {
    if (labels->taken_count < COUNT_OF(labels->taken)) {
        labels->taken[labels->taken_count++] = rect;
    }
}

static Color plate(const Labels *labels) {
    return color_faded(labels->theme->backdrop.background, 0.86);
}

static double phrase_size(size_t index, double scale) {
    return round((index == 0 ? TITLE_SIZE : TEXT_SIZE) * scale);
}

// Returns the phrase's width, and draws it if `at` is not NULL.
static double set_phrase(const Labels *labels, const Phrase *phrase, double size, const Point *at) {
    size_t length = 0;
    const char *name = text_find_subscript(phrase->text, &length);
    const size_t ends[] = {name ? (size_t)(name - phrase->text) + 1 : strlen(phrase->text), length,
                           sizeof phrase->text};
    const char *starts[] = {phrase->text, name ? name + 2 : "", name ? name + 2 + length : ""};
    double width = 0;
    for (size_t i = 0; i < COUNT_OF(ends) && *starts[i]; i++) {
        char part[sizeof phrase->text];
        const double own = i == 1 ? round(0.8 * size) : size;
        snprintf(part, sizeof part, "%.*s", (int)ends[i], starts[i]);
        if (at) {
            overlay_text(labels->overlay, (Point){at->x + width, at->y + (i == 1 ? 0.3 * size : 0)},
                         own, phrase->color, part);
        }
        width += overlay_text_width(labels->overlay, own, part);
    }
    return width;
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
    // Small tiles get smaller type, then the title alone, then nothing.
    static const double SHRINKS[] = {1, 0.88, 0.76, 0.76, 0.62};
    enum { FIRST_TITLE_ALONE = 3 };
    Caption kept = *caption;
    for (size_t attempt = 0; attempt < COUNT_OF(SHRINKS); attempt++) {
        const double scale = labels->scale * SHRINKS[attempt];
        const double margin = round((attempt ? 3 : MARGIN) * scale);
        const Point pad = {round((attempt ? 5 : 9) * scale), round((attempt ? 2 : 5) * scale)};
        const Rect room = rect_inset(labels->shown, margin);
        kept.count = attempt >= FIRST_TITLE_ALONE ? 1 : caption->count;
        Point places[COUNT_OF(caption->phrases)] = {{0}};
        const Point size = flow(labels, &kept, scale, room.width - 2 * pad.x, places);
        Rect box = {room.x, room.y, ceil(size.x) + 2 * pad.x, size.y + 2 * pad.y};
        if (box.width > room.width || box.height > room.height * (kept.count > 1 ? 0.42 : 1)) {
            continue;
        }
        box.x += on_the_right ? room.width - box.width : 0;
        overlay_box(labels->overlay, box, 6 * scale, plate(labels));
        for (size_t i = 0; i < kept.count; i++) {
            set_phrase(labels, &kept.phrases[i], phrase_size(i, scale),
                       &(Point){box.x + pad.x + places[i].x, box.y + pad.y + places[i].y});
        }
        take(labels, box);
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

static bool is_free(const Labels *labels, Rect box) {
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
    return true;
}

void labels_keep_clear(Labels *labels, Point centre, double radius) {
    take(labels, rect_inset((Rect){centre.x, centre.y, 0, 0}, -radius));
}

void labels_add_beside(Labels *labels, Point at, double gap, Color color, const char *text) {
    static const Point SIDES[] = {{1, -1}, {-1, -1}, {1, 1},  {-1, 1}, {1, 0},   {-1, 0},
                                  {0, -1}, {0, 1},   {1, -2}, {1, 2},  {-1, -2}, {-1, 2}};
    const double size = round(TEXT_SIZE * labels->scale);
    const double pad = round(4 * labels->scale);
    const double width = ceil(overlay_text_width(labels->overlay, size, text)) + 2 * pad;
    const double height = size + pad;
    for (size_t i = 0; i < COUNT_OF(SIDES); i++) {
        const Rect box = {round(at.x - width / 2 + SIDES[i].x * (width / 2 + gap)),
                          round(at.y - height / 2 + SIDES[i].y * (height / 2 + gap)), width,
                          height};
        if (is_free(labels, box)) {
            overlay_box(labels->overlay, box, pad, plate(labels));
            overlay_text(labels->overlay, (Point){box.x + pad, box.y + height / 2}, size, color,
                         text);
            take(labels, box);
            return;
        }
    }
}

void labels_add(Labels *labels, Point at, Color color, const char *text) {
    const size_t placed = labels->taken_count;
    labels_add_beside(labels, at, round(4 * labels->scale), color, text);
    if (labels->taken_count == placed && labels->has_handles) {
        labels_add_beside(labels, at, round(10 * labels->scale), color, text);
    }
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
        overlay_disc(labels->overlay, at, radius + labels->scale, plate(labels));
        overlay_disc(labels->overlay, at, radius, color);
        if (text) {
            labels_add(labels, at, color, text);
        }
    }
}
