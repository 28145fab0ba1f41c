#include "app/picture/gizmo.h"

int gizmo_axis_at(const Gizmo *gizmo, Point at) {
    int nearest = NONE;
    double least = INFINITY;
    for (int axis = 0;
         hypot(at.x - gizmo->centre.x, at.y - gizmo->centre.y) < gizmo->reach && axis < 3; axis++) {
        const double distance = hypot(at.x - gizmo->tips[axis].x, at.y - gizmo->tips[axis].y);
        nearest = distance < least ? axis : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

Gizmo gizmo_draw(Labels *labels, const Point *pointer) {
    const double scale = labels->scale;
    const double arm = 17 * scale;
    const double reach = arm + 15 * scale;
    const Rect shown = labels->shown;
    if (shown.width < 6 * reach || shown.height < 5 * reach) {
        return (Gizmo){0};
    }
    const Camera *camera = labels->camera;
    const double turn = camera->pinhole ? -1 : 1;
    const Point centre = {shown.x + reach + 8 * scale, shown.y + shown.height - reach - 8 * scale};
    Gizmo gizmo = {centre, {centre, centre, centre}, reach};
    overlay_disc(labels->overlay, centre, reach,
                 color_faded(color_faded(labels->theme->backdrop.background, 0.86), 0.8));
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 local = axes_from_world(camera->pose.axes, vec3_axis(axis));
        Point drawn = {local.x - camera->slant.x * local.z, local.y - camera->slant.y * local.z};
        const double length = hypot(drawn.x, drawn.y);
        drawn = (Point){turn * drawn.x / fmax(length, 1), -turn * drawn.y / fmax(length, 1)};
        const Color color = labels->theme->axes[axis];
        if (length < 0.15) {
            overlay_disc(labels->overlay, centre, 3 * scale, color);
            continue;
        }
        const double to_letter = arm + 7 * scale / fmin(length, 1);
        const double size = round(12.5 * scale);
        gizmo.tips[axis] = (Point){centre.x + drawn.x * to_letter, centre.y + drawn.y * to_letter};
        overlay_line(labels->overlay, centre,
                     (Point){centre.x + drawn.x * arm, centre.y + drawn.y * arm}, shown,
                     (Pen){color, 2 * scale});
        overlay_text(labels->overlay,
                     (Point){gizmo.tips[axis].x - 0.27 * size, gizmo.tips[axis].y - 0.1 * size},
                     size, color, (const char[]){(char)('x' + axis), '\0'});
    }
    const int lit = pointer ? gizmo_axis_at(&gizmo, *pointer) : NONE;
    if (lit != NONE) {
        overlay_ring(labels->overlay, gizmo.tips[lit], 9 * scale,
                     (Pen){labels->theme->axes[lit], 1.5 * scale});
    }
    labels_keep_clear(labels, centre, reach);
    return gizmo;
}
