#include "core/inspect/coverage.h"

#include "core/camera/trace.h"

// Enough to tell two pictures apart, and few enough to do so while a control is dragged.
enum { SAMPLED_OBJECTS = 64, SAMPLES_PER_OBJECT = 32 };

static size_t vertex_count(const Geometry *geometry, const Object *object) {
    return object->mesh == NONE ? 0
                                : geometry->meshes.items[object->mesh].vertices.count *
                                      (object->instance_count ? object->instance_count : 1);
}

// In the object's space, counted through its instances.
static Vec3 vertex_at(const Geometry *geometry, const Object *object, size_t index) {
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    const Vec3 position = vec3_widen(mesh->vertices.items[index % mesh->vertices.count].position);
    if (object->instance_count == 0) {
        return position;
    }
    const mat4s place = instance_matrix(
        &geometry->instances.items[object->first_instance + index / mesh->vertices.count]);
    return transform_point(&place, position);
}

typedef struct {
    double squares, shown, cut;
} Tally;

static void compare_vertex(Tally *tally, const Tile *const tiles[2], int object, Vec3 vertex) {
    const Outcode planes = 1U << SIDE_NEAR | 1U << SIDE_FAR;
    Trace traces[2];
    Point at[2];
    for (int i = 0; i < 2; i++) {
        const mat4s world = arrangement_world(&tiles[i]->arrangement, object);
        const Rect rect = tiles[i]->rect;
        traces[i] = trace_point(&tiles[i]->camera, tiles[i]->arrangement.geometry->origin,
                                transform_point(&world, vertex));
        at[i] = (Point){(traces[i].pixel.x - rect.width / 2) / tiles[1]->camera.viewport.height,
                        (traces[i].pixel.y - rect.height / 2) / tiles[1]->camera.viewport.height};
    }
    const bool own = traces[0].divides && traces[0].outside == 0;
    const bool wanted = traces[1].divides && traces[1].outside == 0;
    tally->cut += (wanted && traces[0].outside & planes) || (own && traces[1].outside & planes);
    if (wanted) {
        tally->shown++;
        tally->squares += traces[0].divides && !traces[0].behind_eye
                              ? pow(point_distance(at[0], at[1]), 2)
                              : INFINITY;
    }
}

Likeness coverage_likeness(const Tile *tile, const Tile *wanted) {
    const Geometry *geometry = tile->arrangement.geometry;
    Tally tally = {0};
    for (size_t i = 0; i < geometry->objects.count;
         i += 1 + geometry->objects.count / SAMPLED_OBJECTS) {
        const Object *object = &geometry->objects.items[i];
        const size_t count = vertex_count(geometry, object);
        for (size_t k = 0; k < count; k += 1 + count / SAMPLES_PER_OBJECT) {
            compare_vertex(&tally, (const Tile *const[]){tile, wanted}, (int)i,
                           vertex_at(geometry, object, k));
        }
    }
    return tally.shown > 0 ? (Likeness){sqrt(tally.squares / tally.shown), tally.cut / tally.shown}
                           : (Likeness){INFINITY, 0};
}

static bool descends_from(const Geometry *geometry, int object, int ancestor) {
    while (object != ancestor && object != NONE) {
        object = geometry->objects.items[object].parent;
    }
    return object == ancestor;
}

static double room_at_sides(const Camera *camera, Vec3 local) {
    const ViewWindow w = camera->window;
    Point at;
    return camera_map(camera, local, &at)
               ? fmin(fmin(at.x - w.left, w.right - at.x) / window_width(w),
                      fmin(at.y - w.bottom, w.top - at.y) / window_height(w))
               : -1;
}

Clearance coverage_clearance(const Tile *tile, int object) {
    const Geometry *geometry = tile->arrangement.geometry;
    const Camera *camera = &tile->camera;
    double nearest = INFINITY;
    double farthest = -INFINITY;
    double sides = INFINITY;
    for (int i = 0; i < (int)geometry->objects.count; i++) {
        const Object *part = &geometry->objects.items[i];
        const mat4s world = arrangement_world(&tile->arrangement, i);
        const size_t count = descends_from(geometry, i, object) ? vertex_count(geometry, part) : 0;
        for (size_t k = 0; k < count; k++) {
            const Vec3 local =
                camera_from_world(camera, transform_point(&world, vertex_at(geometry, part, k)));
            nearest = fmin(nearest, camera_depth(camera, local));
            farthest = fmax(farthest, camera_depth(camera, local));
            sides = fmin(sides, room_at_sides(camera, local));
        }
    }
    // A flat thing that faces the camera has no depth of its own.
    const double depth = fmax(farthest - nearest, 0.1 * fabs(farthest));
    return (Clearance){(nearest - camera->znear) / depth, (camera->zfar - farthest) / depth, sides};
}
