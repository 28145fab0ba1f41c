#include "app/picture/depth_figure.h"

#include <stdio.h>

enum { CURVE_PIECES = 96, EVEN_STEPS = 10 };

typedef struct {
    Labels *labels;
    DepthMapping mapping;
    DepthAxis axis;
    Rect box;
    double size; // of the text
} Plot;

static Point plotted(const Plot *plot, double distance, double stored) {
    return (Point){plot->box.x + plot->box.width * depth_axis_share(plot->axis, distance),
                   plot->box.y + plot->box.height * (1 - stored)};
}

static Point on_curve(const Plot *plot, double distance) {
    return plotted(plot, distance, depth_stored(plot->mapping, distance));
}

static void stroke(const Plot *plot, Point from, Point to, Color color, double width) {
    overlay_line(plot->labels->overlay, from, to, plot->labels->shown,
                 (Pen){color, width * plot->labels->scale});
}

static void name_tick(const Plot *plot, Point at, Point way, const char *text, Color color) {
    const double width = labels_set_text(plot->labels, text, color, plot->size, NULL);
    const Rect place = {at.x + (way.x - 1) * width / 2 + 0.6 * way.x * plot->size,
                        at.y + (way.y - 0.5) * plot->size, width, plot->size};
    if (labels_claim(plot->labels, rect_inset(place, -0.15 * plot->size))) {
        labels_set_text(plot->labels, text, color, plot->size,
                        &(Point){place.x, place.y + place.height / 2});
    }
}

static void tick_distance(const Plot *plot, double distance, const char *name, Color color) {
    const Point at = plotted(plot, distance, 0);
    char text[48];
    snprintf(text, sizeof text, "%s%s", name,
             numeral(distance, plot->axis.logarithmic ? 0 : plot->axis.to).text);
    stroke(plot, at, (Point){at.x, at.y + 0.3 * plot->size}, color, 1);
    name_tick(plot, at, (Point){0, 1.35}, text, color);
}

static void draw_distances(const Plot *plot) {
    const Theme *theme = plot->labels->theme;
    const DepthAxis axis = plot->axis;
    tick_distance(plot, plot->mapping.znear, "n = ", theme->text);
    tick_distance(plot, fmin(plot->mapping.zfar, axis.to),
                  isinf(plot->mapping.zfar) ? "" : "f = ", theme->text);
    const double step = axis.logarithmic ? 1 : tick_step((axis.to - axis.from) / 8);
    const double first = floor((axis.logarithmic ? log10(axis.from) : axis.from) / step) + 1;
    for (int i = 0; i < 64; i++) {
        const double distance = axis.logarithmic ? pow(10, first + i) : (first + i) * step;
        if (distance < axis.to) {
            tick_distance(plot, distance, "", theme->faint);
        }
    }
    name_tick(plot, (Point){plot->box.x + plot->box.width / 2, plot->box.y + plot->box.height},
              (Point){0, 2.9}, axis.logarithmic ? "distance z, on a log scale" : "distance z",
              theme->faint);
}

static void draw_depths(const Plot *plot) {
    const Theme *theme = plot->labels->theme;
    for (int i = 0; i <= 4; i++) {
        const Point left = plotted(plot, plot->axis.from, i / 4.0);
        const Point right = plotted(plot, plot->axis.to, i / 4.0);
        stroke(plot, left, right, color_faded(theme->faint, i ? 0.22 : 1), 1);
        name_tick(plot, left, (Point){-1, 0}, numeral(i / 4.0, 1).text, theme->faint);
        name_tick(plot, right, (Point){1, 0},
                  numeral((plot->mapping.reversed ? -1 : 1) * (i / 2.0 - 1), 1).text, theme->faint);
    }
    const Point top = {plot->box.x, plot->box.y};
    stroke(plot, top, (Point){top.x, top.y + plot->box.height}, theme->faint, 1);
    name_tick(plot, (Point){top.x - 3.4 * plot->size, top.y}, (Point){1, -1.5}, "stored depth",
              theme->faint);
    name_tick(plot, (Point){top.x + plot->box.width + 3.4 * plot->size, top.y}, (Point){-1, -1.5},
              "pseudo-depth", theme->faint);
}

static void draw_curves(const Plot *plot) {
    const Theme *theme = plot->labels->theme;
    for (int i = 1; i < EVEN_STEPS; i++) {
        const double distance = depth_distance(plot->mapping, (double)i / EVEN_STEPS);
        if (distance <= plot->axis.to) {
            stroke(plot, on_curve(plot, distance), plotted(plot, distance, 0),
                   color_faded(theme->series[1], 0.45), 1);
        }
    }
    const DepthAxis own = {plot->mapping.znear, fmin(plot->mapping.zfar, plot->axis.to),
                           plot->mapping.znear > 0};
    for (int i = 0; i < CURVE_PIECES; i++) {
        stroke(plot, on_curve(plot, depth_axis_distance(own, (double)i / CURVE_PIECES)),
               on_curve(plot, depth_axis_distance(own, (i + 1.0) / CURVE_PIECES)), theme->accent,
               2.4);
    }
}

static void mark_distance(const Plot *plot, double distance, Color color, const char *text) {
    Labels *labels = plot->labels;
    if (distance >= plot->axis.from && distance <= plot->axis.to) {
        const Point at = on_curve(plot, distance);
        overlay_dashes(labels->overlay, (Point){plot->box.x, at.y}, at, labels->shown,
                       (Pen){color, 1.2 * labels->scale});
        overlay_dashes(labels->overlay, at, plotted(plot, distance, 0), labels->shown,
                       (Pen){color, 1.2 * labels->scale});
        overlay_disc(labels->overlay, at, 4.5 * labels->scale, color);
        labels_add_toward(labels, at, (Point){1, plot->mapping.reversed ? -1 : 1}, color, text);
    }
}

static Caption depth_caption(const DepthFigure *figure, const Theme *theme) {
    Caption caption = {0};
    const PseudoDepth pseudo = pseudo_depth_of(figure->mapping);
    const bool endless = isinf(figure->mapping.zfar);
    caption_add(&caption, theme->text, "%s%s%s", figure->label, *figure->label ? ": " : "",
                figure->mapping.parallel ? "Depth is linear in z" : "Pseudo-depth = A − B/z");
    if (!figure->mapping.parallel) {
        caption_add(&caption, theme->accent, "A = %s%s,",
                    endless ? "" : "(f+n)/(f−n) = ", numeral(pseudo.a, 0).text);
        caption_add(&caption, theme->accent, "B = %s = %s", endless ? "2n" : "2fn/(f−n)",
                    numeral(pseudo.b, 0).text);
    }
    caption_add_sentence(&caption, theme->series[1], "The upright lines are equal steps of depth.");
    return caption;
}

void depth_figure_draw(Labels *labels, const DepthFigure *figure) {
    const Theme *theme = labels->theme;
    const Rect rect = labels->rect;
    const Caption caption = depth_caption(figure, theme);
    labels_caption(labels, &caption, false);
    const Rect heading =
        labels->taken_count ? labels->taken[labels->taken_count - 1] : (Rect){0, rect.y, 0, 0};
    const double size =
        round(fmin(12.5 * labels->scale, fmax(fmin(rect.width / 26, rect.height / 18), 6)));
    const double top = heading.y + heading.height + 2.8 * size;
    const Plot plot = {
        labels,
        figure->mapping,
        figure->axis,
        {rect.x + 4.2 * size, top, rect.width - 8.4 * size, rect.y + rect.height - 4 * size - top},
        size};
    if (plot.box.width < 1 || plot.box.height < 1) {
        return;
    }
    draw_distances(&plot);
    draw_depths(&plot);
    draw_curves(&plot);
    char text[96];
    const double halfway = depth_distance(figure->mapping, 0.5);
    snprintf(text, sizeof text, "half-way at z = %s%s",
             figure->mapping.parallel ? "" : "B/A = ", numeral(halfway, 0).text);
    mark_distance(&plot, halfway, theme->text, text);
    snprintf(text, sizeof text, "P at %s stores %.4g", numeral(figure->marked, 0).text,
             depth_stored(figure->mapping, figure->marked));
    mark_distance(&plot, figure->marked, theme->series[2], text);
}
