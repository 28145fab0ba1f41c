// The small pieces of SVG syntax. Attributes are written with a space before them.
#pragma once

#include "core/base/text.h"
#include "core/render/sketch.h"
#include "core/svg/strokes.h"

void markup_number(Text *text, const char *name, double value);
void markup_rect(Text *text, Rect rect);

// `name` is "fill" or "stroke".
void markup_paint(Text *text, const char *name, Color color);
void markup_pen(Text *text, Pen pen);

// One command of a path's data, such as M or L.
void markup_step(Text *text, char command, Point to);

// Any bytes, as character data. What XML cannot hold becomes U+FFFD.
void markup_characters(Text *text, const char *string);

// One path, or nothing if there are no strokes. `dash` is the length of a dash, or 0.
void markup_strokes(Text *text, const char *class_name, const Strokes *strokes, Pen pen,
                    double dash);
