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
    Rect taken[48];
    size_t taken_count;
    bool has_handles; // which labels must step further aside for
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

// A world point's place in the frame. False if it has none.
bool labels_project(const Labels *labels, Vec3 world, Point *at);

// Puts text beside a place in the frame, or leaves it out if there is no room.
void labels_add(Labels *labels, Point at, Color color, const char *text);
void labels_add_beside(Labels *labels, Point at, double gap, Color color, const char *text);
void labels_keep_clear(Labels *labels, Point centre, double radius);
void labels_add_at_point(Labels *labels, Vec3 world, Color color, const char *text);

// The same with a dot on the point.
void labels_mark_point(Labels *labels, Vec3 world, Color color, const char *text);
