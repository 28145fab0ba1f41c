#include "core/svg/sketch_markup.h"

#include "core/svg/markup.h"

static Vec3 in_world(const Sketch *sketch, vec3s position) {
    return vec3_add(sketch->origin, vec3_widen(position.raw));
}

// All wind one way, so that the triangles of one path fill as a whole, without seams.
static void write_triangle(Text *text, const Projector *projector, const Sketch *sketch,
                           const SheetVertex *vertices) {
    Vec3 corners[MOST_CORNERS];
    for (int i = 0; i < 3; i++) {
        corners[i] = in_world(sketch, vertices[i].position);
    }
    const size_t count = projector_triangle(projector, corners);
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        area += vec3_cross(corners[i], corners[(i + 1) % count]).z;
    }
    for (size_t i = 0; isfinite(area) && i < count; i++) {
        const Vec3 corner = corners[area > 0 ? i : count - 1 - i];
        markup_step(text, i ? 'L' : 'M', (Point){corner.x, corner.y});
    }
}

void markup_sheets(Text *text, const Tile *tile) {
    const Sketch *sketch = tile->sketch;
    const Projector projector = projector_for_sketch(tile);
    const SheetVertex *vertices = sketch->sheets.items;
    Text data = {0};
    for (size_t i = 0; i < sketch->sheets.count;) {
        const Color color = vertices[i].color;
        data.count = 0;
        for (; i < sketch->sheets.count && colors_match(vertices[i].color, color); i += 3) {
            write_triangle(&data, &projector, sketch, &vertices[i]);
        }
        if (data.count > 0) {
            text_add(text, "<path class=\"sheet\"");
            markup_paint(text, "fill", color);
            text_add(text, " d=\"%s\"/>\n", text_string(&data));
        }
    }
    free(data.items);
}

// Sketches are floats too, and what is drawn on a surface must show.
static Edge sketch_edge(const Sketch *sketch, Vec3 from, Vec3 to) {
    const double reach = reach_from(sketch->origin, (const Vec3[]){from, to}, 2);
    return (Edge){from, to, 1e-5 * reach, false, false};
}

typedef struct {
    Pen pen;
    Strokes parts[2]; // shown, hidden
} Batch;

static void flush(Text *text, Batch *batch, const SvgStyle *style) {
    const Pen faint = {color_faded(batch->pen.color, 0.6), 0.7 * batch->pen.width};
    strokes_thin(batch->parts, 2);
    markup_strokes(text, "sketch-hidden", &batch->parts[1], faint, 5 * style->scale);
    markup_strokes(text, "sketch", &batch->parts[0], batch->pen, 0);
    batch->parts[0].count = batch->parts[1].count = 0;
}

void markup_sketch_lines(Text *text, const Tile *tile, Drawing *drawing, const SvgStyle *style) {
    enum { FADE_STEPS = 16 };
    const Sketch *sketch = tile->sketch;
    const Projector projector = projector_for_sketch(tile);
    Batch batch = {0};
    for (size_t i = 0; i < sketch->lines.count; i++) {
        const SketchLine *line = &sketch->lines.items[i];
        const Vec3 from = in_world(sketch, line->from);
        const Vec3 to = in_world(sketch, line->to);
        const int steps = colors_match(line->from_color, line->to_color) ? 1 : FADE_STEPS;
        for (int k = 0; k < steps; k++) {
            const Pen pen = {color_mix(line->from_color, line->to_color, (k + 0.5) / steps),
                             line->width};
            if (!colors_match(pen.color, batch.pen.color) || pen.width != batch.pen.width) {
                flush(text, &batch, style);
                batch.pen = pen;
            }
            const Edge edge = sketch_edge(sketch, vec3_mix(from, to, (double)k / steps),
                                          vec3_mix(from, to, (k + 1.0) / steps));
            drawing_trace(drawing, &projector, edge, &batch.parts[0],
                          style->hidden == HIDDEN_DASHED ? &batch.parts[1] : NULL);
        }
    }
    flush(text, &batch, style);
    free(batch.parts[0].items);
    free(batch.parts[1].items);
}

// Where a pixel of the source lies on the picture's plane, by the weights of its first triangle.
static Vec3 on_picture(const Sketch *sketch, Rect source, Point pixel) {
    const Vec3 at = {(pixel.x - source.x) / source.width, (pixel.y - source.y) / source.height, 0};
    Vec3 sum = {0, 0, 0};
    double total = 0;
    for (int i = 0; i < 3; i++) {
        const float *a = sketch->picture[(i + 1) % 3].uv;
        const float *b = sketch->picture[(i + 2) % 3].uv;
        const double weight =
            vec3_cross(vec3_sub((Vec3){a[0], a[1], 0}, at), vec3_sub((Vec3){b[0], b[1], 0}, at)).z;
        sum = vec3_along(sum, in_world(sketch, sketch->picture[i].position), weight);
        total += weight;
    }
    return vec3_scale(sum, 1 / total);
}

void markup_picture(Text *text, const Tile *tile, Drawing *drawing, const Tile *source,
                    const Drawing *picture, Pen pen) {
    const Sketch *sketch = tile->sketch;
    const Projector projector = projector_for_sketch(tile);
    const Strokes *lines = &picture->layers[LAYER_VISIBLE];
    Strokes shown = {0};
    for (size_t i = 0; i < lines->count; i++) {
        const Edge edge =
            sketch_edge(sketch, on_picture(sketch, source->rect, lines->items[i].from),
                        on_picture(sketch, source->rect, lines->items[i].to));
        drawing_trace(drawing, &projector, edge, &shown, NULL);
    }
    markup_strokes(text, "picture", &shown, pen, 0);
    free(shown.items);
}
