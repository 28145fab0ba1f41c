#include "app/picture/stage_diagram.h"

#include "app/picture/diagram.h"

Caption stage_caption(const Pane *pane, const Theme *theme) {
    const View *view = &pane->view;
    const StageInfo *info = stage_info(stage_ahead(view->inspect.stage));
    Caption caption = {0};
    if (view->inspect.move_world) {
        caption_add(&caption, theme->text, "The world moves");
        caption_add_sentence(
            &caption, theme->faint,
            "The camera stays at the origin, and everything else moves by its inverse.");
    } else {
        caption_add(&caption, theme->text, "%s", info->title);
        const bool box = stage_ahead(view->inspect.stage) == STAGE_UNHINGED &&
                         pane->camera.mapping == MAPPING_PARALLEL;
        caption_add_sentence(&caption, theme->faint,
                             box ? "A parallel volume is a box already." : info->sentence);
    }
    return caption;
}

// The stage's own axes, which the morph does not move, so they go through the display alone.
static void draw_stage_axes(Sketch *sketch, Labels *labels, const Pane *pane, const Morph *morph) {
    const Camera *camera = &pane->camera;
    const Morph still = {.stage = mat4d_identity(), .display = morph->display};
    const Vec3 zero = mat4d_project(&morph->display, (Vec3){0, 0, 0});
    const double scale = vec3_distance(zero, mat4d_project(&morph->display, (Vec3){1, 0, 0}));
    const double length = (0.17 * (camera->finite_far - fmin(camera->znear, 0)) * morph->placement +
                           0.6 * pane->context.subject.radius * (1 - morph->placement)) /
                          scale;
    sketch->warp = labels->warp = &still;
    for (int axis = 0; axis < (pane->view.inspect.stage == STAGE_IMAGE ? 2 : 3); axis++) {
        const Vec3 tip = vec3_scale(vec3_axis(axis), length);
        const Pen pen = {labels->theme->axes[axis], 1.5 * labels->scale};
        sketch_line(sketch, (Vec3){0, 0, 0}, tip, pen);
        sketch_ray(sketch, (Vec3){0, 0, 0}, vec3_scale(tip, -0.6),
                   (Pen){color_faded(pen.color, 0.5), labels->scale});
        labels_add_at_point(labels, tip, pen.color, (const char[]){(char)('x' + axis), '\0'});
    }
    sketch->warp = labels->warp = morph;
}

// Straight in the world, and cut into short pieces so that a map which bends them shows it.
static void draw_test_lines(Sketch *sketch, const Labels *labels, const Camera *camera) {
    enum { PIECES = 40 };
    const Pen pen = {labels->theme->series[2], 1.8 * labels->scale};
    for (int side = -1; side <= 1; side += 2) {
        const Vec3 from = camera_volume_point(camera, side, -1, camera->znear);
        const Vec3 to = camera_volume_point(camera, -side, -1, camera->finite_far);
        for (int i = 0; i < PIECES; i++) {
            sketch_line(sketch, vec3_mix(from, to, pow((double)i / PIECES, 2)),
                        vec3_mix(from, to, pow((i + 1.0) / PIECES, 2)), pen);
        }
    }
}

void stage_diagram_draw(Sketch *sketch, Labels *labels, const Pane *pane, const Morph *morph) {
    static const struct {
        const char *name;
        Point at;
    } LANDMARKS[] = {{"A", {0, 0}}, {"B", {1, 0}}, {"C", {0, 1}}};
    const Camera *camera = &pane->camera;
    const Theme *theme = labels->theme;
    const bool is_image = pane->view.inspect.stage == STAGE_IMAGE;
    if (pane->view.inspect.stage > STAGE_OBJECT) {
        diagram_draw_volume(
            sketch, pane, (Pen){color_faded(theme->accent, morph->placement), 1.6 * labels->scale},
            false);
    }
    if (morph->placement == 1 && !is_image) {
        labels_mark_point(labels, camera->pose.eye, theme->text, "eye");
        for (size_t i = 0; !mapping_is_curved(camera->mapping) && i < COUNT_OF(LANDMARKS); i++) {
            const Point at = LANDMARKS[i].at;
            labels_mark_point(labels, camera_volume_point(camera, at.x, at.y, camera->finite_far),
                              theme->accent, LANDMARKS[i].name);
        }
    }
    if (camera->mistake == MISTAKE_KEEP_Z) {
        draw_test_lines(sketch, labels, camera);
    }
    draw_stage_axes(sketch, labels, pane, morph);
}
