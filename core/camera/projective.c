#include "core/camera/projective.h"

static double turn(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

bool projective_from_corners(const Point corners[4], Projective *map) {
    double areas[4]; // of the triangle without each corner
    double largest = 0;
    for (int i = 0; i < 4; i++) {
        areas[i] = turn(corners[(i + 1) % 4], corners[(i + 2) % 4], corners[(i + 3) % 4]);
        largest = fmax(largest, fabs(areas[i]));
    }
    for (int i = 0; i < 4; i++) {
        if (!(fabs(areas[i]) > 1e-9 * largest)) {
            return false;
        }
    }
    // Each corner's w is proportional to the area that the other three span.
    const double across = areas[1] / areas[0];
    const double up = areas[3] / areas[0];
    const Point *p = corners;
    *map = (Projective){{{across * p[1].x - p[0].x, up * p[3].x - p[0].x, p[0].x},
                         {across * p[1].y - p[0].y, up * p[3].y - p[0].y, p[0].y},
                         {across - 1, up - 1, 1}}};
    return true;
}

Point projective_apply(const Projective *map, Point point, double *w) {
    double result[3];
    for (int i = 0; i < 3; i++) {
        result[i] = map->rows[i][0] * point.x + map->rows[i][1] * point.y + map->rows[i][2];
    }
    *w = result[2];
    return (Point){result[0] / *w, result[1] / *w};
}
