// One matrix from the world to the frame's pixels, and the planes that bound what is drawn.
#pragma once

#include "core/camera/clipping.h"
#include "core/render/frame.h"
#include "core/svg/spans.h"

// The view volume, a stage's kept volume and its horizon, a clip box and two clip planes.
enum { MOST_BOUNDS = 2 * SIDE_COUNT + 1 + 8, MOST_CORNERS = 3 + MOST_BOUNDS };

typedef struct {
    // After the divide, x and y are pixels and z grows away from the viewer.
    Mat4d matrix, inverse;
    Vec4 eye; // homogeneous, and signed so that it is on the near side of a plane

    // Positive inside. The first `rim_count` are the picture's sides; the rest cut things open.
    Vec4 bounds[MOST_BOUNDS];
    size_t bound_count, rim_count;
} Projector;

// The part of the frame in which a tile's camera draws.
Rect tile_picture(const Tile *tile);

// A sketch is already morphed, and clip planes spare it.
Projector projector_for_sketch(const Tile *tile);
Projector projector_for_scene(const Tile *tile);

static inline Vec4 projector_apply(const Projector *projector, Vec3 world) {
    return mat4d_apply(&projector->matrix, vec4_point(world));
}

static inline Point pixel_of(Vec4 projected) {
    return (Point){projected.x / projected.w, projected.y / projected.w};
}

// Narrows `span` to the part of the segment inside all the planes. False if there is none.
bool planes_keep(const Vec4 *planes, size_t count, Vec3 from, Vec3 to, Span *span);

// Clips the triangle in the first three corners, then projects and divides what is left. Returns
// how many corners that has.
size_t projector_triangle(const Projector *projector, Vec3 corners[MOST_CORNERS]);
