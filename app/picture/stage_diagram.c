#include "app/picture/stage_diagram.h"

#include "app/picture/diagram.h"

#include <stdio.h>

// An infinite one is brought in by the unhinging.
static bool has_far_face(const Pane *pane) {
    const double position = pane->view.inspect.stage;
    return camera_has_landmarks(&pane->camera) ||
           (position >= STAGE_UNHINGED && position != STAGE_CLIP);
}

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
        const Stage stage = stage_ahead(view->inspect.stage);
        const bool parallel = pane->camera.mapping == MAPPING_PARALLEL;
        caption_add_sentence(&caption, theme->faint,
                             stage == STAGE_UNHINGED && parallel
                                 ? "A parallel volume is a box already."
                             : stage == STAGE_CANONICAL && isinf(pane->camera.zfar)
                                 ? "S slopes the sides at 45°. With no far plane it leaves z alone."
                                 : info->sentence);
    }
    if (view->inspect.stage > STAGE_OBJECT && view->inspect.stage != STAGE_IMAGE &&
        has_far_face(pane)) {
        caption_add_sentence(&caption, theme->accent,
                             "On the far face: A the centre, B right, C top.");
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

// The volume at a stage, while it is labelled.
typedef struct {
    Labels *labels;
    const Camera *camera;
    Stage stage;
    double depths[2]; // of the near face and the far one

    bool is_measured;
    Vec3 middle; // which labels keep away from
} Volume;

static void label_outward(const Volume *volume, Vec3 world, Color color, const char *text) {
    Point at;
    Point middle;
    if (labels_project(volume->labels, world, &at) &&
        labels_project(volume->labels, volume->middle, &middle) &&
        rect_contains(volume->labels->shown, at)) {
        labels_add_toward(volume->labels, at, (Point){at.x - middle.x, at.y - middle.y}, color,
                          text);
    }
}

// `name` may be empty.
static void label_point(const Volume *volume, Vec3 world, Color color, const char *name) {
    const Vec4 p = stage_coordinates(volume->camera, volume->stage, world);
    const double values[] = {p.x, p.y, p.z, p.w};
    const int count = volume->stage == STAGE_IMAGE ? 2 : volume->stage == STAGE_CLIP ? 4 : 3;
    Text text = {0};
    text_add(&text, "%s", name);
    for (int i = 0; volume->is_measured && i < count; i++) {
        // Few digits keep eight labels short.
        const double size = fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z)));
        const double unit =
            volume->stage == STAGE_SCREEN || volume->stage == STAGE_IMAGE
                ? 0.1
                : fmin(pow(10, floor(log10(fmax(size, 1e-9))) - (size < 1 ? 1 : 2)), 1);
        text_add(&text, "%s%s%s",
                 i       ? ", "
                 : *name ? " ("
                         : "(",
                 numeral(round(values[i] / unit) * unit, 0).text, i + 1 == count ? ")" : "");
    }
    labels_mark_point(volume->labels, world, color, NULL);
    label_outward(volume, world, color, text_string(&text));
    free(text.items);
}

static void name_face(const Volume *volume, int face, Color color) {
    const Camera *camera = volume->camera;
    const Vec3 edge = camera_volume_point(camera, 0, -1, volume->depths[face]);
    const char *name = face == 0 ? "near face" : isinf(camera->zfar) ? "far face at ∞" : "far face";
    const bool is_level =
        volume->is_measured && volume->stage >= STAGE_CAMERA && !mapping_is_curved(camera->mapping);
    char text[64];
    snprintf(text, sizeof text, is_level ? "%s, z = %s" : "%s", name,
             numeral(stage_coordinates(camera, volume->stage, edge).z, 1).text);
    label_outward(volume, edge, color, text);
}

static void label_volume(Labels *labels, const Pane *pane) {
    const Camera *camera = &pane->camera;
    const Theme *theme = labels->theme;
    const double position = pane->view.inspect.move_world ? STAGE_CAMERA : pane->view.inspect.stage;
    const bool is_flat = !mapping_is_curved(camera->mapping);
    Volume volume = {labels,
                     camera,
                     (Stage)lround(position),
                     {camera->znear, stage_far_depth(camera, position)},
                     .is_measured =
                         pane->view.inspect.dimensions && fabs(position - round(position)) < 0.02};

    const int faces =
        volume.stage == STAGE_IMAGE || (isinf(camera->zfar) && !has_far_face(pane)) ? 1 : 2;
    const Color colors[] = {theme->series[1], theme->accent};
    // First every corner claims its place, so that no label hides one.
    for (int i = 0; volume.is_measured && is_flat && i < 8 * faces; i++) {
        const int face = i / 4 % faces;
        const Vec3 corner =
            camera_volume_point(camera, i & 1 ? 1 : -1, i & 2 ? 1 : -1, volume.depths[face]);
        Point at;
        volume.middle = camera_volume_point(camera, 0, 0, volume.depths[face]);
        if (i >= 4 * faces) {
            label_point(&volume, corner, colors[face], "");
        } else if (labels_project(labels, corner, &at)) {
            labels_keep_clear(labels, at, 3 * labels->scale);
        }
    }
    if (volume.stage == STAGE_IMAGE) {
        return;
    }
    for (int face = 0; face < faces; face++) {
        volume.middle = camera_volume_point(camera, 0, 0, volume.depths[face]);
        name_face(&volume, face, colors[face]);
    }
    labels_mark_point(labels, camera->pose.eye, theme->text, "eye");
    // Up to the canonical volume, S is chosen by where it sends these three.
    volume.is_measured = volume.is_measured && volume.stage <= STAGE_CANONICAL;
    for (int i = 0; has_far_face(pane) && i < LANDMARK_COUNT; i++) {
        label_point(&volume, camera_landmark(camera, i, volume.depths[1]), theme->accent,
                    (const char[]){(char)('A' + i), '\0'});
    }
}

void stage_diagram_draw(Sketch *sketch, Labels *labels, const Pane *pane, const Morph *morph) {
    const Theme *theme = labels->theme;
    const double position = pane->view.inspect.stage;
    Camera drawn = pane->camera;
    if (stage_far_depth(&drawn, position) > drawn.finite_far) {
        drawn.zfar = drawn.finite_far = stage_far_depth(&drawn, position);
    }
    const Pen pen = {color_faded(theme->accent, morph->placement), 1.6 * labels->scale};
    if (position > STAGE_OBJECT) {
        diagram_draw_volume(
            sketch, &drawn,
            &(VolumeStyle){pen, .near_color = color_faded(theme->series[1], morph->placement)});
    }
    if (drawn.mistake == MISTAKE_KEEP_Z) {
        draw_test_lines(sketch, labels, &pane->camera);
    }
    draw_stage_axes(sketch, labels, pane, morph);
    if (morph->placement == 1) {
        label_volume(labels, pane);
    }
}
