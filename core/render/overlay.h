// Flat shapes and text over the finished tiles, in the frame's pixels.
#pragma once

#include "core/base/text.h"
#include "core/math/rect.h"
#include "core/render/glyphs.h"
#include "core/render/sketch.h"

// overlay.vert describes the members.
typedef struct {
    float placement[4];
    float outline[4];
    float glyph[2];
    Color color;
} OverlayShape;

// In glyph[0] of a triangle, whose glyph[1] is how far its apex lies along the base.
#define OVERLAY_TRIANGLE (-2.0F)

// A line of text as it was given, for formats that can keep it as text.
typedef struct {
    size_t first_shape; // of its letters
    size_t string;      // where it starts in the overlay's `strings`
    Point start;        // on the baseline
    double size, width;
    Color color;
} TextRun;

// Lowering `shapes.count` takes shapes back, and with them the text runs that start there.
typedef struct {
    ARRAY(OverlayShape) shapes;
    ARRAY(TextRun) text_runs;
    Text strings; // end to end, each with its zero
    Glyphs glyphs;
} Overlay;

void overlay_create(Overlay *overlay);
void overlay_destroy(Overlay *overlay);
void overlay_clear(Overlay *overlay);

void overlay_box(Overlay *overlay, Rect rect, double radius, Color color);
void overlay_frame(Overlay *overlay, Rect rect, Pen pen);
void overlay_disc(Overlay *overlay, Point centre, double radius, Color color);
void overlay_ring(Overlay *overlay, Point centre, double radius, Pen pen);

// Draws the part of the line that lies in `within`.
void overlay_line(Overlay *overlay, Point from, Point to, Rect within, Pen pen);
void overlay_dashes(Overlay *overlay, Point from, Point to, Rect within, Pen pen);
void overlay_arrow(Overlay *overlay, Point from, Point to, Rect within, Pen pen);

// Fills the part of a convex polygon, of up to nine corners, that lies in `within`.
void overlay_polygon(Overlay *overlay, const Point *corners, size_t count, Rect within,
                     Color color);

// `at` is the left end of the line of text, half way up its capitals. `size` is the em in pixels.
void overlay_text(Overlay *overlay, Point at, double size, Color color, const char *text);
double overlay_text_width(const Overlay *overlay, double size, const char *text);
