#include "app/picture/dividers.h"

// Along the left and top of each tile that has a neighbour there.
void dividers_draw(Overlay *overlay, const Frame *frame, const Theme *theme, double scale) {
    const double thick = round(2 * scale);
    Point corner = {INFINITY, INFINITY};
    for (size_t i = 0; i < frame->tile_count; i++) {
        const Rect rect = frame->tiles[i].rect;
        corner = (Point){fmin(corner.x, rect.x), fmin(corner.y, rect.y)};
    }
    for (size_t i = 0; i < frame->tile_count; i++) {
        const Rect rect = frame->tiles[i].rect;
        const Rect edges[] = {{rect.x - floor(thick / 2), rect.y, thick, rect.height},
                              {rect.x, rect.y - floor(thick / 2), rect.width, thick}};
        const bool inner[] = {rect.x > corner.x, rect.y > corner.y};
        for (int edge = 0; edge < 2; edge++) {
            if (inner[edge] && frame->tiles[i].shown.width > 0) {
                overlay_box(overlay, edges[edge], 0, theme->rule);
            }
        }
    }
}

void dividers_draw_round(Overlay *overlay, Rect figure, Rect area, const Theme *theme,
                         double scale) {
    const double thick = round(2 * scale);
    const Point end = {figure.x + figure.width, figure.y + figure.height};
    if (end.x < area.x + area.width) {
        overlay_box(overlay, (Rect){end.x - thick, figure.y, thick, figure.height}, 0, theme->rule);
    }
    if (end.y < area.y + area.height) {
        overlay_box(overlay, (Rect){figure.x, end.y - thick, figure.width, thick}, 0, theme->rule);
    }
}

void dividers_draw_wipe(Overlay *overlay, const Pane *second, const Theme *theme, double scale) {
    const Rect right = second->shown;
    const Point middle = {right.x, right.y + right.height / 2};
    overlay_box(overlay, (Rect){right.x - scale, right.y, 2 * scale, right.height}, 0, theme->text);
    overlay_disc(overlay, middle, 13 * scale, theme->text);
    for (int i = 0; i < 4; i++) {
        const double side = i & 1 ? scale : -scale;
        overlay_line(overlay, (Point){middle.x + 8 * side, middle.y},
                     (Point){middle.x + 3.5 * side, middle.y + (i & 2 ? 4.5 : -4.5) * scale},
                     second->rect, (Pen){theme->panel, 1.8 * scale});
    }
}

void dividers_light(Overlay *overlay, const Plan *plan, const bool lit[2], const Theme *theme,
                    double scale) {
    const double half = round(1.5 * scale);
    const Rect lines[] = {{plan->dividers.x - half, plan->area.y, 2 * half, plan->area.height},
                          {plan->area.x, plan->dividers.y - half, plan->area.width, 2 * half}};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (lit[i] && !isnan(lines[i].x + lines[i].y)) {
            overlay_box(overlay, lines[i], 0, theme->accent);
        }
    }
}
