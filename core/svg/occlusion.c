#include "core/svg/occlusion.h"

// Pixels by which triangles are widened, so that nothing shows between two neighbours.
static const double OVERLAP = 1e-4;

static void add_occluder(Occlusion *occlusion, Boxes *boxes, const Vec3 corners[3], Vec4 plane,
                         double slack) {
    const Vec3 a = corners[0];
    const double area = vec3_cross(vec3_sub(corners[1], a), vec3_sub(corners[2], a)).z;
    Box box = box_round(corners, 3, 0);
    if (!(fabs(area) > 0.1 * OVERLAP * hypot(box.high.x - box.low.x, box.high.y - box.low.y))) {
        return;
    }
    const Vec3 b = corners[area > 0 ? 1 : 2];
    const Vec3 c = corners[area > 0 ? 2 : 1];
    ARRAY_PUSH(occlusion->occluders,
               (Occluder){{{a.x, a.y}, {b.x, b.y}, {c.x, c.y}}, plane, slack});
    // Depth is left out of the search, which is then one across the picture.
    box.low = (Vec3){box.low.x - OVERLAP, box.low.y - OVERLAP, -1};
    box.high = (Vec3){box.high.x + OVERLAP, box.high.y + OVERLAP, 1};
    ARRAY_PUSH(*boxes, box);
}

Occlusion occlusion_make(const Facets *facets, const Projector *projector) {
    Occlusion occlusion = {0};
    Boxes boxes = {0};
    for (size_t i = 0; i < facets->count; i++) {
        const Facet *facet = &facets->items[i];
        Vec3 corners[MOST_CORNERS] = {facet->corners[0], facet->corners[1], facet->corners[2]};
        const size_t count = projector_triangle(projector, corners);
        Vec4 plane = mat4d_pull_plane(&projector->inverse, facet_plane(facet));
        if (plane.z < 0) {
            plane = (Vec4){-plane.x, -plane.y, -plane.z, -plane.w};
        }
        for (size_t k = 2; k < count; k++) {
            add_occluder(&occlusion, &boxes, (const Vec3[]){corners[0], corners[k - 1], corners[k]},
                         plane, facet->slack);
        }
    }
    occlusion.tree = box_tree_make(&boxes);
    return occlusion;
}

void occlusion_destroy(Occlusion *occlusion) {
    free(occlusion->occluders.items);
    box_tree_destroy(&occlusion->tree);
    *occlusion = (Occlusion){0};
}

static bool find_hidden(const Occluder *occluder, Vec4 from, Vec4 to, double slack, Span *span) {
    const double start = vec4_dot(occluder->plane, from);
    const double end = vec4_dot(occluder->plane, to);
    if (start <= slack && end <= slack) {
        return false;
    }
    *span = (Span){0, 1};
    for (int i = 0; i < 3; i++) {
        const Point a = occluder->corners[i];
        const Point b = occluder->corners[(i + 1) % 3];
        const Point inward = {a.y - b.y, b.x - a.x};
        const double margin = OVERLAP * (fabs(inward.x) + fabs(inward.y));
        const Vec4 side = {inward.x, inward.y, 0, margin - inward.x * a.x - inward.y * a.y};
        if (!span_keep(span, vec4_dot(side, from), vec4_dot(side, to))) {
            return false;
        }
    }
    // Judged where the triangle is: a small one's plane strays when it is carried far.
    const double deepest = start + (end - start) * (end > start ? span->to : span->from);
    return deepest > slack && span_keep(span, start, end);
}

void occlusion_test(Occlusion *occlusion, Vec4 from, Vec4 to, double slack, Spans *hidden) {
    const Point a = pixel_of(from);
    const Point b = pixel_of(to);
    box_tree_along(&occlusion->tree, (Vec3){a.x, a.y, 0}, (Vec3){b.x, b.y, 0});
    hidden->count = 0;
    for (size_t i = 0; i < occlusion->tree.found.count; i++) {
        const Occluder *occluder = &occlusion->occluders.items[occlusion->tree.found.items[i]];
        Span span;
        if (find_hidden(occluder, from, to, 2 * fmax(slack, occluder->slack), &span)) {
            if (span.from == 0 && span.to == 1) {
                hidden->count = 0;
                ARRAY_PUSH(*hidden, span);
                return;
            }
            ARRAY_PUSH(*hidden, span);
        }
    }
    spans_unite(hidden);
}
