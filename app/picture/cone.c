#include "app/picture/cone.h"

#include "core/view/section.h"

#include <stdio.h>

enum { PIECES = 72 };

Vec3 cone_rim(const Pane *pane, double degrees) {
    const Camera *camera = &pane->camera;
    const double half = to_radians(pane->view.inspect.cone / 2);
    const double turn = to_radians(degrees);
    const double length = 0.9 * fabs(drawn_depth(camera, &pane->context.subject));
    return camera_to_world(
        camera,
        vec3_scale((Vec3){sin(half) * cos(turn), sin(half) * sin(turn), -cos(half)}, length));
}

static void name_rim(Labels *labels, const Pane *pane) {
    char text[48];
    snprintf(text, sizeof text, "cone of vision, %.4g°", pane->view.inspect.cone);
    const size_t placed = labels->taken_count;
    for (int i = 0; i < 8 && labels->taken_count == placed; i++) {
        labels_add_at_point(labels, cone_rim(pane, 90 - 45 * i), labels->theme->series[4], text);
    }
}

void cone_draw(Sketch *sketch, Labels *labels, const Pane *pane) {
    const Color color = labels->theme->series[4];
    const Vec3 eye = pane->camera.pose.eye;
    for (int i = 0; i < PIECES; i++) {
        const Vec3 side[] = {eye, cone_rim(pane, 360.0 * i / PIECES),
                             cone_rim(pane, 360.0 * (i + 1) / PIECES)};
        sketch_sheet(sketch, side, 3, color_faded(color, 0.09));
        sketch_line(sketch, side[1], side[2], (Pen){color, 1.6 * labels->scale});
        if (i % 6 == 0) {
            sketch_line(sketch, eye, side[1], (Pen){color_faded(color, 0.35), labels->scale});
        }
    }
    name_rim(labels, pane);
}

void cone_draw_in_picture(Labels *labels, const Pane *pane) {
    const Rect tile = labels->shown;
    labels->shown = labels_picture(labels);
    for (int i = 0; i < PIECES; i++) {
        labels_line(labels, cone_rim(pane, 360.0 * i / PIECES),
                    cone_rim(pane, 360.0 * (i + 1) / PIECES),
                    (Pen){labels->theme->series[4], 2 * labels->scale});
    }
    name_rim(labels, pane);
    labels->shown = tile;
}
