#include "app/picture/flat_map.h"

#include "core/camera/projective.h"

#include <stdio.h>

enum { RULINGS = 8, PIECES = 24 };

// The scale doubles only when a corner would leave the picture, so it holds still in a drag.
static double pixels_per_unit(const View *view, Rect rect) {
    double scale = fmin(rect.width, rect.height) / 8;
    for (int i = 0; i < 4; i++) {
        while (fabs(view->inspect.corners[i].x) * scale > rect.width / 2 ||
               fabs(view->inspect.corners[i].y - 1) * scale > rect.height / 2) {
            scale /= 2;
        }
    }
    return scale;
}

Point flat_map_to_frame(const View *view, Rect rect, Point on_plane) {
    const double scale = pixels_per_unit(view, rect);
    return (Point){rect.x + rect.width / 2 + on_plane.x * scale,
                   rect.y + rect.height / 2 - (on_plane.y - 1) * scale};
}

Point flat_map_from_frame(const View *view, Rect rect, Point in_frame) {
    const double scale = pixels_per_unit(view, rect);
    return (Point){(in_frame.x - rect.x - rect.width / 2) / scale,
                   1 - (in_frame.y - rect.y - rect.height / 2) / scale};
}

static void draw_mapped(Labels *labels, const View *view, const Projective *map, Point from,
                        Point to, int pieces, Pen pen) {
    for (int i = 0; i < pieces; i++) {
        Point ends[2];
        double w[2];
        for (int end = 0; end < 2; end++) {
            const double t = (double)(i + end) / pieces;
            const Point at = {from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t};
            ends[end] = flat_map_to_frame(view, labels->rect, projective_apply(map, at, &w[end]));
        }
        // Where w changes sign the line goes round by infinity, not across the picture.
        if (w[0] * w[1] > 0) {
            overlay_line(labels->overlay, ends[0], ends[1], labels->shown, pen);
        }
    }
}

static void draw_square(Labels *labels, const View *view, const Projective *map, Color color,
                        double weight) {
    for (int i = 0; i <= RULINGS; i++) {
        const double at = (double)i / RULINGS;
        const Pen pen = {color, (i % RULINGS ? 0.6 : 1.6) * weight * labels->scale};
        draw_mapped(labels, view, map, (Point){at, 0}, (Point){at, 1}, PIECES, pen);
        draw_mapped(labels, view, map, (Point){0, at}, (Point){1, at}, PIECES, pen);
    }
    // A circle, which goes to a conic.
    for (int i = 0; i < 2 * PIECES; i++) {
        const double angles[] = {PI * i / PIECES, PI * (i + 1) / PIECES};
        draw_mapped(
            labels, view, map, (Point){0.5 + cos(angles[0]) / 2, 0.5 + sin(angles[0]) / 2},
            (Point){0.5 + cos(angles[1]) / 2, 0.5 + sin(angles[1]) / 2}, 1,
            (Pen){weight < 1 ? color : labels->theme->series[1], 1.6 * weight * labels->scale});
    }
}

static void draw_matrix(Labels *labels, const Projective *map) {
    const double scale = labels->scale;
    const double size = round(15 * scale);
    const Rect box = {labels->shown.x + 12 * scale,
                      labels->shown.y + labels->shown.height - 92 * scale, 216 * scale, 80 * scale};
    overlay_box(labels->overlay, box, 6 * scale, labels->theme->panel);
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        char text[32];
        snprintf(text, sizeof text, "%.4g", round(map->rows[row][i % 3] * 1e6) / 1e6 + 0.0);
        const double right = box.x + (i % 3 + 1) * 68 * scale;
        overlay_text(labels->overlay,
                     (Point){right - overlay_text_width(labels->overlay, size, text),
                             box.y + (18 + 22 * row) * scale},
                     size, labels->theme->text, text);
    }
}

void flat_map_draw(Labels *labels, const View *view, const char *label) {
    static const char *const NAMES[] = {"(0,0)", "(1,0)", "(1,1)", "(0,1)"};
    const Theme *theme = labels->theme;
    const Projective identity = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const double reach =
        hypot(labels->rect.width, labels->rect.height) / pixels_per_unit(view, labels->rect);
    Projective map;
    projective_from_corners(view->inspect.corners, &map);
    draw_mapped(labels, view, &identity, (Point){-reach, 0}, (Point){reach, 0}, 1,
                (Pen){theme->axes[0], labels->scale});
    draw_mapped(labels, view, &identity, (Point){0, -reach}, (Point){0, reach}, 1,
                (Pen){theme->axes[1], labels->scale});
    draw_square(labels, view, &identity, theme->faint, 0.6);
    draw_square(labels, view, &map, theme->accent, 1.3);
    Caption caption = {0};
    caption_add(&caption, theme->text, "A projective map of the plane");
    caption_add_sentence(&caption, theme->faint,
                         "Four corners fix its 3×3 matrix, up to a multiple.");
    if (*label) {
        caption_add_title(&caption, theme->text, label);
    }
    labels_caption(labels, &caption, false);
    if (labels->shown.width > 240 * labels->scale && labels->shown.height > 200 * labels->scale) {
        draw_matrix(labels, &map);
    }
    for (int i = 0; i < 4; i++) {
        const Point at = flat_map_to_frame(view, labels->rect, view->inspect.corners[i]);
        overlay_disc(labels->overlay, at, 7 * labels->scale, theme->text);
        labels_add(labels, (Point){at.x + 3 * labels->scale, at.y - 3 * labels->scale}, theme->text,
                   NAMES[i]);
    }
}
