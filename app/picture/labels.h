// Text over a tile: its caption, and labels on points of its world that keep out of each other's
// way.
#pragma once

#include "app/picture/theme.h"

// A tile as the overlay sees it.
typedef struct {
    Overlay *overlay;
    const Theme *theme;
    double scale;
    const Camera *camera;
    const Morph *warp; // if set, moves world points before the camera sees them
    Rect rect;         // the tile, in the frame
    Rect shown;        // the part that may be drawn on
    Rect taken[96];
    size_t taken_count;

} Labels;

typedef struct {
    char text[128];
    Color color;
    bool starts_line, in_sentence;
} Phrase;

// A title and short facts, which wrap to the tile's width.
typedef struct {
    Phrase phrases[64];
    size_t count;
} Caption;

void caption_add(Caption *caption, Color color, const char *format, ...) PRINTF_LIKE(3);

// Goes before the others.
void caption_add_title(Caption *caption, Color color, const char *title);

// On a line of its own, wrapped word by word.
void caption_add_sentence(Caption *caption, Color color, const char *text);

void labels_caption(Labels *labels, const Caption *caption, bool on_the_right);

// A caption claims its place first, and is drawn last so that it lies over guides and labels.
void labels_reserve_caption(Labels *labels, const Caption *caption, bool on_the_right);

// The part of the tile that the camera's picture covers.
Rect labels_picture(const Labels *labels);

// Something to drag.
void labels_ring(Labels *labels, Point at, Color color, bool is_lit);

// A world point's place in the frame. False if it has none.
bool labels_project(const Labels *labels, Vec3 world, Point *at);

// A line between world points, over whatever hides them.
void labels_line(const Labels *labels, Vec3 from, Vec3 to, Pen pen);
void labels_dashes(const Labels *labels, Vec3 from, Vec3 to, Pen pen);
void labels_arrow(const Labels *labels, Vec3 from, Vec3 to, Pen pen);

// Puts text beside a place in the frame, or farther off on a leader. With no room it is left out.
void labels_add(Labels *labels, Point at, Color color, const char *text);

// With the given gap only. Returns whether there was room.
bool labels_add_beside(Labels *labels, Point at, double gap, Color color, const char *text);

// The same as labels_add(), but it tries first the side that lies this way from the place.
void labels_add_toward(Labels *labels, Point at, Point way, Color color, const char *text);

// Keeps later labels off a part of the frame.
void labels_reserve(Labels *labels, Rect rect);

// The same if it is free and within the tile. Returns whether it was.
bool labels_claim(Labels *labels, Rect box);
void labels_keep_clear(Labels *labels, Point centre, double radius);
void labels_add_at_point(Labels *labels, Vec3 world, Color color, const char *text);

// The same with a dot on the point.
void labels_mark_point(Labels *labels, Vec3 world, Color color, const char *text);

// What lies behind text.
Color labels_plate(const Labels *labels);

// Text in which a name such as M_pp has its subscript. Returns the width, and draws unless `at` is
// NULL.
double labels_set_text(const Labels *labels, const char *text, Color color, double size,
                       const Point *at);

// A number as a figure shows it: few digits, a true minus sign, and no rounding noise beside
// `size`.
typedef struct {
    char text[24];
} Numeral;

Numeral numeral(double value, double size);

// 1, 2 or 5 times a power of ten, and no less than `least`.
double tick_step(double least);
