#include "core/svg/drawing.h"

#include "core/svg/edges.h"

void drawing_trace(Drawing *drawing, const Projector *projector, Edge edge, Strokes *shown,
                   Strokes *hidden) {
    Span inside = {0, 1};
    if (!planes_keep(projector->bounds, projector->bound_count, edge.from, edge.to, &inside)) {
        return;
    }
    edge = edge_part(edge, inside);
    const Vec4 from = projector_apply(projector, edge.from);
    const Vec4 to = projector_apply(projector, edge.to);
    Spans behind = {0};
    occlusion_test(&drawing->occlusion, from, to, edge.slack, &behind);
    for (size_t i = 0; i <= 2 * behind.count; i++) {
        const Span span = spans_part(&behind, i);
        const Stroke stroke = {pixel_of(vec4_mix(from, to, span.from)),
                               pixel_of(vec4_mix(from, to, span.to))};
        const double length = hypot(stroke.to.x - stroke.from.x, stroke.to.y - stroke.from.y);
        Strokes *strokes = i % 2 ? hidden : shown;
        if (strokes && length > 0.005 && isfinite(length)) {
            ARRAY_PUSH(*strokes, stroke);
        }
    }
    free(behind.items);
}

static void trace_edges(Drawing *drawing, const Tile *tile, const Projector *projector,
                        const Edges *edges, HiddenEdges hidden) {
    // Objects that are not yet in their places are neither in nor out of a camera's volume.
    const size_t watched = tile_is_placed(tile) ? tile->watched_count : 0;
    Frustum *volumes = memory_zeroed(watched, sizeof *volumes);
    for (size_t i = 0; i < watched; i++) {
        volumes[i] = frustum_of(&tile->watched[i]);
    }
    Spans seen = {0};
    for (size_t i = 0; i < edges->count && !box_tree_is_spent(&drawing->occlusion.tree); i++) {
        const Edge edge = edges->items[i];
        seen.count = 0;
        for (size_t k = 0; k == 0 || k < watched; k++) {
            Span span = {0, 1};
            if (!watched || planes_keep(volumes[k].planes, SIDE_COUNT, edge.from, edge.to, &span)) {
                ARRAY_PUSH(seen, span);
            }
        }
        spans_unite(&seen);
        for (size_t k = 0; k <= 2 * seen.count; k++) {
            const Span span = spans_part(&seen, k);
            Strokes *behind = &drawing->layers[k % 2 ? LAYER_HIDDEN : LAYER_HIDDEN_UNSEEN];
            if (span.from < span.to) {
                drawing_trace(drawing, projector, edge_part(edge, span),
                              &drawing->layers[k % 2 ? LAYER_VISIBLE : LAYER_UNSEEN],
                              hidden == HIDDEN_DASHED && !edge.buried ? behind : NULL);
            }
        }
    }
    free(seen.items);
    free(volumes);
}

bool drawing_make(Drawing *drawing, const Tile *tile, HiddenEdges hidden, Error *error) {
    const Projector projector = projector_for_scene(tile);
    Gathered gathered = {0};
    if (!gather_tile(&gathered, tile, &projector, error)) {
        return false;
    }
    Edges edges = {0};
    bool finished = edges_find(&edges, &gathered, &projector, hidden == HIDDEN_DASHED);
    if (finished) {
        drawing->occlusion = occlusion_make(&gathered.facets, &projector);
        trace_edges(drawing, tile, &projector, &edges, hidden);
        finished = !box_tree_is_spent(&drawing->occlusion.tree);
    }
    gathered_destroy(&gathered);
    free(edges.items);
    if (!finished) {
        return REFUSE(error, "too many triangles overlap for their hidden edges to be worked out. "
                             "Use a PNG, or show less.");
    }
    strokes_thin(drawing->layers, LAYER_COUNT);
    return true;
}

void drawing_destroy(Drawing *drawing) {
    for (int i = 0; i < LAYER_COUNT; i++) {
        free(drawing->layers[i].items);
    }
    occlusion_destroy(&drawing->occlusion);
    *drawing = (Drawing){0};
}
