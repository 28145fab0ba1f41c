// Judges an edge by all the surfaces that meet along it, so that solids which touch or overlap
// read as one: flush seams vanish, and edges inside a solid are known to be buried.
#pragma once

#include "core/svg/box_tree.h"
#include "core/svg/facets.h"
#include "core/svg/spans.h"

// A surface that leaves part of the edge.
typedef struct {
    Span span;
    Vec3 direction;
    double angle; // round the edge
    int entering; // 1 if a growing angle passes into the solid here, and -1 if out of it
    Color color;
} Wing;

typedef struct {
    const Facets *facets;
    BoxTree *tree; // of the facets
    Vec4 eye;
    bool finds_buried;

    // Kept from edge to edge only for their memory.
    ARRAY(Wing) wings, fan;
    ARRAY(double) stops;
} Junctions;

// Appends the parts of `edge` that are worth a line.
void junctions_judge(Junctions *junctions, Edge edge, Edges *kept);
void junctions_destroy(Junctions *junctions);
