#include "core/render/sketch.h"

#include "core/camera/pose.h"

void sketch_clear(Sketch *sketch, Vec3 origin) {
    sketch->origin = origin;
    sketch->warp = NULL;
    sketch->lines.count = 0;
    sketch->sheets.count = 0;
    sketch->has_picture = false;
}

void sketch_destroy(Sketch *sketch) {
    free(sketch->lines.items);
    free(sketch->sheets.items);
    *sketch = (Sketch){0};
}

static bool has_place(const Sketch *sketch, Vec3 position) {
    return !sketch->warp || morph_point(sketch->warp, position, &position);
}

static vec3s placed(const Sketch *sketch, Vec3 position) {
    if (sketch->warp) {
        morph_point(sketch->warp, position, &position);
    }
    return vec3_narrow(vec3_sub(position, sketch->origin));
}

static void add_line(Sketch *sketch, Vec3 from, Vec3 to, Pen pen, Color end) {
    if (has_place(sketch, from) && has_place(sketch, to)) {
        ARRAY_PUSH(sketch->lines, (SketchLine){placed(sketch, from), placed(sketch, to), pen.color,
                                               end, (float)pen.width});
    }
}

void sketch_line(Sketch *sketch, Vec3 from, Vec3 to, Pen pen) {
    add_line(sketch, from, to, pen, pen.color);
}

void sketch_ray(Sketch *sketch, Vec3 from, Vec3 to, Pen pen) {
    add_line(sketch, from, to, pen, color_faded(pen.color, 0));
}

void sketch_dashes(Sketch *sketch, Vec3 from, Vec3 to, int dashes, Pen pen) {
    const double step = 1.0 / (2 * dashes - 1);
    for (int i = 0; i < dashes; i++) {
        sketch_line(sketch, vec3_mix(from, to, 2 * i * step),
                    vec3_mix(from, to, (2 * i + 1) * step), pen);
    }
}

void sketch_loop(Sketch *sketch, const Vec3 *corners, size_t count, Pen pen) {
    for (size_t i = 0; i < count; i++) {
        sketch_line(sketch, corners[i], corners[(i + 1) % count], pen);
    }
}

void sketch_arrow(Sketch *sketch, Vec3 from, Vec3 to, double head, Pen pen) {
    enum { SIDES = 8 };
    const double length = vec3_distance(from, to);
    const Axes axes = axes_looking(vec3_sub(to, from), (Vec3){0, 1, 0});
    const Vec3 neck = vec3_mix(from, to, 1 - head);
    sketch_line(sketch, from, neck, pen);
    Vec3 ring[SIDES];
    for (int i = 0; i < SIDES; i++) {
        ring[i] =
            vec3_along(neck, vec3_rotate(axes.u, axes.w, 360.0 * i / SIDES), 0.28 * head * length);
    }
    for (int i = 0; i < SIDES; i++) {
        sketch_sheet(sketch, (const Vec3[]){ring[i], ring[(i + 1) % SIDES], to}, 3, pen.color);
        sketch_line(sketch, ring[i], to, (Pen){pen.color, pen.width / 2});
    }
}

void sketch_sheet(Sketch *sketch, const Vec3 *corners, size_t count, Color color) {
    for (size_t i = 0; i < count; i++) {
        if (!has_place(sketch, corners[i])) {
            return;
        }
    }
    for (size_t i = 2; i < count; i++) {
        const size_t fan[] = {0, i - 1, i};
        for (size_t j = 0; j < COUNT_OF(fan); j++) {
            ARRAY_PUSH(sketch->sheets,
                       (SheetVertex){.position = placed(sketch, corners[fan[j]]), .color = color});
        }
    }
}

void sketch_picture(Sketch *sketch, const Vec3 corners[4], const float uvs[8], size_t tile) {
    static const size_t FAN[] = {0, 1, 2, 0, 2, 3};
    for (size_t i = 0; i < COUNT_OF(FAN); i++) {
        const size_t corner = FAN[i];
        sketch->picture[i] = (SheetVertex){
            placed(sketch, corners[corner]), {uvs[2 * corner], uvs[2 * corner + 1]}, HEX(0xffffff)};
    }
    sketch->has_picture = true;
    sketch->picture_tile = tile;
}
