#include "core/svg/edges.h"

#include "core/svg/junction.h"

// Facets that only share an edge or a corner, or lie in one plane, do not cross.
static bool find_crossing(const Facet *a, const Facet *b, Edge *edge) {
    const double slack = fmax(a->slack, b->slack);
    double heights_a[3];
    double heights_b[3];
    const bool a_straddles = facet_heights(a, facet_plane(b), slack, heights_a);
    const bool b_straddles = facet_heights(b, facet_plane(a), slack, heights_b);
    Vec3 in_a[2];
    Vec3 in_b[2];
    if (!(a_straddles || b_straddles) || !facet_section(a, heights_a, in_a) ||
        !facet_section(b, heights_b, in_b)) {
        return false;
    }
    const Vec3 along = vec3_unit(vec3_sub(in_a[1], in_a[0]));
    const double one = vec3_dot(vec3_sub(in_b[0], in_a[0]), along);
    const double other = vec3_dot(vec3_sub(in_b[1], in_a[0]), along);
    const double from = fmax(fmin(one, other), 0);
    const double to = fmin(fmax(one, other), vec3_distance(in_a[0], in_a[1]));
    *edge = (Edge){vec3_along(in_a[0], along, from), vec3_along(in_a[0], along, to), slack, false,
                   false};
    return to - from > 4 * slack;
}

static void add_crossings(Edges *edges, Junctions *junctions) {
    const Facets *facets = junctions->facets;
    BoxTree *tree = junctions->tree;
    Edges crossings = {0};
    for (size_t i = 0; i < facets->count && !box_tree_is_spent(tree); i++) {
        crossings.count = 0;
        box_tree_within(tree, box_round(facets->items[i].corners, 3, 0));
        for (size_t k = 0; k < tree->found.count; k++) {
            const size_t other = tree->found.items[k];
            Edge edge;
            if (other > i && find_crossing(&facets->items[i], &facets->items[other], &edge)) {
                ARRAY_PUSH(crossings, edge);
            }
        }
        for (size_t k = 0; k < crossings.count && !box_tree_is_spent(tree); k++) {
            junctions_judge(junctions, crossings.items[k], edges);
        }
    }
    free(crossings.items);
}

// The rim of the opening that a plane makes. It is set just inside, so that clipping keeps it.
static void add_cut(Edges *edges, const Facets *facets, Vec4 plane) {
    const double scale = vec3_length((Vec3){plane.x, plane.y, plane.z});
    for (size_t i = 0; scale > 0 && i < facets->count; i++) {
        const Facet *facet = &facets->items[i];
        const Vec4 inset = {plane.x, plane.y, plane.z, plane.w - 0.01 * scale * facet->slack};
        double heights[3];
        Vec3 ends[2];
        if (facet_heights(facet, inset, 0, heights) && facet_section(facet, heights, ends)) {
            ARRAY_PUSH(*edges, (Edge){ends[0], ends[1], facet->slack, false, false});
        }
    }
}

bool edges_find(Edges *edges, const Gathered *gathered, const Projector *projector,
                bool finds_buried) {
    const Facets *facets = &gathered->facets;
    Boxes boxes = {0};
    for (size_t i = 0; i < facets->count; i++) {
        ARRAY_PUSH(boxes, box_round(facets->items[i].corners, 3, 2 * facets->items[i].slack));
    }
    BoxTree tree = box_tree_make(&boxes);
    Junctions junctions = {.facets = facets,
                           .tree = &tree,
                           .eye = projector->eye,
                           .finds_buried = finds_buried && facets->count > 0};
    for (size_t i = 0; i < gathered->edges.count && !box_tree_is_spent(&tree); i++) {
        junctions_judge(&junctions, gathered->edges.items[i], edges);
    }
    add_crossings(edges, &junctions);
    for (size_t i = projector->rim_count; i < projector->bound_count; i++) {
        add_cut(edges, facets, projector->bounds[i]);
    }
    for (size_t i = 0; i < gathered->wires.count; i++) {
        ARRAY_PUSH(*edges, gathered->wires.items[i]);
    }
    const bool finished = !box_tree_is_spent(&tree);
    junctions_destroy(&junctions);
    box_tree_destroy(&tree);
    return finished;
}
