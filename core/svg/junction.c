#include "core/svg/junction.h"

// Radians within which two wings are one surface.
static const double SAME_ANGLE = 2e-3;

static int by_angle(const void *a, const void *b) {
    const Wing *x = a;
    const Wing *y = b;
    return (x->angle > y->angle) - (x->angle < y->angle);
}

// Seen along the edge, whether the facet surrounds it.
static bool surrounds(const Facet *facet, Vec3 from, Vec3 step) {
    bool left = false;
    bool right = false;
    for (int i = 0; i < 3; i++) {
        const double turn = vec3_dot(step, vec3_cross(vec3_sub(facet->corners[i], from),
                                                      vec3_sub(facet->corners[(i + 1) % 3], from)));
        left |= turn > 0;
        right |= turn < 0;
    }
    return left != right;
}

// How many steps from `from` the line passes through the facet, or NAN.
static double piercing(const Facet *facet, Vec3 from, Vec3 step) {
    const double rate = vec3_dot(facet->normal, step);
    return rate != 0 && surrounds(facet, from, step)
               ? vec3_dot(facet->normal, vec3_sub(facet->corners[0], from)) / rate
               : NAN;
}

static void add_stop(Junctions *junctions, double at) {
    if (at > 0 && at < 1) {
        ARRAY_PUSH(junctions->stops, at);
    }
}

// `axes.w` runs along the edge.
static void meet_facet(Junctions *junctions, const Edge *edge, Axes axes, const Facet *facet) {
    const Vec3 step = vec3_sub(edge->to, edge->from);
    const double slack = fmax(edge->slack, facet->slack);
    const Vec3 out = vec3_unit(vec3_cross(facet->normal, axes.w));
    const Vec3 up = vec3_cross(axes.w, out);
    double heights[3];
    facet_heights(facet, plane_facing(up, edge->from), slack, heights);
    if (heights[0] != 0 || heights[1] != 0 || heights[2] != 0 ||
        fabs(vec3_dot(facet->normal, axes.w)) > 0.1) {
        add_stop(junctions, piercing(facet, edge->from, step));
        return;
    }
    Vec3 ends[2];
    facet_heights(facet, plane_facing(out, edge->from), slack, heights);
    if (!facet_section(facet, heights, ends)) {
        return;
    }
    const double a = vec3_dot(vec3_sub(ends[0], edge->from), step) / vec3_dot(step, step);
    const double b = vec3_dot(vec3_sub(ends[1], edge->from), step) / vec3_dot(step, step);
    add_stop(junctions, a);
    add_stop(junctions, b);
    for (int side = -1; side <= 1; side += 2) {
        if (side * heights[0] > 0 || side * heights[1] > 0 || side * heights[2] > 0) {
            const Vec3 direction = vec3_scale(out, side);
            const double angle = atan2(vec3_dot(direction, axes.v), vec3_dot(direction, axes.u));
            ARRAY_PUSH(junctions->wings, (Wing){{fmin(a, b), fmax(a, b)},
                                                direction,
                                                angle < SAME_ANGLE - PI ? angle + 2 * PI : angle,
                                                -side,
                                                facet->color});
        }
    }
}

// The wings at one place, in order round the edge. Those that coincide become one, and faces
// pressed against each other cancel.
static void make_fan(Junctions *junctions, double at) {
    junctions->fan.count = 0;
    for (size_t i = 0; i < junctions->wings.count; i++) {
        const Wing *wing = &junctions->wings.items[i];
        if (at < wing->span.from || at > wing->span.to) {
            continue;
        }
        Wing *last = junctions->fan.count ? &junctions->fan.items[junctions->fan.count - 1] : NULL;
        if (last && wing->angle - last->angle < SAME_ANGLE) {
            last->entering += wing->entering;
        } else {
            ARRAY_PUSH(junctions->fan, *wing);
        }
    }
}

// Counts the solids that a ray leaves on its way out of the scene.
static bool is_in_solid(Junctions *junctions, Vec3 point) {
    const Box all = junctions->tree->nodes.items[0].box;
    // Upward is the short way out of most scenes; the lean keeps the ray off their edges.
    const Vec3 step = vec3_scale((Vec3){0.0137, 1, 0.0291}, vec3_distance(all.low, all.high));
    box_tree_along(junctions->tree, point, vec3_add(point, step));
    int depth = 0;
    for (size_t i = 0; i < junctions->tree->found.count; i++) {
        const Facet *facet = &junctions->facets->items[junctions->tree->found.items[i]];
        if (facet->closed && piercing(facet, point, step) > 0) {
            depth += vec3_dot(facet->normal, step) > 0 ? 1 : -1;
        }
    }
    return depth > 0;
}

// Whether the fan deserves a line. `open` is the angle of a direction that leads into the air.
static bool fan_shows_edge(const Junctions *junctions, const Edge *edge, double *open) {
    const Wing *fan = junctions->fan.items;
    const size_t count = junctions->fan.count;
    int depth = 0;
    int least = 0;
    size_t airy = 0; // sectors at the least depth
    size_t before = 0;
    for (size_t i = 0; i < count; i++) {
        depth += fan[i].entering;
        if (airy == 0 || depth < least) {
            least = depth;
            airy = 1;
            before = i;
        } else if (depth == least) {
            airy++;
        }
    }
    if (count == 0) {
        *open = 0;
        return true;
    }
    const Wing *one = &fan[before];
    const Wing *other = &fan[(before + 1) % count];
    *open = (one->angle + other->angle) / 2 + (before + 1 == count ? PI : 0);
    if (count > 1 && airy == count) {
        // Only faces that cancel: a joint inside a solid, or sheets with two sides.
        return count > 2 || wings_show_edge(edge, one->direction, other->direction, junctions->eye);
    }
    if (count == 1 || (count > 2 && (depth != 0 || airy > 1))) {
        return true;
    }
    return !colors_match(one->color, other->color) ||
           wings_show_edge(edge, one->direction, other->direction, junctions->eye);
}

static void find_wings(Junctions *junctions, const Edge *edge, Axes axes) {
    junctions->wings.count = junctions->stops.count = 0;
    box_tree_along(junctions->tree, edge->from, edge->to);
    for (size_t i = 0; i < junctions->tree->found.count; i++) {
        meet_facet(junctions, edge, axes,
                   &junctions->facets->items[junctions->tree->found.items[i]]);
    }
    ARRAY_PUSH(junctions->stops, 1);
    qsort(junctions->stops.items, junctions->stops.count, sizeof(double), compare_doubles);
    if (junctions->wings.count > 1) {
        qsort(junctions->wings.items, junctions->wings.count, sizeof(Wing), by_angle);
    }
}

void junctions_judge(Junctions *junctions, Edge edge, Edges *kept) {
    const double length = vec3_distance(edge.from, edge.to);
    if (!(length > edge.slack)) {
        return;
    }
    Axes axes = {.w = vec3_unit(vec3_sub(edge.to, edge.from))};
    axes.u = vec3_unit(vec3_cross(axes.w, fabs(axes.w.y) < 0.8 ? (Vec3){0.13, 0.97, 0.21}
                                                               : (Vec3){0.97, 0.13, 0.21}));
    axes.v = vec3_cross(axes.w, axes.u);
    find_wings(junctions, &edge, axes);

    const double blur = 4 * edge.slack / length;
    double start = 0;
    bool continues = false;
    for (size_t i = 0; i < junctions->stops.count; i++) {
        const double stop = junctions->stops.items[i];
        if (stop < 1 && (stop - start < blur || 1 - stop < blur)) {
            continue;
        }
        const double middle = (start + stop) / 2;
        double open = 0;
        make_fan(junctions, middle);
        const bool shown = fan_shows_edge(junctions, &edge, &open);
        if (shown) {
            const Vec3 aside = vec3_along(vec3_scale(axes.u, cos(open)), axes.v, sin(open));
            const Vec3 probe =
                vec3_along(vec3_mix(edge.from, edge.to, middle), aside, 8 * edge.slack);
            Edge part = edge_part(edge, (Span){start, stop});
            part.buried = junctions->finds_buried && is_in_solid(junctions, probe);
            if (continues && kept->items[kept->count - 1].buried == part.buried) {
                kept->items[kept->count - 1].to = part.to;
            } else {
                ARRAY_PUSH(*kept, part);
            }
        }
        continues = shown;
        start = stop;
    }
}

void junctions_destroy(Junctions *junctions) {
    free(junctions->wings.items);
    free(junctions->fan.items);
    free(junctions->stops.items);
    *junctions = (Junctions){0};
}
