#include "app/picture/section_figure.h"

#include "app/picture/table.h"
#include "core/camera/optics.h"

#include <stdio.h>

// Posts that would be lower than this share of the figure are drawn with heights stretched.
static const double LOWEST_POST = 0.045;

static Color post_color(const Theme *theme, int post) {
    return theme->series[post ? 3 : 1];
}

// A distance from the eye and a height above the line of sight.
static Point in_figure(const SectionFrame *frame, double distance, double height) {
    return (Point){frame->origin.x + (distance - frame->section.retreat) * frame->unit.x,
                   frame->origin.y - height * frame->unit.y};
}

SectionFrame section_frame(const Pane *pane, Rect rect) {
    const Camera *camera = &pane->camera;
    const Section section = section_of(&pane->view, camera, &pane->context.subject);
    const double farthest =
        fmax(fmax(section.posts[0], section.posts[1]), section.plane) - section.retreat;
    const double volume = drawn_depth(camera, &pane->context.subject) - section.retreat;
    const double start = camera->pinhole ? section.plane : 0;
    SectionFrame frame = {section, .end = clamp(volume, farthest, 2.5 * farthest)};
    const double across =
        fmin(0.84 * rect.width / (frame.end - start), 0.36 * rect.height / section.height);
    const double stretch = ceil(LOWEST_POST * rect.height / (across * section.height));
    frame.unit = (Point){across, across * (stretch > 1 ? 2 * stretch : 1)};
    frame.origin = (Point){round(rect.x + (rect.width - across * (frame.end + start)) / 2),
                           round(rect.y + 0.52 * rect.height)};
    return frame;
}

Point section_grip(const SectionFrame *frame, GripId grip) {
    const Section *section = &frame->section;
    return in_figure(frame, grip == GRIP_PLANE ? section->plane : section->posts[grip], 0);
}

const char *section_grip_name(GripId grip) {
    static const char *const NAMES[GRIP_COUNT] = {"post_1", "post_2", "view_plane"};
    return NAMES[grip];
}

GripId section_grip_at(const SectionFrame *frame, Point at, double reach) {
    GripId nearest = GRIP_COUNT;
    const double top = in_figure(frame, 0, frame->section.height).y;
    for (GripId grip = 0; grip < GRIP_COUNT; grip++) {
        const Point foot = section_grip(frame, grip);
        const double distance = point_distance(at, (Point){foot.x, clamp(at.y, top, foot.y)});
        nearest = distance < reach ? grip : nearest;
        reach = fmin(reach, distance);
    }
    return nearest;
}

void section_drag(const SectionFrame *frame, GripId grip, double x, View *view) {
    // Round numbers, in steps of a pixel or two.
    const double step = pow(10, ceil(log10(0.8 / frame->unit.x))) / 2;
    const double way = grip == GRIP_PLANE && frame->section.plane < 0 ? -1 : 1;
    const double distance = clamp(round(way * (x - frame->origin.x) / frame->unit.x / step) * step,
                                  step, way < 0 ? -1.2 * frame->section.plane : frame->end);
    *(grip == GRIP_PLANE ? &view->inspect.view_plane : &view->inspect.posts[grip]) = distance;
    view_give(view, grip == GRIP_PLANE ? OPTION_VIEW_PLANE : OPTION_POSTS);
}

// A figure while it is drawn.
typedef struct {
    Labels *labels;
    const Pane *pane;
    SectionFrame frame;
    double first, last; // the distances at the figure's two edges
} Figure;

// At this distance on the ray that meets the window at this height.
static Point on_ray(const Figure *figure, double on_window, double distance) {
    return in_figure(&figure->frame, distance,
                     camera_unmap(&figure->pane->camera, (Point){0, on_window}, distance).y);
}

static void stroke(const Figure *figure, Point from, Point to, Color color, double width) {
    overlay_line(figure->labels->overlay, from, to, figure->labels->shown,
                 (Pen){color, width * figure->labels->scale});
}

static void name_at(const Figure *figure, Point at, Point way, Color color, const char *name,
                    double value) {
    char text[64];
    snprintf(text, sizeof text, isnan(value) ? "%s" : "%s = %s", name, numeral(value, 0).text);
    if (rect_contains(figure->labels->shown, at)) {
        labels_add_toward(figure->labels, at, way, color, text);
    }
}

static void draw_volume(const Figure *figure) {
    const Labels *labels = figure->labels;
    const Camera *camera = &figure->pane->camera;
    const Color color = labels->theme->accent;
    const double sides[] = {camera->window.top, camera->window.bottom};
    const double far =
        fmin(camera->zfar, fmax(figure->last + 1 / figure->frame.unit.x, camera->znear));
    const Point corners[] = {on_ray(figure, sides[0], camera->znear), on_ray(figure, sides[0], far),
                             on_ray(figure, sides[1], far),
                             on_ray(figure, sides[1], camera->znear)};
    overlay_polygon(labels->overlay, corners, 4, labels->shown, color_faded(color, 0.06));
    for (int i = 0; i < 4; i++) {
        stroke(figure, corners[i], corners[(i + 1) % 4], color_faded(color, 0.85), 1.4);
    }
    const double start =
        camera->mapping == MAPPING_PARALLEL ? figure->first : fmin(figure->frame.section.plane, 0);
    for (int i = 0; i < 2; i++) {
        stroke(figure, on_ray(figure, sides[i], start), on_ray(figure, sides[i], camera->znear),
               color_faded(color, 0.4), 1);
    }
    overlay_dashes(labels->overlay, in_figure(&figure->frame, figure->first, 0),
                   in_figure(&figure->frame, figure->last, 0), labels->shown,
                   (Pen){labels->theme->faint, labels->scale});
    const double half = to_radians(figure->pane->view.inspect.cone / 2);
    for (int side = -1; half > 0 && side <= 1; side += 2) {
        const double length = 4 * figure->last;
        stroke(figure, in_figure(&figure->frame, 0, 0),
               in_figure(&figure->frame, length * cos(half), side * length * sin(half)),
               labels->theme->series[4], 1.4);
    }
}

static void draw_angle(const Figure *figure) {
    enum { PIECES = 24 };
    const Camera *camera = &figure->pane->camera;
    const Color color = figure->labels->theme->accent;
    const double radius = 0.45 * fabs(figure->frame.section.plane);
    const double from = atan(camera->window.top);
    const double to = atan(camera->window.bottom);
    Point last = {0, 0};
    for (int i = 0; i <= PIECES; i++) {
        const double angle = from + (to - from) * i / PIECES;
        const Point at = in_figure(&figure->frame, radius * cos(angle), radius * sin(angle));
        stroke(figure, i ? last : at, at, color, 1.4);
        last = at;
    }
    char text[32];
    snprintf(text, sizeof text, "θ = %.4g°", optics_field_of_view(camera).vertical);
    name_at(figure, last, (Point){-1, 1}, color, text, NAN);
}

static void label_volume(const Figure *figure) {
    const Camera *camera = &figure->pane->camera;
    const Labels *labels = figure->labels;
    const Color color = labels->theme->accent;
    const bool measured = view_dimensions(&figure->pane->view, DIMENSIONS_OF_VOLUME);
    const double planes[] = {camera->znear, camera->zfar};
    const double sides[] = {camera->window.top, camera->window.bottom};
    // Beside a small near plane they would not be told apart, and the caption has them.
    const double tall =
        on_ray(figure, sides[1], camera->znear).y - on_ray(figure, sides[0], camera->znear).y;
    for (int i = 0; measured && tall > 70 * labels->scale && i < 2; i++) {
        name_at(figure, on_ray(figure, sides[i], camera->znear), (Point){-1, i ? 1 : -1}, color,
                i ? "b" : "t",
                sides[i] * (camera->mapping == MAPPING_PARALLEL ? 1 : camera->znear));
    }
    for (int i = 0; i < 2 && isfinite(planes[i]); i++) {
        Point at = on_ray(figure, sides[0], planes[i]);
        at.y = fmax(at.y, labels->shown.y + 0.17 * labels->shown.height);
        name_at(figure, at, (Point){i ? -1 : 0, -1}, color,
                measured ? (i ? "f" : "n")
                : i      ? "far"
                         : "near",
                measured ? planes[i] : NAN);
    }
    if (measured && camera->mapping == MAPPING_PERSPECTIVE) {
        draw_angle(figure);
    }
}

// The ray through a point, from wherever it starts to the point or to the plane beyond it.
static void draw_ray(const Figure *figure, double distance, double height, Color color) {
    const Camera *camera = &figure->pane->camera;
    const double plane = figure->frame.section.plane;
    Point on_window;
    if (camera_map(camera, (Vec3){0, height, -distance}, &on_window)) {
        stroke(figure,
               on_ray(figure, on_window.y,
                      camera->mapping == MAPPING_PARALLEL ? figure->first : fmin(plane, 0)),
               on_ray(figure, on_window.y, fmax(distance, plane)), color, 1.3);
    }
}

static Point image_of(const Figure *figure, double distance, double height) {
    const Section *section = &figure->frame.section;
    return in_figure(&figure->frame, section->plane,
                     section_image(section, &figure->pane->camera, distance, height));
}

static void fill_triangles(const Figure *figure, int post) {
    const Labels *labels = figure->labels;
    const Section *section = &figure->frame.section;
    const Color color = post_color(labels->theme, post);
    const double z = section->posts[post];
    const Point ends[] = {in_figure(&figure->frame, z, 0),
                          in_figure(&figure->frame, z, section->height)};
    const Point image[] = {image_of(figure, z, 0), image_of(figure, z, section->height)};
    if (figure->pane->camera.mapping == MAPPING_PERSPECTIVE) {
        const Point eye = in_figure(&figure->frame, 0, 0);
        overlay_polygon(labels->overlay, (const Point[]){eye, ends[0], ends[1]}, 3, labels->shown,
                        color_faded(color, 0.12));
        overlay_polygon(labels->overlay, (const Point[]){eye, image[0], image[1]}, 3, labels->shown,
                        color_faded(color, 0.3));
    } else {
        overlay_polygon(labels->overlay, (const Point[]){image[0], ends[0], ends[1], image[1]}, 4,
                        labels->shown, color_faded(color, 0.12));
    }
    draw_ray(figure, z, section->height, color);
}

static void draw_post(const Figure *figure, int post, double image_width) {
    const Section *section = &figure->frame.section;
    const Color color = post_color(figure->labels->theme, post);
    const double z = section->posts[post];
    stroke(figure, in_figure(&figure->frame, z, 0), in_figure(&figure->frame, z, section->height),
           color, 5);
    stroke(figure, image_of(figure, z, 0), image_of(figure, z, section->height), color,
           image_width);
}

// A length from the eye, on the given line under the line of sight.
static void draw_length(const Figure *figure, int line, double distance, Color color,
                        const char *name) {
    const double scale = figure->labels->scale;
    // A pinhole's image hangs under the line of sight, so its d goes above.
    const double drop = copysign(
        (line + 1) * fmin(23 * scale, 0.085 * figure->labels->shown.height) + 3 * scale, distance);
    Point ends[] = {in_figure(&figure->frame, 0, 0), in_figure(&figure->frame, distance, 0)};
    for (int i = 0; i < 2; i++) {
        stroke(figure, ends[i], (Point){ends[i].x, ends[i].y + drop + copysign(4 * scale, drop)},
               color_faded(color, 0.35), 1);
        ends[i].y += drop;
    }
    overlay_arrow(figure->labels->overlay, ends[0], ends[1], figure->labels->shown,
                  (Pen){color, 1.2 * scale});
    name_at(figure, ends[1], distance < 0 ? (Point){1, -1} : (Point){1, 0}, color, name, distance);
}

static void label_posts(const Figure *figure, int nearer) {
    const Theme *theme = figure->labels->theme;
    const Camera *camera = &figure->pane->camera;
    const Section *section = &figure->frame.section;
    draw_length(figure, 0, section->plane, theme->text, "d");
    for (int i = 0; i < POST_COUNT; i++) {
        const int post = i ? 1 - nearer : nearer;
        const Color color = post_color(theme, post);
        const double z = section->posts[post];
        draw_length(figure, 1 + i, z, color, "z");
        name_at(figure, in_figure(&figure->frame, z, section->height), (Point){0, -1}, color, "y",
                section->height);
        const Point way = camera->pinhole ? (Point){1, i ? 0 : 1}
                          : i             ? (Point){1, 0}
                                          : (Point){-1, -1};
        name_at(figure, image_of(figure, z, section->height), way, color, "y′",
                section_post_image(section, camera, post));
    }
}

static void draw_point(const Figure *figure) {
    Labels *labels = figure->labels;
    const Color color = labels->theme->series[2];
    const Vec3 local = camera_from_world(&figure->pane->camera, figure->pane->view.inspect.point);
    const Point at = in_figure(&figure->frame, -local.z, local.y);
    draw_ray(figure, -local.z, local.y, color);
    if (rect_contains(labels->shown, at)) {
        overlay_disc(labels->overlay, at, 4 * labels->scale, color);
        labels_add(labels, at, color, "P");
    }
}

static Table work_sums(const Figure *figure) {
    const Theme *theme = figure->labels->theme;
    const Camera *camera = &figure->pane->camera;
    const Section *section = &figure->frame.section;
    Table table = {0};
    table_add(&table, theme->faint, "\ty\td\tz\t%s",
              camera->mapping == MAPPING_PARALLEL ? "y′ = y" : "y′ = y·d/z");
    for (int i = 0; i < POST_COUNT; i++) {
        table_add(&table, post_color(theme, i), "post %d\t%s\t%s\t%s\t%s", i + 1,
                  numeral(section->height, 0).text, numeral(section->plane, 0).text,
                  numeral(section->posts[i], 0).text,
                  numeral(section_post_image(section, camera, i), 0).text)
            ->has_rule = i == 0;
    }
    return table;
}

static Caption section_caption(const Figure *figure) {
    const Theme *theme = figure->labels->theme;
    const Pane *pane = figure->pane;
    const Point unit = figure->frame.unit;
    Caption caption = {0};
    caption_add(&caption, theme->text, "%s", pane->label[0] ? pane->label : "From the side");
    if (unit.y != unit.x) {
        caption_add(&caption, theme->warning, "heights ×%.0f", unit.y / unit.x);
    }
    const Camera *camera = &pane->camera;
    const ViewWindow sides =
        window_scaled(camera->window, camera->mapping == MAPPING_PARALLEL ? 1 : camera->znear);
    if (view_dimensions(&pane->view, DIMENSIONS_OF_VOLUME)) {
        caption_add(&caption, theme->accent, "b = %s, t = %s", numeral(sides.bottom, 0).text,
                    numeral(sides.top, 0).text);
    }
    for (int i = 0; i < POST_COUNT; i++) {
        const double z = figure->frame.section.posts[i];
        if (z < camera->znear || z > camera->zfar) {
            caption_add(&caption, post_color(theme, i), "post %d is outside the volume", i + 1);
        }
    }
    caption_add_sentence(&caption, theme->faint,
                         pane->camera.mapping == MAPPING_PARALLEL
                             ? "The rays are parallel, so y′ = y at any distance."
                             : "The triangles are similar, so y′/d = y/z.");
    return caption;
}

static void draw_grips(const Figure *figure, const SectionStyle *style) {
    Labels *labels = figure->labels;
    for (GripId grip = 0; grip < GRIP_COUNT; grip++) {
        const Color color =
            grip == GRIP_PLANE ? labels->theme->text : post_color(labels->theme, (int)grip);
        const Point at = section_grip(&figure->frame, grip);
        if (rect_contains(labels->shown, at)) {
            labels_ring(labels, at, color, grip == style->lit);
        }
    }
}

void section_draw(Labels *labels, const Pane *pane, const SectionStyle *style) {
    const Camera *camera = &pane->camera;
    const Theme *theme = labels->theme;
    Figure figure = {labels, pane, .frame = section_frame(pane, labels->rect)};
    const Section section = figure.frame.section;
    figure.frame = style->held ? *style->held : figure.frame;
    figure.frame.section = section;
    figure.first = section.retreat + (labels->rect.x - figure.frame.origin.x) / figure.frame.unit.x;
    figure.last = figure.first + labels->rect.width / figure.frame.unit.x;
    const Caption caption = section_caption(&figure);
    const Table sums = work_sums(&figure);
    labels_reserve_caption(labels, &caption, false);
    table_reserve(labels, &sums);

    draw_volume(&figure);
    const Point plane[] = {on_ray(&figure, camera->window.top, section.plane),
                           on_ray(&figure, camera->window.bottom, section.plane)};
    stroke(&figure, plane[0], plane[1], theme->text, 2);
    const Point head = {plane[0].x, fmax(fmin(plane[0].y, plane[1].y) - 0.1 * labels->shown.height,
                                         labels->shown.y + 0.2 * labels->shown.height)};
    stroke(&figure, head, plane[camera->pinhole], color_faded(theme->text, 0.4), 1);
    for (int post = 0; post < POST_COUNT; post++) {
        fill_triangles(&figure, post);
    }
    // The nearer post has the longer image, so the other is laid on it.
    const int nearer = section.posts[1] < section.posts[0];
    draw_post(&figure, nearer, 8);
    draw_post(&figure, 1 - nearer, 4);
    if (style->has_grips) {
        draw_grips(&figure, style);
    }
    const Point eye = in_figure(&figure.frame, 0, 0);
    if (camera->mapping == MAPPING_PERSPECTIVE && rect_contains(labels->shown, eye)) {
        overlay_disc(labels->overlay, eye, 4 * labels->scale, theme->text);
        labels_add_toward(labels, eye, (Point){camera->pinhole ? 0 : -1, -1}, theme->text,
                          camera->pinhole ? "pinhole" : "eye");
    }
    label_posts(&figure, nearer);
    name_at(&figure, head, (Point){0, -1}, theme->text, "view plane", NAN);
    label_volume(&figure);
    if (view_has(&pane->view, OPTION_POINT)) {
        draw_point(&figure);
    }
    table_draw(labels, &sums);
    labels_caption(labels, &caption, false);
}

void section_draw_posts(Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    const Section section = section_of(&pane->view, camera, &pane->context.subject);
    Labels inside = *labels;
    inside.shown = labels_picture(labels);
    for (int i = 0; i < POST_COUNT; i++) {
        // To either side, which the side view does not show, so that neither hides the other.
        const Vec3 foot = {(i ? 0.25 : -0.25) * section.height, 0, -section.posts[i]};
        const Vec3 ends[] = {camera_to_world(camera, foot),
                             camera_to_world(camera, vec3_add(foot, (Vec3){0, section.height, 0}))};
        if (section.posts[i] >= camera->znear && section.posts[i] <= camera->zfar) {
            labels_line(&inside, ends[0], ends[1], (Pen){labels_plate(labels), 8 * labels->scale});
            labels_line(&inside, ends[0], ends[1],
                        (Pen){post_color(labels->theme, i), 5 * labels->scale});
        }
    }
}
