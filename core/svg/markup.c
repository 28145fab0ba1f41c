#include "core/svg/markup.h"

// Pixels. Shorter lines are specks where an outline grazes a surface.
static const double SHORTEST_LINE = 0.25;

// Adding zero turns -0 into 0.
static double rounded(double value) {
    return round(value * 100) / 100 + 0.0;
}

void markup_number(Text *text, const char *name, double value) {
    text_add(text, " %s=\"%.9g\"", name, rounded(value));
}

void markup_rect(Text *text, Rect rect) {
    markup_number(text, "x", rect.x);
    markup_number(text, "y", rect.y);
    markup_number(text, "width", fmax(rect.width, 0));
    markup_number(text, "height", fmax(rect.height, 0));
}

void markup_paint(Text *text, const char *name, Color color) {
    text_add(text, " %s=\"#%02x%02x%02x\"", name, color.r, color.g, color.b);
    if (color.a < 255) {
        text_add(text, " %s-opacity=\"%.3g\"", name, color.a / 255.0);
    }
}

void markup_pen(Text *text, Pen pen) {
    markup_paint(text, "stroke", pen.color);
    markup_number(text, "stroke-width", pen.width);
}

void markup_step(Text *text, char command, Point to) {
    text_add(text, "%c%.9g %.9g", command, rounded(to.x), rounded(to.y));
}

static bool is_printable(uint32_t character) {
    return (character >= 0x20 && character < 0x7f) || (character >= 0xa0 && character < 0xd800) ||
           (character >= 0xe000 && character < 0xfffe) ||
           (character >= 0x10000 && character <= 0x10ffff);
}

void markup_characters(Text *text, const char *string) {
    while (*string) {
        const uint32_t character = text_next_character(&string);
        if (character == '<' || character == '>' || character == '&') {
            text_add(text, "&%s;", character == '<' ? "lt" : character == '>' ? "gt" : "amp");
        } else if (character >= 0x20 && character < 0x7f) {
            text_add(text, "%c", (int)character);
        } else {
            text_add(text, "&#x%X;", is_printable(character) ? character : 0xfffd);
        }
    }
}

void markup_strokes(Text *text, const char *class_name, const Strokes *strokes, Pen pen,
                    double dash) {
    // XML readers limit the length of an attribute.
    enum { LONGEST_PATH = 20000 };
    // Dashes start afresh at a corner, as they do on a drawing board.
    const PathPoints path =
        strokes_join(strokes, dash > 0 ? 35 : 150, dash > 0 ? dash / 2 : SHORTEST_LINE);
    for (size_t i = 0; i < path.count;) {
        text_add(text, "<path class=\"%s\"", class_name);
        markup_pen(text, pen);
        if (dash > 0) {
            text_add(text, " stroke-dasharray=\"%g %g\"", rounded(dash), rounded(0.7 * dash));
        }
        // Translucent caps would darken where two paths meet.
        if (dash > 0 || pen.color.a < 255) {
            text_add(text, " stroke-linecap=\"butt\"");
        }
        text_add(text, " d=\"");
        for (const size_t full = i + LONGEST_PATH;
             i < path.count && !(i >= full && path.items[i].starts); i++) {
            markup_step(text, path.items[i].starts ? 'M' : 'L', path.items[i].at);
        }
        text_add(text, "\"/>\n");
    }
    free(path.items);
}
