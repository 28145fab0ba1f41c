#include "core/svg/strokes.h"

#include "core/svg/box_tree.h"
#include "core/svg/spans.h"

// Pixels within which two points are one, and a point is on a line.
static const double TOUCH = 0.02;
static const double STRAIGHT = 0.005;

static Vec3 flat(Point point) {
    return (Vec3){point.x, point.y, 0};
}

static Vec3 step_of(Stroke stroke) {
    return vec3_sub(flat(stroke.to), flat(stroke.from));
}

static double distance(Point a, Point b) {
    return vec3_distance(flat(a), flat(b));
}

static Point point_along(Stroke stroke, double t) {
    const Vec3 point = vec3_mix(flat(stroke.from), flat(stroke.to), t);
    return (Point){point.x, point.y};
}

static bool is_on_line(Stroke line, Point point, double tolerance) {
    const Vec3 step = step_of(line);
    const double area = vec3_cross(step, vec3_sub(flat(point), flat(line.from))).z;
    return area * area <= tolerance * tolerance * vec3_dot(step, step);
}

// The part of `stroke` that `over` runs along.
static bool find_cover(Stroke stroke, Stroke over, Span *span) {
    const Vec3 step = step_of(stroke);
    const double square = vec3_dot(step, step);
    const double a = vec3_dot(vec3_sub(flat(over.from), flat(stroke.from)), step) / square;
    const double b = vec3_dot(vec3_sub(flat(over.to), flat(stroke.from)), step) / square;
    *span = (Span){fmax(fmin(a, b), 0), fmin(fmax(a, b), 1)};
    const double sine = vec3_cross(vec3_unit(step), vec3_unit(step_of(over))).z;
    return span->from < span->to && fabs(sine) < 0.05 &&
           is_on_line(over, point_along(stroke, span->from), TOUCH) &&
           is_on_line(over, point_along(stroke, span->to), TOUCH);
}

void strokes_thin(Strokes *layers, size_t count) {
    Strokes all = {0};
    Boxes boxes = {0};
    for (size_t layer = 0; layer < count; layer++) {
        for (size_t i = 0; i < layers[layer].count; i++) {
            const Stroke stroke = layers[layer].items[i];
            ARRAY_PUSH(all, stroke);
            ARRAY_PUSH(boxes,
                       box_round((const Vec3[]){flat(stroke.from), flat(stroke.to)}, 2, TOUCH));
        }
    }
    BoxTree tree = box_tree_make(&boxes);
    Spans covered = {0};
    for (size_t layer = 0, i = 0; layer < count; layer++) {
        const size_t end = i + layers[layer].count;
        for (layers[layer].count = 0; i < end && i < all.count; i++) {
            const Stroke stroke = all.items[i];
            box_tree_along(&tree, flat(stroke.from), flat(stroke.to));
            covered.count = 0;
            for (size_t k = 0; k < tree.found.count; k++) {
                Span span;
                if (tree.found.items[k] < i &&
                    find_cover(stroke, all.items[tree.found.items[k]], &span)) {
                    ARRAY_PUSH(covered, span);
                }
            }
            spans_unite(&covered);
            for (size_t k = 0; k <= 2 * covered.count; k += 2) {
                const Span gap = spans_part(&covered, k);
                const Stroke part = {point_along(stroke, gap.from), point_along(stroke, gap.to)};
                if (distance(part.from, part.to) > TOUCH / 2) {
                    ARRAY_PUSH(layers[layer], part);
                }
            }
        }
    }
    free(covered.items);
    free(all.items);
    box_tree_destroy(&tree);
}

// Ends are numbered two to a stroke, so that `end ^ 1` is the other one.
static Point end_point(const Strokes *strokes, size_t end) {
    return end % 2 ? strokes->items[end / 2].to : strokes->items[end / 2].from;
}

static Vec3 leaving(const Strokes *strokes, size_t end) {
    return vec3_unit(step_of((Stroke){end_point(strokes, end), end_point(strokes, end ^ 1)}));
}

// Pairs free ends that touch, where the cosine of the turn is above `least`.
static void pair_ends(const Strokes *strokes, BoxTree *tree, double least, size_t *partners) {
    for (size_t end = 0; end < 2 * strokes->count; end++) {
        if (partners[end] != end) {
            continue;
        }
        const Vec3 at = flat(end_point(strokes, end));
        box_tree_within(tree, box_round(&at, 1, TOUCH));
        size_t best = end;
        double straightest = least;
        for (size_t i = 0; i < tree->found.count; i++) {
            const size_t other = tree->found.items[i];
            const double cosine = -vec3_dot(leaving(strokes, end), leaving(strokes, other));
            if (other / 2 != end / 2 && partners[other] == other && cosine > straightest) {
                straightest = cosine;
                best = other;
            }
        }
        partners[end] = best;
        partners[best] = end;
    }
}

// The end at which to start the line through a stroke; on a loop, one at a corner.
static size_t find_start(const Strokes *strokes, const size_t *partners, size_t stroke) {
    size_t end = 2 * stroke;
    size_t corner = end;
    double sharpest = -INFINITY;
    do {
        if (partners[end] == end) {
            return end;
        }
        const double turn = vec3_dot(leaving(strokes, end), leaving(strokes, partners[end]));
        corner = turn > sharpest ? end : corner;
        sharpest = fmax(turn, sharpest);
        end = partners[end] ^ 1;
    } while (end != 2 * stroke);
    return corner;
}

// Returns the line's length.
static double follow(PathPoints *path, const Strokes *strokes, const size_t *partners, size_t end,
                     bool *used) {
    ARRAY_PUSH(*path, (PathPoint){end_point(strokes, end), true});
    double length = 0;
    Stroke run = {0}; // the first stroke of the straight run, so that a gentle curve cannot drift
    for (; !used[end / 2]; end = partners[end ^ 1]) {
        used[end / 2] = true;
        const Stroke stroke = {end_point(strokes, end), end_point(strokes, end ^ 1)};
        PathPoint *last = &path->items[path->count - 1];
        if (!last->starts && vec3_dot(step_of(run), step_of(stroke)) > 0 &&
            is_on_line((Stroke){run.from, stroke.to}, run.to, STRAIGHT) &&
            is_on_line((Stroke){run.from, stroke.to}, last->at, STRAIGHT)) {
            last->at = stroke.to;
        } else {
            run = stroke;
            ARRAY_PUSH(*path, (PathPoint){stroke.to, false});
        }
        length += distance(stroke.from, stroke.to);
    }
    return length;
}

PathPoints strokes_join(const Strokes *strokes, double sharpest, double shortest) {
    size_t *partners = memory_zeroed(2 * strokes->count, sizeof *partners);
    Boxes boxes = {0};
    for (size_t end = 0; end < 2 * strokes->count; end++) {
        const Vec3 at = flat(end_point(strokes, end));
        partners[end] = end;
        ARRAY_PUSH(boxes, box_round(&at, 1, 0));
    }
    BoxTree tree = box_tree_make(&boxes);
    // Straight lines first, so that one which ends on another does not break it.
    pair_ends(strokes, &tree, cos(to_radians(0.5)), partners);
    pair_ends(strokes, &tree, cos(to_radians(sharpest)), partners);
    box_tree_destroy(&tree);

    PathPoints path = {0};
    bool *used = memory_zeroed(strokes->count, sizeof *used);
    for (size_t i = 0; i < strokes->count; i++) {
        const size_t mark = path.count;
        if (!used[i] &&
            follow(&path, strokes, partners, find_start(strokes, partners, i), used) < shortest) {
            path.count = mark;
        }
    }
    free(used);
    free(partners);
    return path;
}
