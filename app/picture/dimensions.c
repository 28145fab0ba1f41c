#include "app/picture/dimensions.h"

#include "app/picture/diagram.h"
#include "core/camera/optics.h"
#include "core/view/section.h"

#include <stdio.h>

static const struct {
    const char *name;
    Point at;
} SIDES[] = {{"l", {-1, 0}}, {"r", {1, 0}}, {"b", {0, -1}}, {"t", {0, 1}}};

// The text goes beyond `to`, as seen from `from`.
static void label_beyond(Labels *labels, Vec3 from, Vec3 to, Color color, const char *text) {
    Point ends[2];
    if (labels_project(labels, from, &ends[0]) && labels_project(labels, to, &ends[1]) &&
        rect_contains(labels->shown, ends[1])) {
        labels_add_toward(labels, ends[1], (Point){ends[1].x - ends[0].x, ends[1].y - ends[0].y},
                          color, text);
    }
}

static Vec3 up_in_use(const Pane *pane) {
    const GlCall call = gl_look_at_call(&pane->camera, view_up(&pane->view));
    return (Vec3){call.arguments[6], call.arguments[7], call.arguments[8]};
}

static void mark_right_angle(const Labels *labels, Vec3 corner, Vec3 a, Vec3 b, double size) {
    const Pen pen = {labels->theme->faint, labels->scale};
    const Vec3 opposite = vec3_along(corner, vec3_add(a, b), size);
    labels_line(labels, vec3_along(corner, a, size), opposite, pen);
    labels_line(labels, vec3_along(corner, b, size), opposite, pen);
}

void dimensions_draw_pose(Labels *labels, const Pane *pane) {
    const Theme *theme = labels->theme;
    const Pose pose = pane->camera.pose;
    const Vec3 axes[] = {pose.axes.u, pose.axes.v, pose.axes.w};
    const double pixels = (pane->view.inspect.dimensions_of == DIMENSIONS_OF_POSE ? 0.19 : 0.12) *
                          fmin(labels->shown.width, labels->shown.height) / labels->scale;
    const double length = diagram_span(labels, pose.eye, pixels);
    const Vec3 up = vec3_scale(vec3_unit(up_in_use(pane)), 1.45 * length);
    const Vec3 top = vec3_add(pose.eye, up);
    const Pen given = {theme->text, 1.8 * labels->scale};
    labels_arrow(labels, pose.eye, pose_target(pose), given);
    labels_arrow(labels, pose.eye, top, given);
    // Up less its part along w lies along v.
    const Vec3 foot = vec3_add(pose.eye, vec3_without(up, pose.axes.w));
    labels_dashes(labels, top, foot, (Pen){theme->axes[2], labels->scale});
    labels_dashes(labels, pose.eye, foot, (Pen){theme->axes[1], labels->scale});
    for (int i = 0; i < 3; i++) {
        mark_right_angle(labels, pose.eye, axes[i], axes[(i + 1) % 3], 0.17 * length);
        labels_arrow(labels, pose.eye, vec3_along(pose.eye, axes[i], length),
                     (Pen){theme->axes[i], 2.2 * labels->scale});
    }
    label_beyond(labels, pose.eye, top, theme->text, "up");
    for (int i = 0; i < 3; i++) {
        // v keeps to the side of itself that up is not on.
        const Vec3 tip = vec3_along(pose.eye, axes[i], length);
        label_beyond(labels, i == 1 ? vec3_add(tip, vec3_sub(top, foot)) : pose.eye, tip,
                     theme->axes[i], (const char[]){(char)('u' + i), '\0'});
    }
    label_beyond(labels, top, pose.eye, theme->text, pane->camera.pinhole ? "pinhole" : "eye");
    labels_mark_point(labels, pose.eye, theme->text, NULL);
    labels_add_at_point(labels, vec3_mix(pose.eye, pose_target(pose), 0.72), theme->text, "look");
}

Table dimensions_of_axes(const Pane *pane, const Theme *theme) {
    const Pose pose = pane->camera.pose;
    const struct {
        const char *name;
        Vec3 value;
        Color color;
    } rows[] = {{"look = target − eye", vec3_scale(pose.axes.w, -pose.distance), theme->text},
                {"up", up_in_use(pane), theme->text},
                {"w = −look / |look|", pose.axes.w, theme->axes[2]},
                {"u = up × w / |up × w|", pose.axes.u, theme->axes[0]},
                {"v = w × u", pose.axes.v, theme->axes[1]}};
    Table table = {0};
    table_add(&table, theme->faint, "\tx\ty\tz");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Vec3 v = rows[i].value;
        const double size = vec3_length(v);
        table_add(&table, rows[i].color, "%s\t%s\t%s\t%s", rows[i].name, numeral(v.x, size).text,
                  numeral(v.y, size).text, numeral(v.z, size).text)
            ->has_rule = i == 2;
    }
    return table;
}

static void describe_side(char text[48], const Camera *camera, size_t side) {
    const ViewWindow w =
        window_scaled(camera->window, camera->mapping == MAPPING_PERSPECTIVE ? camera->znear : 1);
    const double values[] = {w.left, w.right, w.bottom, w.top};
    snprintf(text, 48, "%s = %s", SIDES[side].name, numeral(values[side], window_width(w)).text);
}

// From the point of the near plane that is straight ahead.
static void draw_sides(Labels *labels, const Camera *camera) {
    const Color color = labels->theme->series[1];
    const Vec3 foot = camera_to_world(camera, camera_unmap(camera, (Point){0, 0}, camera->znear));
    for (size_t i = 0; i < COUNT_OF(SIDES); i++) {
        const Point edge = window_point(camera->window, SIDES[i].at.x, SIDES[i].at.y);
        const Vec3 end = camera_to_world(
            camera,
            camera_unmap(camera, (Point){i < 2 ? edge.x : 0, i < 2 ? 0 : edge.y}, camera->znear));
        char text[48];
        describe_side(text, camera, i);
        labels_arrow(labels, foot, end, (Pen){color, 1.3 * labels->scale});
        label_beyond(labels, foot, end, color, text);
    }
}

static void draw_angle(Labels *labels, const Pane *pane) {
    enum { PIECES = 24 };
    const Camera *camera = &pane->camera;
    const Color color = labels->theme->series[2];
    const Vec3 eye = camera->pose.eye;
    const double deep = drawn_depth(camera, &pane->context.subject);
    // Clear of the near plane, on whichever side of it has room.
    const double radius = camera->znear > 0.25 * deep ? 0.55 * camera->znear : 0.45 * deep;
    Vec3 last = eye;
    for (int i = 0; i <= PIECES; i++) {
        const Vec3 ray =
            vec3_unit(vec3_sub(camera_volume_point(camera, 0, 2.0 * i / PIECES - 1, 1), eye));
        const Vec3 at = vec3_along(eye, ray, radius);
        if (i == 0 || i == PIECES) {
            labels_dashes(labels, eye, vec3_along(eye, ray, 1.25 * radius),
                          (Pen){color, labels->scale});
        }
        labels_line(labels, i ? last : at, at, (Pen){color, 2 * labels->scale});
        last = at;
    }
    char text[32];
    snprintf(text, sizeof text, "θ = %.4g°", optics_field_of_view(camera).vertical);
    label_beyond(labels, vec3_sub(last, camera->pose.axes.v), last, color, text);
}

Vec3 dimensions_lowest(const Pane *pane, double depth) {
    const Camera *camera = &pane->camera;
    const double deep = drawn_depth(camera, &pane->context.subject);
    const double below = camera_from_world(camera, camera_volume_point(camera, 0, -1, depth)).y;
    // A parallel volume is as low at both planes, and its two lines must not be one.
    const double gap = depth > camera->znear && camera->mapping == MAPPING_PARALLEL ? 0.2 : 0.1;
    return vec3_along(camera->pose.eye, camera->pose.axes.v, fmin(below, 0) - gap * fabs(deep));
}

static void draw_depth(Labels *labels, const Pane *pane, const char *name, double depth) {
    const Camera *camera = &pane->camera;
    const Color color = labels->theme->accent;
    const Pen thin = {color_faded(color, 0.55), labels->scale};
    const double drawn = fmin(depth, camera->finite_far);
    const Vec3 from =
        dimensions_lowest(pane, fmin(drawn, drawn_depth(camera, &pane->context.subject)));
    const Vec3 to = vec3_along(from, camera->pose.axes.w, -drawn);
    labels_dashes(labels, camera->pose.eye, from, thin);
    if (isfinite(depth)) {
        labels_dashes(labels, camera_volume_point(camera, 0, -1, depth), to, thin);
    }
    labels_arrow(labels, from, to, (Pen){color, 1.4 * labels->scale});
    char text[48];
    snprintf(text, sizeof text, "%s = %s", name, numeral(depth, 0).text);
    const Vec3 middle = vec3_along(from, camera->pose.axes.w,
                                   -fmin(drawn, drawn_depth(camera, &pane->context.subject)) / 2);
    label_beyond(labels, vec3_add(middle, camera->pose.axes.v), middle, color, text);
}

void dimensions_draw_volume(Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    if (camera->mapping == MAPPING_PERSPECTIVE) {
        draw_angle(labels, pane);
    }
    draw_depth(labels, pane, "n", camera->znear);
    draw_depth(labels, pane, "f", camera->zfar);
    draw_sides(labels, camera);
}

void dimensions_draw_in_picture(Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    const double turn = camera->pinhole ? -1 : 1;
    for (size_t i = 0; i < COUNT_OF(SIDES); i++) {
        const Point side = SIDES[i].at;
        // The caption has the left of the top edge.
        const Point at = camera_window_to_pixel(
            camera, window_point(camera->window, turn * side.y > 0 ? 0.62 * turn : side.x, side.y));
        char text[48];
        describe_side(text, camera, i);
        labels_add_toward(labels, (Point){labels->rect.x + at.x, labels->rect.y + at.y},
                          (Point){-turn * side.x, turn * side.y}, labels->theme->series[1], text);
    }
}
