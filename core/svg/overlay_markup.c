#include "core/svg/overlay_markup.h"

#include "core/svg/markup.h"

static void write_triangle(Text *text, const OverlayShape *shape) {
    const float *at = shape->placement;
    const Point half = {shape->outline[0], shape->outline[1]};
    const Point corners[] = {{-half.x, -half.y}, {half.x, -half.y}, {shape->glyph[1], half.y}};
    text_add(text, "<path");
    markup_paint(text, "fill", shape->color);
    text_add(text, " d=\"");
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        markup_step(text, i ? 'L' : 'M',
                    (Point){at[0] + corners[i].x * at[2] - corners[i].y * at[3],
                            at[1] + corners[i].x * at[3] + corners[i].y * at[2]});
    }
    text_add(text, "\"/>\n");
}

static void write_shape(Text *text, const OverlayShape *shape) {
    const Point centre = {shape->placement[0], shape->placement[1]};
    const Point half = {shape->outline[0], shape->outline[1]};
    const double radius = shape->outline[2];
    if (shape->placement[2] != 1 || shape->placement[3] != 0) {
        // Only lines are turned.
        const double reach = half.x - half.y;
        const Point step = {reach * shape->placement[2], reach * shape->placement[3]};
        text_add(text, "<path");
        markup_pen(text, (Pen){shape->color, 2 * half.y});
        text_add(text, " d=\"");
        markup_step(text, 'M', (Point){centre.x - step.x, centre.y - step.y});
        markup_step(text, 'L', (Point){centre.x + step.x, centre.y + step.y});
        text_add(text, "\"/>\n");
        return;
    }
    text_add(text, "<rect");
    markup_rect(text, (Rect){centre.x - half.x, centre.y - half.y, 2 * half.x, 2 * half.y});
    if (radius > 0) {
        markup_number(text, "rx", radius);
    }
    if (shape->outline[3] > 0) {
        markup_pen(text, (Pen){shape->color, shape->outline[3]});
    } else {
        markup_paint(text, "fill", shape->color);
    }
    text_add(text, "/>\n");
}

// The length is fixed, so that the text keeps to its plate in whichever font the reader has.
static void write_text_run(Text *text, const Overlay *overlay, const TextRun *run) {
    text_add(text, "<text");
    markup_number(text, "x", run->start.x);
    markup_number(text, "y", run->start.y);
    markup_number(text, "font-size", run->size);
    markup_number(text, "textLength", run->width);
    markup_paint(text, "fill", run->color);
    text_add(text, " lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\">");
    markup_characters(text, overlay->strings.items + run->string);
    text_add(text, "</text>\n");
}

void markup_overlay(Text *text, const Overlay *overlay) {
    text_add(text, "<g class=\"overlay\" font-family=\"Inter, 'Helvetica Neue', Helvetica, Arial, "
                   "'Liberation Sans', sans-serif\">\n");
    size_t next = 0;
    for (size_t i = 0; i < overlay->shapes.count; i++) {
        if (next < overlay->text_runs.count && overlay->text_runs.items[next].first_shape == i) {
            write_text_run(text, overlay, &overlay->text_runs.items[next++]);
        }
        if (overlay->shapes.items[i].glyph[0] == OVERLAY_TRIANGLE) {
            write_triangle(text, &overlay->shapes.items[i]);
        } else if (overlay->shapes.items[i].glyph[0] < 0) {
            write_shape(text, &overlay->shapes.items[i]);
        }
    }
    text_add(text, "</g>\n");
}
