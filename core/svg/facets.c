#include "core/svg/facets.h"

// Degrees of bend. A round thing of 10 sides stays round, as it does when shaded.
static const double CREASE = 38;
static const double SPLIT_CREASE = 10;

double reach_from(Vec3 origin, const Vec3 *points, size_t count) {
    double reach = 0;
    for (size_t i = 0; i < count; i++) {
        reach = fmax(reach, vec3_distance(points[i], origin));
    }
    return reach;
}

Edge edge_part(Edge edge, Span span) {
    return (Edge){vec3_mix(edge.from, edge.to, span.from), vec3_mix(edge.from, edge.to, span.to),
                  edge.slack, edge.split, edge.buried};
}

Vec4 plane_facing(Vec3 normal, Vec3 through) {
    return (Vec4){normal.x, normal.y, normal.z, -vec3_dot(normal, through)};
}

Vec4 facet_plane(const Facet *facet) {
    return plane_facing(facet->normal, facet->corners[0]);
}

bool facet_heights(const Facet *facet, Vec4 plane, double slack, double heights[3]) {
    bool above = false;
    bool below = false;
    for (int i = 0; i < 3; i++) {
        const double height = vec4_dot(plane, vec4_point(facet->corners[i]));
        heights[i] = fabs(height) <= slack ? 0 : height;
        above |= heights[i] > 0;
        below |= heights[i] < 0;
    }
    return above && below;
}

bool facet_section(const Facet *facet, const double heights[3], Vec3 ends[2]) {
    Vec3 found[3];
    size_t count = 0;
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        if (heights[i] == 0) {
            found[count++] = facet->corners[i];
        } else if (heights[i] * heights[next] < 0) {
            found[count++] = vec3_mix(facet->corners[i], facet->corners[next],
                                      heights[i] / (heights[i] - heights[next]));
        }
    }
    if (count != 2) {
        return false;
    }
    ends[0] = found[0];
    ends[1] = found[1];
    return true;
}

bool wings_show_edge(const Edge *edge, Vec3 one, Vec3 other, Vec4 eye) {
    const double straightness = -vec3_dot(one, other);
    if (straightness < cos(to_radians(edge->split ? SPLIT_CREASE : CREASE))) {
        return true;
    }
    // At an outline both wings lie to one side of the line of sight. One seen edge on counts.
    const Vec3 sight = vec3_along((Vec3){eye.x, eye.y, eye.z}, edge->from, -eye.w);
    const Vec3 sideways = vec3_unit(vec3_cross(vec3_sub(edge->to, edge->from), sight));
    const double a = vec3_dot(one, sideways);
    const double b = vec3_dot(other, sideways);
    const double edge_on = 1e-5;
    return a * b > 0 ? fmax(fabs(a), fabs(b)) > edge_on
                     : fmin(fabs(a), fabs(b)) < edge_on && fmax(fabs(a), fabs(b)) > 100 * edge_on;
}
