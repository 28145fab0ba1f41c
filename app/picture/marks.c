#include "app/picture/marks.h"

#include "app/picture/diagram.h"
#include "core/camera/mistakes.h"
#include "core/inspect/visibility.h"
#include "core/render/places.h"

#include <stdio.h>

static void draw_point(Sketch *sketch, Labels *labels, const Pane *pane, bool outside) {
    const Camera *camera = &pane->camera;
    const Vec3 point = pane->view.inspect.point;
    const Color color = labels->theme->series[2];
    Point on_window;
    if (outside && camera_map(camera, camera_from_world(camera, point), &on_window)) {
        const Vec3 start = camera_to_world(camera, camera_unmap(camera, on_window, 0));
        const double plane = camera->pinhole ? camera->znear : diagram_picture_depth(pane);
        sketch_line(sketch, start, point, (Pen){color, 1.3 * labels->scale});
        labels_mark_point(labels, camera_to_world(camera, camera_unmap(camera, on_window, plane)),
                          color, NULL);
    }
    labels_mark_point(labels, point, color, "P");
}

static void draw_clipped_triangle(Sketch *sketch, Labels *labels, const Pane *pane,
                                  const Vec3 corners[3], bool outside) {
    const Theme *theme = labels->theme;
    Polygon steps[SIDE_COUNT + 1];
    clip_triangle(&pane->camera, pane->arrangement.geometry->origin, corners, steps);
    const Polygon *polygon = &steps[(size_t)pane->view.inspect.clip_step];
    Vec3 kept[COUNT_OF(polygon->vertices)];
    for (size_t i = 0; i < polygon->count; i++) {
        kept[i] = polygon->vertices[i].world;
    }
    if (outside) {
        sketch_loop(sketch, corners, 3, (Pen){color_faded(theme->text, 0.5), labels->scale});
        sketch_loop(sketch, kept, polygon->count, (Pen){theme->text, 2.4 * labels->scale});
    }
    // Over the camera's picture the host's outline is flat, so the hardware has no part in it.
    for (size_t i = 0; i < polygon->count; i++) {
        Point ends[2];
        if (!outside && labels_project(labels, kept[i], &ends[0]) &&
            labels_project(labels, kept[(i + 1) % polygon->count], &ends[1])) {
            overlay_line(labels->overlay, ends[0], ends[1], rect_inset(labels->shown, -0.01),
                         (Pen){theme->text, 2.4 * labels->scale});
        }
    }
    for (size_t i = 0; i < polygon->count; i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", i + 1);
        labels_mark_point(labels, kept[i],
                          polygon->vertices[i].is_new ? theme->series[2] : theme->text, number);
    }
}

static void draw_box(Sketch *sketch, Box box, Pen pen) {
    for (int i = 0; i < 8; i++) {
        for (int bit = 1; bit < 8; bit *= 2) {
            if (i & bit) {
                sketch_line(sketch, box_corner(box, i), box_corner(box, i - bit), pen);
            }
        }
    }
}

static void draw_cuts(Sketch *sketch, const Labels *labels, const Pane *pane) {
    const View *view = &pane->view;
    const Subject *subject = &pane->context.subject;
    const Pen pen = {labels->theme->series[1], 1.4 * labels->scale};
    const double *sides = view->scene.clip_box;
    if (view_has(view, OPTION_CLIP_BOX)) {
        draw_box(sketch, (Box){{sides[0], sides[2], sides[4]}, {sides[1], sides[3], sides[5]}},
                 pen);
    }
    for (int i = 0; i < 2; i++) {
        const Vec3 normal = {view->scene.clip_planes[i][0], view->scene.clip_planes[i][1],
                             view->scene.clip_planes[i][2]};
        if (!view_has(view, i ? OPTION_SECOND_CLIP_PLANE : OPTION_CLIP_PLANE)) {
            continue;
        }
        const double above = vec3_dot(normal, subject->centre) + view->scene.clip_planes[i][3];
        const Vec3 foot = vec3_along(subject->centre, normal, -above / vec3_dot(normal, normal));
        const Axes axes = axes_looking(normal, pane->arrangement.geometry->up);
        Vec3 corners[4];
        for (int k = 0; k < 4; k++) {
            corners[k] =
                vec3_along(foot, vec3_rotate(axes.u, axes.w, 45 + 90 * k), 1.2 * subject->radius);
        }
        sketch_loop(sketch, corners, 4, pen);
    }
}

// The columns of the selected object's world matrix: three axes, and where it stands.
static void draw_columns(Sketch *sketch, Labels *labels, const Pane *pane, bool outside) {
    const mat4s world = arrangement_world(&pane->arrangement, pane->arrangement.selected);
    const Object *object = &pane->arrangement.geometry->objects.items[pane->arrangement.selected];
    const Vec3 position = vec3_widen(world.raw[3]);
    // Drawn at a length that clears the object, so the arrows show the columns' ratios.
    const double length = object->mesh == NONE || object->instance_count > 0
                              ? 0.7 * pane->context.subject.radius
                              : fmax(0.45 * vec3_distance(object->bounds.low, object->bounds.high),
                                     0.4 * pane->context.subject.radius);
    for (int i = 0; i < 3; i++) {
        const Vec3 tip = vec3_along(position, vec3_widen(world.raw[i]), length);
        sketch_arrow(sketch, position, tip, 0.08, (Pen){labels->theme->axes[i], 2 * labels->scale});
        if (!outside) {
            labels_add_at_point(labels, tip, labels->theme->axes[i],
                                (const char[]){(char)('a' + i), '\0'});
        }
    }
    if (!outside) {
        sketch_dashes(sketch, (Vec3){0, 0, 0}, position, 12,
                      (Pen){labels->theme->text, 1.3 * labels->scale});
        labels_mark_point(labels, position, labels->theme->text, "d");
        labels_mark_point(labels, (Vec3){0, 0, 0}, labels->theme->faint, "origin");
    }
}

void marks_draw(Sketch *sketch, Labels *labels, const Pane *pane, bool outside) {
    const Scene *scene = &pane->source->scene;
    Vec3 corners[3];
    draw_cuts(sketch, labels, pane);
    if (view_has(&pane->view, OPTION_POINT)) {
        draw_point(sketch, labels, pane, outside);
    }
    if (arrangement_triangle(&pane->arrangement, &pane->view, corners)) {
        draw_clipped_triangle(sketch, labels, pane, corners, outside);
    } else if (pane->arrangement.selected != NONE) {
        draw_columns(sketch, labels, pane, outside);
    }
    for (size_t i = 0; !outside && i < scene->labels.count; i++) {
        labels_add_at_point(labels, scene->labels.items[i].at, labels->theme->text,
                            scene->labels.items[i].text);
    }
}

void marks_caption(Caption *caption, const Pane *pane, const Theme *theme) {
    static const char *const PLACES[PLACE_COUNT] = {"inside", "crossing", "culled"};
    const View *view = &pane->view;
    const Tile tile = pane_tile(pane);
    if (view->inspect.mistake != MISTAKE_NONE) {
        caption_add_sentence(caption, theme->warning, mistake_symptom(view->inspect.mistake));
    }
    if (view->inspect.show != SHOW_COLOR) {
        const bool black_far = view->inspect.show == SHOW_DEPTH && view->camera.reversed_z;
        caption_add_sentence(caption, theme->faint,
                             view->inspect.show == SHOW_DEPTH ? "stored depth:" : "distance:");
        caption_add(caption, theme->faint, "%s", black_far ? "white is near" : "black is near");
    }
    if (view->inspect.tint == TINT_CLIPPING) {
        size_t counts[PLACE_COUNT];
        count_places(&pane->arrangement, &pane->camera, &pane->view, counts);
        for (int place = 0; place < PLACE_COUNT; place++) {
            caption_add(caption, theme->backdrop.places[place], "%zu %s", counts[place],
                        PLACES[place]);
        }
    }
    if (view_has(view, OPTION_POINT)) {
        const Visibility visibility = visibility_of(&tile, view->inspect.point);
        Text text = {0};
        text_add(&text, "P is ");
        visibility_explain(&tile, &visibility, &text);
        caption_add_sentence(caption, theme->series[2], text.items);
        free(text.items);
    }
}
