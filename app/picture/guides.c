#include "app/picture/guides.h"

#include "app/picture/cone.h"
#include "app/picture/dimensions.h"
#include "app/picture/section_figure.h"
#include "core/camera/optics.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

Caption guides_caption(const Pane *pane, const Theme *theme, Color title) {
    const Camera *camera = &pane->camera;
    const char *kind = optics_appearance(camera);
    Caption caption = {0};
    caption_add(&caption, title, "%s", pane->label[0] ? pane->label : kind);
    if (!pane->label[0] || pane->kind == PANE_DRAWING) {
        caption.phrases[0].text[0] = (char)toupper((unsigned char)caption.phrases[0].text[0]);
    }
    if (pane->kind == PANE_DRAWING) {
        return caption;
    }
    if (camera->mapping == MAPPING_PARALLEL) {
        for (int axis = 0; axis < 3; axis++) {
            caption_add(&caption, theme->axes[axis], "%c %.3f", 'x' + axis,
                        optics_foreshortening(camera, axis));
        }
        caption_add(&caption, theme->faint, "height %.4g", window_height(camera->window));
        return caption;
    }
    const FieldOfView fov = optics_field_of_view(camera);
    const double focal = optics_equivalent_focal_length(camera);
    caption_add(&caption, theme->faint, "H %.1f°", fov.horizontal);
    caption_add(&caption, theme->faint, "V %.1f°", fov.vertical);
    caption_add(&caption, theme->faint, "D %.1f°", fov.diagonal);
    caption_add(&caption, theme->faint, "%.*f mm", focal < 20, focal);
    if (pane->label[0] && pane->view.inspect.vanishing && !strstr(kind, pane->label)) {
        caption_add(&caption, theme->faint, "%s", kind);
    }
    if (camera->f_stop > 0) {
        double from = 0;
        double to = 0;
        optics_sharp_range(camera, &from, &to);
        caption_add(&caption, theme->faint, isinf(to) ? "sharp from %.3g" : "sharp %.3g to %.3g",
                    from, to);
    }
    return caption;
}

static Point in_frame(const Labels *labels, Point pixel) {
    return (Point){pixel.x + labels->rect.x, pixel.y + labels->rect.y};
}

// The directions square to `up` meet the window in the line up . (x, y, -1) = 0.
static void draw_horizon(Labels *labels, Vec3 up) {
    const Camera *camera = labels->camera;
    const Vec3 local = axes_from_world(camera->pose.axes, up);
    const double slope = hypot(local.x, local.y);
    if (slope < 1e-6) {
        return;
    }
    const Point normal = {local.x / slope, local.y / slope};
    const Point centre = window_centre(camera->window);
    const double offset = local.z / slope - normal.x * centre.x - normal.y * centre.y;
    const double half = hypot(window_width(camera->window), window_height(camera->window));
    const double stations[] = {-half, half, -0.3 * window_width(camera->window)};
    Point at[3];
    for (int i = 0; i < 3; i++) {
        const Point on_window = {centre.x + offset * normal.x + stations[i] * normal.y,
                                 centre.y + offset * normal.y - stations[i] * normal.x};
        at[i] = in_frame(labels, camera_window_to_pixel(camera, on_window));
    }
    overlay_line(labels->overlay, at[0], at[1], labels_picture(labels),
                 (Pen){color_faded(labels->theme->text, 0.7), 1.2 * labels->scale});
    if (rect_contains(labels_picture(labels), at[2])) {
        labels_add(labels, at[2], labels->theme->text, "horizon");
    }
}

// Each edge of the box along the axis, carried on from its nearer end to where they all meet.
static void draw_converging(Labels *labels, Box box, int axis, Point vanishing) {
    const Camera *camera = labels->camera;
    const Pen pen = {color_faded(labels->theme->axes[axis], 0.8), 1.2 * labels->scale};
    const Vec3 along = axes_from_world(camera->pose.axes, vec3_axis(axis));
    for (int corner = 0; corner < 8; corner++) {
        if ((corner >> axis & 1) != (along.z > 0)) {
            continue;
        }
        Vec3 start = camera_from_world(camera, box_corner(box, corner));
        if (-start.z < camera->znear) {
            start = vec3_along(start, along, (-camera->znear - start.z) / along.z);
        }
        Point from;
        if (labels_project(labels, camera_to_world(camera, start), &from)) {
            overlay_line(labels->overlay, from, vanishing, labels_picture(labels), pen);
        }
    }
}

static void mark_vanishing_point(Labels *labels, int axis, Point at) {
    const Color color = labels->theme->axes[axis];
    const Rect inside = rect_inset(labels_picture(labels), 7 * labels->scale);
    char text[32];
    if (rect_contains(inside, at)) {
        overlay_ring(labels->overlay, at, 5 * labels->scale, (Pen){color, 2 * labels->scale});
        snprintf(text, sizeof text, "VP %c", 'x' + axis);
        labels_add(labels, at, color, text);
        return;
    }
    // Off the picture: an arrow at the edge, on the way to it.
    const Point centre = {inside.x + inside.width / 2, inside.y + inside.height / 2};
    const Point away = {(at.x - centre.x) / inside.width, (at.y - centre.y) / inside.height};
    const double share = 0.5 / fmax(fabs(away.x), fabs(away.y));
    const char *arrows[2][2] = {{"←", "→"}, {"↑", "↓"}};
    const bool vertical = fabs(away.y) > fabs(away.x);
    snprintf(text, sizeof text, "VP %c %s", 'x' + axis,
             arrows[vertical][(vertical ? away.y : away.x) > 0]);
    labels_add(labels,
               (Point){centre.x + (at.x - centre.x) * share, centre.y + (at.y - centre.y) * share},
               color, text);
}

static void draw_vanishing(Labels *labels, const Scene *scene) {
    for (int pass = 0; pass < 2; pass++) {
        for (int axis = 0; axis < 3; axis++) {
            Point pixel;
            if (!optics_vanishing_point(labels->camera, vec3_axis(axis), &pixel)) {
                continue;
            }
            if (pass == 0) {
                draw_converging(labels, scene->key_box, axis, in_frame(labels, pixel));
            } else {
                mark_vanishing_point(labels, axis, in_frame(labels, pixel));
            }
        }
        if (pass == 0) {
            draw_horizon(labels, scene->geometry.up);
        }
    }
}

static void draw_outlines(Labels *labels, bool width_held) {
    const Camera *camera = labels->camera;
    const Rect viewport = rect_moved(camera->viewport, labels->rect.x, labels->rect.y);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < COMMON_ASPECT_COUNT; i++) {
            const double wider = COMMON_ASPECTS[i].ratio / camera->aspect;
            const double width = viewport.width * (width_held ? 1 : wider);
            const double height = viewport.height / (width_held ? wider : 1);
            const Rect frame =
                rect_snapped((Rect){viewport.x + (viewport.width - width) / 2,
                                    viewport.y + (viewport.height - height) / 2, width, height});
            const Rect seen = rect_intersect(frame, labels->shown);
            const Color color = labels->theme->series[i];
            if (seen.width < frame.width - 1 || seen.height < frame.height - 1) {
                continue;
            }
            if (pass == 0) {
                overlay_frame(labels->overlay, seen, (Pen){color, round(1.6 * labels->scale)});
            } else {
                labels_add(labels, (Point){seen.x, seen.y + seen.height}, color,
                           COMMON_ASPECTS[i].name);
            }
        }
    }
}

void guides_draw(Labels *labels, const Pane *pane) {
    if (pane->view.output.layout == LAYOUT_SECTION) {
        section_draw_posts(labels, pane);
    }
    if (pane->view.inspect.vanishing && pane->camera.mapping == MAPPING_PERSPECTIVE) {
        draw_vanishing(labels, &pane->source->scene);
    }
    if (pane->view.inspect.outlines) {
        draw_outlines(labels, lens_holds_width(&pane->view));
    }
    if (view_dimensions(&pane->view, DIMENSIONS_OF_VOLUME) && !pane_morphs(pane) &&
        !mapping_is_curved(pane->camera.mapping)) {
        dimensions_draw_in_picture(labels, pane);
    }
    if (view_has(&pane->view, OPTION_CONE) && pane->camera.mapping != MAPPING_PARALLEL) {
        cone_draw_in_picture(labels, pane);
    }
}
