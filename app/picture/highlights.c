#include "app/picture/highlights.h"

#include "app/picture/diagram.h"
#include "core/camera/formulas.h"

static void light_line(Labels *labels, Vec3 from, Vec3 to, Color color) {
    labels_line(labels, from, to, (Pen){color, 4 * labels->scale});
}

static void light_plane(Labels *labels, const Camera *camera, double depth, Color color) {
    static const Point CORNERS[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    for (size_t i = 1; i < COUNT_OF(CORNERS); i++) {
        light_line(labels, camera_volume_point(camera, CORNERS[i - 1].x, CORNERS[i - 1].y, depth),
                   camera_volume_point(camera, CORNERS[i].x, CORNERS[i].y, depth), color);
    }
}

// The rays to two opposite sides of the window, and the arc or the length between them.
static void light_opening(Labels *labels, const Camera *camera, Point side, Color color) {
    enum { PIECES = 16 };
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    const double far = camera->finite_far;
    Vec3 last = {0, 0, 0};
    for (int i = 0; i <= PIECES; i++) {
        const double share = 2.0 * i / PIECES - 1;
        const Vec3 start = camera_volume_point(camera, share * side.x, share * side.y,
                                               parallel ? camera->znear : 0);
        const Vec3 end = camera_volume_point(camera, share * side.x, share * side.y, far);
        const Vec3 on_arc = vec3_along(start, vec3_unit(vec3_sub(end, start)), 0.4 * far);
        if (i == 0 || i == PIECES) {
            light_line(labels, start, end, color);
        }
        if (i > 0) {
            light_line(labels, last, on_arc, color);
        }
        last = on_arc;
    }
}

void highlights_draw(Labels *labels, const Pane *pane, unsigned parts) {
    const Camera *camera = &pane->camera;
    const Pose pose = camera->pose;
    const Color color = labels->theme->series[1];
    const Vec3 axes[] = {pose.axes.u, pose.axes.v, pose.axes.w};
    const unsigned axis_parts[] = {PART_U, PART_V, PART_W};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        if (parts & axis_parts[i]) {
            light_line(labels, pose.eye,
                       vec3_along(pose.eye, axes[i], diagram_span(labels, pose.eye, 80)),
                       labels->theme->axes[i]);
        }
    }
    if (parts & PART_EYE) {
        light_line(labels, (Vec3){0, 0, 0}, pose.eye, color);
        labels_mark_point(labels, (Vec3){0, 0, 0}, color, "origin");
    }
    if (parts & (PART_NEAR | PART_CONVENTION)) {
        light_plane(labels, camera, camera->znear, color);
    }
    if (parts & (PART_FAR | PART_CONVENTION) && !isinf(camera->zfar)) {
        light_plane(labels, camera, camera->zfar, color);
    }
    if (parts & PART_FOV) {
        light_opening(labels, camera, (Point){0, 1}, color);
    }
    if (parts & PART_ASPECT) {
        light_opening(labels, camera, (Point){1, 0}, color);
    }
    if (parts & (PART_SHIFT | PART_SLANT)) {
        const Vec3 centre = camera_volume_point(camera, 0, 0, camera->finite_far);
        light_line(labels, vec3_along(pose.eye, pose.axes.w, -camera->finite_far), centre, color);
        light_line(labels, camera_volume_point(camera, 0, 0, camera->znear), centre, color);
    }
}
