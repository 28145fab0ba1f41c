#include "app/picture/diagram.h"

#include "app/picture/cone.h"
#include "app/picture/dimensions.h"
#include "core/camera/optics.h"
#include "core/view/convert.h"
#include "core/view/section.h"

#include <stdio.h>

// Anticlockwise from the bottom left.
static const Point CORNERS[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

// Behind the eye, so negative.
static double pinhole_depth(const Camera *camera) {
    return -0.4 * camera->pose.distance;
}

static bool is_phigs(const Pane *pane) {
    return !mapping_is_curved(pane->camera.mapping) &&
           (pane->view.output.notation == NOTATION_PHIGS ||
            VIEW_HAS_ANY(&pane->view, PHIGS_OPTIONS));
}

double diagram_picture_depth(const Pane *pane) {
    const Camera *camera = &pane->camera;
    if (camera->pinhole) {
        return pinhole_depth(camera);
    }
    return is_phigs(pane) ? camera->pose.distance : camera->znear;
}

static bool shows_picture_at(const Pane *pane, double depth) {
    return diagram_shows_picture(pane) && diagram_picture_depth(pane) == depth;
}

static void section(const Camera *camera, double depth, Vec3 corners[4]) {
    for (int i = 0; i < 4; i++) {
        corners[i] = camera_volume_point(camera, CORNERS[i].x, CORNERS[i].y, depth);
    }
}

static void draw_plane(Sketch *sketch, const Camera *camera, double depth, Pen pen, double fill) {
    Vec3 corners[4];
    section(camera, depth, corners);
    sketch_loop(sketch, corners, 4, pen);
    if (fill > 0) {
        sketch_sheet(sketch, corners, 4, color_faded(pen.color, fill));
    }
}

static void draw_flat_volume(Sketch *sketch, const Camera *camera, const VolumeStyle *style) {
    const Pen pen = style->pen;
    Vec3 near_corners[4];
    Vec3 far_corners[4];
    section(camera, camera->znear, near_corners);
    section(camera, camera->finite_far, far_corners);
    for (int i = 0; i < 4; i++) {
        (isinf(camera->zfar) ? sketch_ray : sketch_line)(sketch, near_corners[i], far_corners[i],
                                                         pen);
        if (camera->mapping == MAPPING_PERSPECTIVE) {
            sketch_line(sketch, camera->pose.eye, near_corners[i],
                        (Pen){color_faded(pen.color, 0.5), pen.width * 0.7});
        }
    }
    if (!isinf(camera->zfar)) {
        draw_plane(sketch, camera, camera->zfar, pen, style->fills[1]);
    }
    draw_plane(sketch, camera, camera->znear, (Pen){style->near_color, pen.width}, style->fills[0]);
}

// The window's grid, carried out to the near and far spheres.
static void draw_curved_volume(Sketch *sketch, const Camera *camera, Pen pen) {
    enum { LINES = 4, STEPS = 48 };
    const double depths[] = {camera->znear, camera->finite_far};
    for (int i = 0; i < 2 * (LINES + 1) * STEPS; i++) {
        const int step = i % STEPS;
        const int line = i / STEPS % (LINES + 1);
        const bool across = i / STEPS > LINES;
        const bool rim = line == 0 || line == LINES;
        const double fixed = 2.0 * line / LINES - 1;
        const double moving[] = {2.0 * step / STEPS - 1, 2.0 * (step + 1) / STEPS - 1};
        for (int sphere = rim ? 0 : 1; sphere < (isinf(camera->zfar) && !rim ? 1 : 2); sphere++) {
            Vec3 ends[2];
            for (int end = 0; end < 2; end++) {
                ends[end] = camera_volume_point(camera, across ? moving[end] : fixed,
                                                across ? fixed : moving[end], depths[sphere]);
            }
            sketch_line(sketch, ends[0], ends[1],
                        rim ? pen : (Pen){color_faded(pen.color, 0.35), pen.width * 0.7});
        }
    }
    for (int i = 0; i < 4; i++) {
        sketch_line(sketch, camera_volume_point(camera, CORNERS[i].x, CORNERS[i].y, depths[0]),
                    camera_volume_point(camera, CORNERS[i].x, CORNERS[i].y, depths[1]),
                    (Pen){color_faded(pen.color, 0.6), pen.width * 0.7});
    }
}

double diagram_span(const Labels *labels, Vec3 at, double pixels) {
    const Camera *observer = labels->camera;
    return fabs(camera_from_world(observer, at).z) * window_height(observer->window) * pixels *
           labels->scale / observer->viewport.height;
}

static void draw_axes(Sketch *sketch, Labels *labels, Vec3 origin, Axes axes,
                      const char *const names[3]) {
    const Vec3 directions[] = {axes.u, axes.v, axes.w};
    for (int i = 0; i < 3; i++) {
        const Vec3 tip = vec3_along(origin, directions[i], diagram_span(labels, origin, 44));
        sketch_arrow(sketch, origin, tip, 0.22, (Pen){labels->theme->axes[i], 2 * labels->scale});
        labels_add_at_point(labels, tip, labels->theme->axes[i], names[i]);
    }
}

static void label_depth(Labels *labels, const Camera *camera, double depth, Color color,
                        const char *name, double value) {
    char text[48];
    snprintf(text, sizeof text, isinf(value) ? "%s ∞" : "%s %.4g", name, value);
    const double x = mapping_is_curved(camera->mapping) ? 0 : -1;
    const size_t placed = labels->taken_count;
    for (int i = 0; i < 3 && labels->taken_count == placed; i++) {
        labels_add_at_point(labels,
                            camera_volume_point(camera, i == 0 ? x : 1, i < 2 ? 1 : -1, depth),
                            color, text);
    }
}

static void draw_sharp_range(Sketch *sketch, Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    const Color color = labels->theme->series[1];
    double limits[2];
    optics_sharp_range(camera, &limits[0], &limits[1]);
    for (int i = 0; i < 2; i++) {
        if (limits[i] <= pane->camera.finite_far) {
            draw_plane(sketch, camera, limits[i], (Pen){color, 1.3 * labels->scale}, 0.1);
            label_depth(labels, camera, limits[i], color, i ? "sharp to" : "sharp from", limits[i]);
        }
    }
}

static void draw_phigs(Sketch *sketch, Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    const Phigs phigs = phigs_from_camera(camera);
    const Theme *theme = labels->theme;
    const Pen pen = {theme->text, 1.3 * labels->scale};
    const Vec3 prp = vec3_add(phigs.vrp, axes_to_world(camera->pose.axes, phigs.prp));
    const Vec3 cw = camera_volume_point(camera, 0, 0, camera->pose.distance);
    draw_plane(sketch, camera, camera->pose.distance, pen,
               shows_picture_at(pane, camera->pose.distance) ? 0 : 0.08);
    sketch_dashes(sketch, prp, cw, 16, pen);
    labels_mark_point(labels, prp, theme->text, "PRP");
    labels_mark_point(labels, phigs.vrp, theme->text, "VRP");
    labels_mark_point(labels, cw, theme->accent, "CW");
    // VUP need not lie in the view plane; v is its shadow there.
    Axes axes = camera->pose.axes;
    axes.v = view_keeps_phigs_directions(&pane->view) ? vec3_unit(pane->view.camera.vup) : axes.v;
    draw_axes(sketch, labels, phigs.vrp, axes, (const char *const[]){"u", "VUP", "VPN"});
}

// From the corners of the key box to the plane that takes the picture, and the box's image there.
static void draw_rays(Sketch *sketch, Labels *labels, const Pane *pane, double plane) {
    const Camera *camera = &pane->camera;
    const Box box = pane->source->scene.key_box;
    const Pen ray = {color_faded(labels->theme->text, 0.45), labels->scale};
    const Pen edge = {color_faded(labels->theme->text, 0.85), 1.2 * labels->scale};
    Vec3 images[8];
    bool seen[8];
    for (int i = 0; i < 8; i++) {
        const Vec3 corner = box_corner(box, i);
        const Vec3 local = camera_from_world(camera, corner);
        Point on_window = {0, 0};
        seen[i] = camera_map(camera, local, &on_window) &&
                  window_contains(camera->window, on_window) && -local.z >= camera->znear &&
                  -local.z <= camera->zfar;
        images[i] = camera_to_world(camera, camera_unmap(camera, on_window, plane));
        if (seen[i]) {
            // A view plane may lie among the corners, so its rays go on to where they start.
            const Vec3 start = camera_to_world(camera, camera_unmap(camera, on_window, 0));
            const bool through = plane > camera->znear;
            sketch_line(sketch, through && -local.z < plane ? images[i] : corner,
                        through ? start : images[i], ray);
        }
        for (int bit = 1; bit < 8; bit *= 2) {
            if ((i & bit) && seen[i] && seen[i - bit]) {
                sketch_line(sketch, images[i], images[i - bit], edge);
                sketch_line(sketch, corner, box_corner(box, i - bit), ray);
            }
        }
    }
}

static void draw_picture(Sketch *sketch, const Pane *pane, double plane, size_t tile) {
    const Camera *camera = &pane->camera;
    Vec3 corners[4];
    float uvs[8];
    for (size_t i = 0; i < 4; i++) {
        // The tile holds only what the scissor lets through.
        const Point pixel = {camera->scissor.x + camera->scissor.width * (CORNERS[i].x + 1) / 2,
                             camera->scissor.y + camera->scissor.height * (CORNERS[i].y + 1) / 2};
        corners[i] = camera_to_world(
            camera, camera_unmap(camera, camera_pixel_to_window(camera, pixel), plane));
        uvs[2 * i] = (float)(pixel.x / pane->rect.width);
        uvs[2 * i + 1] = (float)(pixel.y / pane->rect.height);
    }
    sketch_picture(sketch, corners, uvs, tile);
}

bool diagram_shows_picture(const Pane *pane) {
    return pane->camera.pinhole ||
           (pane->view.inspect.rays && !mapping_is_curved(pane->camera.mapping));
}

static void draw_details(Sketch *sketch, Labels *labels, const Pane *pane,
                         const DiagramStyle *style) {
    const Camera *camera = &pane->camera;
    const Pose pose = camera->pose;
    const double plane = diagram_picture_depth(pane);
    if (is_phigs(pane)) {
        draw_phigs(sketch, labels, pane);
    } else if (view_dimensions(&pane->view, DIMENSIONS_OF_POSE)) {
        dimensions_draw_pose(labels, pane);
    } else {
        sketch_dashes(sketch, pose.eye, pose_target(pose), 14,
                      (Pen){color_faded(labels->theme->text, 0.5), labels->scale});
        if (!VIEW_HAS_ANY(&pane->view, OPTION_DIMENSIONS, OPTION_TRIANGLE)) {
            draw_axes(sketch, labels, pose.eye, pose.axes, (const char *const[]){"u", "v", "w"});
        }
        labels_mark_point(labels, pose.eye, labels->theme->text,
                          camera->pinhole ? "pinhole" : "eye");
    }
    if (view_dimensions(&pane->view, DIMENSIONS_OF_VOLUME) && !mapping_is_curved(camera->mapping)) {
        dimensions_draw_volume(labels, pane);
    } else if (!view_has(&pane->view, OPTION_TRIANGLE)) {
        label_depth(labels, camera, camera->znear, style->color, "near", camera->znear);
        label_depth(labels, camera, camera->finite_far * (isinf(camera->zfar) ? 0.8 : 1),
                    style->color, "far", camera->zfar);
    }
    if (view_has(&pane->view, OPTION_CONE)) {
        cone_draw(sketch, labels, pane);
    }
    if (diagram_shows_picture(pane) && style->picture != NONE) {
        draw_picture(sketch, pane, plane, (size_t)style->picture);
    }
    if (camera->pinhole) {
        draw_plane(sketch, camera, plane, (Pen){style->color, 1.6 * labels->scale}, 0);
        Vec3 corners[4];
        section(camera, plane, corners);
        for (int i = 0; i < 4; i++) {
            sketch_line(sketch, pose.eye, corners[i],
                        (Pen){color_faded(style->color, 0.5), labels->scale});
        }
    }
    if (diagram_shows_picture(pane) ||
        (camera->mapping == MAPPING_PARALLEL && !pane->view.inspect.dimensions)) {
        draw_rays(sketch, labels, pane, plane);
    }
    if (camera->f_stop > 0) {
        draw_sharp_range(sketch, labels, pane);
    }
}

void diagram_draw_volume(Sketch *sketch, const Camera *camera, const VolumeStyle *style) {
    if (mapping_is_curved(camera->mapping)) {
        draw_curved_volume(sketch, camera, style->pen);
    } else {
        draw_flat_volume(sketch, camera, style);
    }
}

void diagram_draw_outline(Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    // Beside a parallel camera the drawings are for measuring, and show only pieces of its box.
    const bool is_aside = camera->mapping == MAPPING_PARALLEL && !pane->view.inspect.dimensions;
    const Pen pen = {color_faded(labels->theme->accent, is_aside ? 0.3 : 0.9), 1.3 * labels->scale};
    // On the overlay, since the drawing's own near and far planes would cut them.
    Sketch edges = {.origin = pane->arrangement.geometry->origin};
    diagram_draw_volume(&edges, camera, &(VolumeStyle){pen, .near_color = pen.color});
    for (size_t i = 0; i < edges.lines.count; i++) {
        const SketchLine *line = &edges.lines.items[i];
        labels_line(labels, vec3_add(edges.origin, vec3_widen(line->from.raw)),
                    vec3_add(edges.origin, vec3_widen(line->to.raw)),
                    (Pen){line->from_color, line->width});
    }
    sketch_destroy(&edges);
    if (is_aside) {
        return;
    }
    labels_mark_point(labels, camera->pose.eye, labels->theme->text, "eye");
    label_depth(labels, camera, camera->znear, labels->theme->accent, "near", camera->znear);
    label_depth(labels, camera, camera->finite_far, labels->theme->accent, "far", camera->zfar);
}

void diagram_draw(Sketch *sketch, Labels *labels, const Pane *pane, const DiagramStyle *style) {
    const Camera *camera = &pane->camera;
    const bool tints_near = style->detailed && !shows_picture_at(pane, camera->znear);
    diagram_draw_volume(sketch, camera,
                        &(VolumeStyle){{style->color, 1.6 * labels->scale},
                                       style->color,
                                       {tints_near ? 0.2 : 0, style->detailed ? 0.07 : 0}});
    if (style->detailed) {
        draw_details(sketch, labels, pane, style);
    } else {
        labels_mark_point(labels, pane->camera.pose.eye, style->color, NULL);
    }
}

size_t diagram_extremes(const Pane *pane, Vec3 points[DIAGRAM_MAX_EXTREMES]) {
    const Camera *camera = &pane->camera;
    // A lens much wider than the scene would shrink it to a speck.
    const Subject *subject = &pane->context.subject;
    const double depth = drawn_depth(camera, subject);
    const Vec3 middle = camera_volume_point(camera, 0, 0, depth);
    const int grid = mapping_is_curved(camera->mapping) ? 5 : 2;
    size_t count = 0;
    for (int i = 0; i < grid * grid; i++) {
        const int row = i / grid;
        const Vec3 point = camera_volume_point(camera, 2.0 * (i % grid) / (grid - 1) - 1,
                                               2.0 * row / (grid - 1) - 1, depth);
        const double allowed = 2 * fmax(fabs(depth), subject->reach);
        points[count++] = vec3_mix(middle, point, fmin(allowed / vec3_distance(middle, point), 1));
    }
    section(camera, camera->pinhole ? pinhole_depth(camera) : camera->znear, &points[count]);
    count += 4;
    points[count++] = diagram_eye(pane);
    for (int i = 0; view_has(&pane->view, OPTION_CONE) && i < 8; i++) {
        points[count++] = cone_rim(pane, 45 * i);
    }
    if (view_dimensions(&pane->view, DIMENSIONS_OF_VOLUME) && !mapping_is_curved(camera->mapping)) {
        points[count++] = dimensions_lowest(pane, depth);
    }
    return count;
}

Vec3 diagram_eye(const Pane *pane) {
    const Pose pose = pane->camera.pose;
    const double retreat =
        pane->camera.mapping == MAPPING_PERSPECTIVE ? pane->view.camera.dolly_zoom : 0;
    return vec3_along(pose.eye, pose.axes.w, -retreat * pose.distance);
}
