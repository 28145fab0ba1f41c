#include "core/inspect/surfaces.h"

// When a depth is to be matched, a ray may miss a triangle by this share of its size.
static const double NEAR_MISS = 0.5;

typedef struct {
    const Tile *tile;
    Vec3 start, step; // in the world; one step is one unit of depth
    double limit;
    double wanted; // the depth to match, or NaN for the nearest hit
    double best_score;
    Surface best;
} Search;

static bool is_cut_away(const View *view, Vec3 p) {
    Vec4 cuts[CUT_COUNT];
    view_cuts(view, cuts);
    bool cut = false;
    for (int i = 0; i < CUT_COUNT; i++) {
        cut = cut || vec4_dot(cuts[i], vec4_point(p)) < 0;
    }
    return cut;
}

static bool misses_sphere(Vec3 start, Vec3 step, Vec3 centre, double radius) {
    return vec3_length(vec3_cross(vec3_sub(centre, start), step)) >
           1.05 * radius * vec3_length(step);
}

static void offer(Search *search, Surface surface, double miss) {
    const bool matching = !isnan(search->wanted);
    const double scale = fmax(fabs(search->wanted), search->tile->camera.pose.distance * 1e-3);
    const double score =
        matching ? fabs(surface.depth - search->wanted) / scale + 0.05 * miss : surface.depth;
    if (miss <= (matching ? NEAR_MISS : 0) && score < search->best_score &&
        surface.depth >= search->tile->camera.znear && surface.depth < search->limit &&
        !is_cut_away(search->tile->view, vec3_along(search->start, search->step, surface.depth))) {
        search->best_score = score;
        search->best = surface;
    }
}

// After Moller and Trumbore, with the ray in the mesh's own space.
static void search_triangles(Search *search, const Mesh *mesh, Vec3 start, Vec3 step,
                             Surface surface, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i += 3) {
        const uint32_t *corners = &mesh->indices.items[i];
        const Vec3 base = vec3_widen(mesh->vertices.items[corners[0]].position);
        const Vec3 one = vec3_sub(vec3_widen(mesh->vertices.items[corners[1]].position), base);
        const Vec3 two = vec3_sub(vec3_widen(mesh->vertices.items[corners[2]].position), base);
        const Vec3 p = vec3_cross(step, two);
        const Vec3 q = vec3_cross(vec3_sub(start, base), one);
        const double determinant = vec3_dot(one, p);
        if (determinant != 0) {
            const double a = vec3_dot(vec3_sub(start, base), p) / determinant;
            const double b = vec3_dot(step, q) / determinant;
            surface.triangle = i / 3;
            surface.depth = vec3_dot(two, q) / determinant;
            offer(search, surface, fmax(fmax(-a, -b), fmax(a + b - 1, 0)));
        }
    }
}

static void search_mesh(Search *search, const Mesh *mesh, Mat4d world, Surface surface) {
    Mat4d inverse;
    if (mat4d_invert(world, &inverse) == 0) {
        return;
    }
    const Vec3 start = mat4d_project(&inverse, search->start);
    const Vec4 turned =
        mat4d_apply(&inverse, (Vec4){search->step.x, search->step.y, search->step.z, 0});
    const Vec3 step = {turned.x, turned.y, turned.z};
    const Vec3 middle = box_centre(mesh->bounds);
    if (misses_sphere(start, step, middle, vec3_distance(middle, mesh->bounds.high))) {
        return;
    }
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        // Lines and points have no area to hit, so they answer for whatever nothing else does.
        surface.depth = search->wanted;
        offer(search, surface, NEAR_MISS);
    } else if (mesh->levels[0].cluster_count == 0) {
        search_triangles(search, mesh, start, step, surface, 0, mesh->indices.count);
    }
    for (size_t i = 0; i < mesh->levels[0].cluster_count; i++) {
        const Cluster *cluster = &mesh->clusters.items[i];
        if (!misses_sphere(start, step, vec3_widen(cluster->sphere), cluster->sphere[3])) {
            search_triangles(search, mesh, start, step, surface, cluster->first_index,
                             cluster->index_count);
        }
    }
}

static void search_instances(Search *search, int index, Mat4d world) {
    const Geometry *geometry = search->tile->arrangement.geometry;
    const Object *object = &geometry->objects.items[index];
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    Mat4d inverse;
    mat4d_invert(world, &inverse);
    const Vec3 start = mat4d_project(&inverse, search->start);
    const Vec3 step =
        vec3_sub(mat4d_project(&inverse, vec3_add(search->start, search->step)), start);
    const Cylinder shape = cylinder_round(mesh->bounds);
    for (size_t i = 0; i < object->instance_count; i++) {
        const Instance *instance = &geometry->instances.items[object->first_instance + i];
        if (!misses_sphere(start, step, instance_centre(instance, shape),
                           instance_radius(instance, shape))) {
            search_mesh(search, mesh, mat4d_multiply(world, mat4d_widen(instance_matrix(instance))),
                        (Surface){.object = index, .instance = (int)i});
        }
    }
}

static Surface run_search(const Tile *tile, Point on_window, double limit, double wanted) {
    const Camera *camera = &tile->camera;
    const Vec3 start = camera_unmap(camera, on_window, 0);
    Search search = {.tile = tile,
                     .start = camera_to_world(camera, start),
                     .step = axes_to_world(camera->pose.axes,
                                           vec3_sub(camera_unmap(camera, on_window, 1), start)),
                     .limit = limit,
                     .wanted = wanted,
                     .best_score = INFINITY,
                     .best = {.object = NONE}};
    const Geometry *geometry = tile->arrangement.geometry;
    for (int i = 0; i < (int)geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh == NONE) {
            continue;
        }
        const Mat4d world = mat4d_widen(arrangement_world(&tile->arrangement, i));
        if (object->instance_count > 0) {
            search_instances(&search, i, world);
        } else {
            search_mesh(&search, &geometry->meshes.items[object->mesh], world,
                        (Surface){.object = i, .instance = NONE});
        }
    }
    return search.best;
}

Surface surface_before(const Tile *tile, Point on_window, double limit) {
    return run_search(tile, on_window, limit, NAN);
}

Surface surface_at(const Tile *tile, Point on_window, double depth) {
    return run_search(tile, on_window, INFINITY, depth);
}

void surface_name(const Tile *tile, Surface surface, Text *name) {
    const char *own = tile->arrangement.geometry->objects.items[surface.object].name;
    if (*own) {
        text_add(name, "%s", own);
    } else {
        text_add(name, "#%d", surface.object);
    }
    if (surface.instance != NONE) {
        text_add(name, " %d", surface.instance + 1);
    }
}

void count_places(const Tile *tile, size_t counts[PLACE_COUNT]) {
    const Geometry *geometry = tile->arrangement.geometry;
    const Frustum frustum = frustum_of(&tile->camera);
    counts[PLACE_INSIDE] = counts[PLACE_CROSSING] = counts[PLACE_CULLED] = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh == NONE) {
            continue;
        }
        const Mat4d world = mat4d_widen(arrangement_world(&tile->arrangement, (int)i));
        const Frustum own = frustum_pulled(&frustum, &world);
        const Cylinder shape = cylinder_round(geometry->meshes.items[object->mesh].bounds);
        for (size_t k = 0; k < object->instance_count; k++) {
            const Instance *instance = &geometry->instances.items[object->first_instance + k];
            counts[frustum_place_sphere(&own, instance_centre(instance, shape),
                                        instance_radius(instance, shape))]++;
        }
        counts[frustum_place_box(&own, object->bounds.low, object->bounds.high)] +=
            object->instance_count == 0;
    }
}
