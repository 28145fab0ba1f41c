#include "core/render/footprint.h"

#include "core/render/model.h"

#include <assert.h>

enum { MOST_POINTS = 16, MOST_BOXES = 512 };

// In pixels, for rounding and for the width of points and lines.
static const double MARGIN = 2;

static void include_point(const Camera *camera, Vec3 local, Box *pixels) {
    Point on_window = {0, 0};
    camera_map(camera, local, &on_window);
    const Point pixel = camera_window_to_pixel(camera, on_window);
    box_include(pixels, (Vec3){pixel.x, pixel.y, 0});
}

// What is well before the near plane is cut away, since it has no pixel.
static void include_hull(const Camera *camera, const Vec3 *local, size_t count, Box *pixels) {
    const double cut = camera->mapping == MAPPING_PARALLEL ? INFINITY : -camera->znear / 2;
    for (size_t i = 0; i < count; i++) {
        if (local[i].z <= cut) {
            include_point(camera, local[i], pixels);
        }
        for (size_t k = 0; local[i].z > cut && k < count; k++) {
            if (local[k].z < cut) {
                include_point(
                    camera,
                    vec3_mix(local[i], local[k], (local[i].z - cut) / (local[i].z - local[k].z)),
                    pixels);
            }
        }
    }
}

static Rect whole_pixels(const Camera *camera, Box pixels) {
    const Rect within = camera->scissor;
    const double left = clamp(floor(pixels.low.x - MARGIN), within.x, within.x + within.width);
    const double top = clamp(floor(pixels.low.y - MARGIN), within.y, within.y + within.height);
    return (Rect){left, top,
                  clamp(ceil(pixels.high.x + MARGIN), left, within.x + within.width) - left,
                  clamp(ceil(pixels.high.y + MARGIN), top, within.y + within.height) - top};
}

Rect footprint_of_points(const Camera *camera, const Vec3 *points, size_t count) {
    assert(count <= MOST_POINTS);
    Vec3 local[MOST_POINTS];
    for (size_t i = 0; i < count; i++) {
        local[i] = camera_from_world(camera, points[i]);
    }
    Box pixels = box_empty();
    include_hull(camera, local, count, &pixels);
    return whole_pixels(camera, pixels);
}

static void include_box(const Camera *camera, Box box, const mat4s *world, Box *pixels) {
    Vec3 local[8];
    for (int corner = 0; corner < 8; corner++) {
        local[corner] = camera_from_world(camera, transform_point(world, box_corner(box, corner)));
    }
    include_hull(camera, local, COUNT_OF(local), pixels);
}

// Clusters follow a surface far more closely than its box does.
static void include_object(const Tile *tile, int index, size_t most_boxes, Box *pixels) {
    const Geometry *geometry = tile->arrangement.geometry;
    const Object *object = &geometry->objects.items[index];
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    const mat4s world = arrangement_world(&tile->arrangement, index);
    const size_t clusters = object->instance_count ? 0 : mesh->levels[0].cluster_count;
    if (clusters == 0) {
        include_box(&tile->camera, object->bounds, &world, pixels);
    }
    // Neighbours in the list are neighbours in space.
    const size_t step = clusters / most_boxes + 1;
    for (size_t first = 0; first < clusters; first += step) {
        Box box = box_empty();
        for (size_t i = first; i < first + step && i < clusters; i++) {
            const float *sphere = mesh->clusters.items[i].sphere;
            box_include(&box, vec3_along(vec3_widen(sphere), (Vec3){1, 1, 1}, sphere[3]));
            box_include(&box, vec3_along(vec3_widen(sphere), (Vec3){1, 1, 1}, -sphere[3]));
        }
        include_box(&tile->camera, box, &world, pixels);
    }
}

Rect footprint_of_meshes(const Tile *tile) {
    const Geometry *geometry = tile->arrangement.geometry;
    if (!tile_is_predictable(tile) || geometry->objects.count > MOST_BOXES) {
        return tile->camera.scissor;
    }
    Box pixels = box_empty();
    for (int i = 0; i < (int)geometry->objects.count; i++) {
        if (geometry->objects.items[i].mesh != NONE) {
            include_object(tile, i, MOST_BOXES / geometry->objects.count, &pixels);
        }
    }
    return whole_pixels(&tile->camera, pixels);
}
