#include "app/picture/flat_map.h"

#include "app/picture/table.h"
#include "core/camera/projective.h"

#include <stdio.h>

enum { RULINGS = 8, PIECES = 24 };

// The largest of a few scales at which the corners leave room for their labels.
static double pixels_per_unit(const View *view, Rect rect) {
    double scale = fmin(rect.width, rect.height) / 4;
    for (int i = 0; i < 4; i++) {
        while (fabs(view->inspect.corners[i].x) * scale > 0.42 * rect.width ||
               fabs(view->inspect.corners[i].y - 1) * scale > 0.42 * rect.height) {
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

static Table matrix_table(const Theme *theme, const Projective *map) {
    Table table = {0};
    for (int i = 0; i < 3; i++) {
        const double *row = map->rows[i];
        table_add(&table, theme->text, "%s\t%s\t%s\t%s", i == 1 ? "matrix" : "",
                  numeral(row[0], 1).text, numeral(row[1], 1).text, numeral(row[2], 1).text);
    }
    return table;
}

static void draw_ticks(Labels *labels, const View *view, double reach) {
    const double scale = labels->scale;
    const double size = round(11.5 * scale);
    const double step = tick_step(36 * scale / pixels_per_unit(view, labels->rect));
    const int count = (int)(reach / step);
    for (int i = -2 * count; i < 2 * count; i++) {
        const int axis = abs(i) % 2;
        const int number = (i - axis) / 2;
        const Point at = flat_map_to_frame(
            view, labels->rect, (Point){axis ? 0 : number * step, axis ? number * step : 0});
        const Point half = {axis ? 3 * scale : 0, axis ? 0 : 3 * scale};
        const Numeral name = numeral(number * step, 0);
        const double width = overlay_text_width(labels->overlay, size, name.text);
        const Rect place = axis ? (Rect){at.x - width - 7 * scale, at.y - size / 2, width, size}
                                : (Rect){at.x - width / 2, at.y + 6 * scale, width, size};
        overlay_line(labels->overlay, (Point){at.x - half.x, at.y - half.y},
                     (Point){at.x + half.x, at.y + half.y}, labels->shown,
                     (Pen){labels->theme->axes[axis], scale});
        if (number != 0 && labels_claim(labels, place)) {
            overlay_text(labels->overlay, (Point){place.x, place.y + size / 2}, size,
                         labels->theme->axes[axis], name.text);
        }
    }
}

static void draw_corners(Labels *labels, const View *view, const Point corners[4]) {
    static const char *const NAMES[] = {"(0, 0)", "(1, 0)", "(1, 1)", "(0, 1)"};

    for (int i = 0; i < 4; i++) {
        const Point at = flat_map_to_frame(view, labels->rect, corners[i]);
        const Point across = flat_map_to_frame(view, labels->rect, corners[(i + 2) % 4]);
        char text[96];
        snprintf(text, sizeof text, "%s → (%s, %s)", NAMES[i],
                 numeral(round(100 * corners[i].x) / 100, 0).text,
                 numeral(round(100 * corners[i].y) / 100, 0).text);
        overlay_disc(labels->overlay, at, 7 * labels->scale, labels->theme->text);
        labels_keep_clear(labels, at, 7 * labels->scale);
        labels_add_toward(labels, at,
                          (Point){copysign(1, at.x - across.x), copysign(1, at.y - across.y)},
                          labels->theme->text, text);
    }
}

void flat_map_draw(Labels *labels, const View *view, const Point corners[4], const char *label) {
    const Theme *theme = labels->theme;
    const Projective identity = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const double reach =
        hypot(labels->rect.width, labels->rect.height) / pixels_per_unit(view, labels->rect);
    Projective map;
    projective_from_corners(corners, &map);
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
    const Table matrix = matrix_table(theme, &map);
    table_reserve(labels, &matrix);
    draw_ticks(labels, view, reach);
    draw_corners(labels, view, corners);
    table_draw(labels, &matrix);
}
