// Triangles and edges in the world, and the small questions asked of them.
#pragma once

#include "core/math/mat4d.h"
#include "core/render/geometry.h"
#include "core/svg/spans.h"

typedef struct {
    Vec3 corners[3];
    Vec3 normal;  // unit, and outward if `closed`
    double slack; // how far the mesh's floats may have left it from where it was meant to be
    Color color;
    bool closed; // it is part of a solid's skin
} Facet;

typedef struct {
    Vec3 from, to;
    double slack;
    bool split;  // the mesh's normals differ across it, so even a gentle bend is meant to show
    bool buried; // inside a solid, so that it matters only where a cut lays it open
} Edge;

typedef ARRAY(Facet) Facets;
typedef ARRAY(Edge) Edges;

// How far the farthest of the points is from `origin`, which sets what floats lose of them.
double reach_from(Vec3 origin, const Vec3 *points, size_t count);

Edge edge_part(Edge edge, Span span);
Vec4 plane_facing(Vec3 normal, Vec3 through);
Vec4 facet_plane(const Facet *facet);

// A plane's value at each corner, with those within `slack` of it made 0. Returns whether corners
// lie on both sides.
bool facet_heights(const Facet *facet, Vec4 plane, double slack, double heights[3]);

// Where the heights pass through 0. False if that is not a segment.
bool facet_section(const Facet *facet, const double heights[3], Vec3 ends[2]);

// Whether two surfaces that leave an edge in these directions make a crease, or an outline as seen
// from `eye`. The directions are unit and square to the edge.
bool wings_show_edge(const Edge *edge, Vec3 one, Vec3 other, Vec4 eye);
