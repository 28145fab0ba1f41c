#include "core/inspect/surfaces.h"

#include "core/inspect/triangle_hit.h"

// A line may miss a triangle by this share of its size, and still have left its depth there.
static const double NEAR_MISS = 0.5;

// What the host's own rounding may do to a hit.
static const double ROUNDING = 1e-9;

typedef struct {
    const Tile *tile;
    SightLine line;
    Vec3 point;
    double scale;
    double own_gap, undrawn_gap; // from the point, as shares of `scale`
    double likeliest_score;
    double front_sign; // of the mesh in hand; 0 if its backs are drawn too
    LineOfSight found;
} Search;

double depth_scale_at(const Camera *camera, Vec3 world) {
    return camera->mapping == MAPPING_PARALLEL
               ? camera->zfar - camera->znear
               : fabs(camera_depth(camera, camera_from_world(camera, world)));
}

static void offer_as_likeliest(Search *search, Surface surface, double miss) {
    const double scale = fmax(fabs(search->line.depth), 1e-3 * search->tile->camera.pose.distance);
    const double score = fabs(surface.depth - search->line.depth) / scale + 0.05 * miss;
    if (score < search->likeliest_score) {
        search->likeliest_score = score;
        search->found.likeliest = surface;
    }
}

// As mesh.frag discards it, by the nearest texel.
static bool is_cut_out(const Geometry *geometry, const Mesh *mesh, size_t triangle, Vec3 weights) {
    const Material *material = &mesh->material;
    const double shares[] = {weights.x, weights.y, weights.z};
    double alpha = 0;
    Point uv = {0, 0};
    for (size_t k = 0; k < 3; k++) {
        const Vertex *vertex = &mesh->vertices.items[mesh->indices.items[3 * triangle + k]];
        alpha += shares[k] * (mesh->has_colors ? vertex->color.a / 255.0 : 1);
        uv = (Point){uv.x + shares[k] * vertex->uv[0], uv.y + shares[k] * vertex->uv[1]};
    }
    if (material->texture != NONE && isfinite(uv.x + uv.y)) {
        const Bitmap *texture = &geometry->textures.items[material->texture];
        const size_t x = wrapped_texel(uv.x, material->sampling.wrap[0], texture->width);
        const size_t y = wrapped_texel(uv.y, material->sampling.wrap[1], texture->height);
        alpha *= texture->pixels[y * texture->width + x].a / 255.0;
    }
    return material->alpha_cutoff > 0 && alpha * material->color.a / 255 < material->alpha_cutoff;
}

static bool faces_away(const Search *search, const Vec3 corners[3]) {
    const Vec3 normal =
        vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
    return search->front_sign * vec3_dot(normal, search->line.step) > 0;
}

static void search_triangle(Search *search, const Mesh *mesh, const Vec3 corners[3],
                            Surface surface) {
    TriangleHit hit;
    if (!triangle_hit(&search->line, corners, &hit)) {
        return;
    }
    const double gap = vec3_distance(hit.world, search->point) / search->scale;
    const double miss = weights_miss(hit.drawn_weights);
    const bool drawn =
        hit.passes && miss <= NEAR_MISS && !faces_away(search, corners) &&
        view_cut_by(search->tile->view, weights_apply(hit.drawn_weights, corners)) ==
            OPTION_COUNT &&
        !is_cut_out(search->tile->arrangement.geometry, mesh, surface.triangle, hit.drawn_weights);
    surface.world = hit.world;
    surface.depth = hit.depth;
    if (drawn) {
        offer_as_likeliest(search, surface, miss);
    }
    LineOfSight *found = &search->found;
    if (!drawn || miss > ROUNDING) {
        if ((hit.lost || faces_away(search, corners)) && weights_miss(hit.weights) <= ROUNDING) {
            search->undrawn_gap = fmin(search->undrawn_gap, gap);
        }
        return;
    }

    if (surface.depth < found->front.depth - SAME_DEPTH) {
        found->front = surface;
    }
    if (gap < search->own_gap) {
        search->own_gap = gap;
        found->own = surface;
    }
}

static void search_triangles(Search *search, const Mesh *mesh, const mat4s *world, Surface surface,
                             size_t first, size_t count) {
    for (size_t i = first; i < first + count; i += 3) {
        Vec3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = transform_point(
                world, vec3_widen(mesh->vertices.items[mesh->indices.items[i + k]].position));
        }
        surface.triangle = i / 3;
        search_triangle(search, mesh, corners, surface);
    }
}

static void search_mesh(Search *search, const Mesh *mesh, mat4s world, Surface surface) {
    const double stretch = largest_stretch(&world);
    const Vec3 middle = box_centre(mesh->bounds);
    if (line_misses_sphere(&search->line, transform_point(&world, middle),
                           stretch * vec3_distance(middle, mesh->bounds.high))) {
        return;
    }
    search->front_sign =
        tile_hides_backs(search->tile, mesh) ? mat4d_invert(mat4d_widen(world), &(Mat4d){0}) : 0;
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        // Lines and points have no area to hit, so they answer for whatever nothing else does.
        surface.world = search->point;
        surface.depth = search->line.depth;
        offer_as_likeliest(search, surface, NEAR_MISS);
    } else if (mesh->levels[0].cluster_count == 0) {
        search_triangles(search, mesh, &world, surface, 0, mesh->indices.count);
    }
    for (size_t i = 0; i < mesh->levels[0].cluster_count; i++) {
        const Cluster *cluster = &mesh->clusters.items[i];
        if (!line_misses_sphere(&search->line, transform_point(&world, vec3_widen(cluster->sphere)),
                                stretch * cluster->sphere[3])) {
            search_triangles(search, mesh, &world, surface, cluster->first_index,
                             cluster->index_count);
        }
    }
}

static void search_object(Search *search, int index) {
    const Geometry *geometry = search->tile->arrangement.geometry;
    const Object *object = &geometry->objects.items[index];
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    const mat4s world = arrangement_world(&search->tile->arrangement, index);
    if (object->instance_count == 0) {
        search_mesh(search, mesh, world, (Surface){index, .instance = NONE});
    }
    const double stretch = largest_stretch(&world);
    const Cylinder shape = cylinder_round(mesh->bounds);
    for (size_t i = 0; i < object->instance_count; i++) {
        const Instance *instance = &geometry->instances.items[object->first_instance + i];
        if (!line_misses_sphere(&search->line,
                                transform_point(&world, instance_centre(instance, shape)),
                                stretch * instance_radius(instance, shape))) {
            search_mesh(search, mesh, glms_mat4_mul(world, instance_matrix(instance)),
                        (Surface){index, .instance = (int)i});
        }
    }
}

LineOfSight surfaces_through(const Tile *tile, Vec3 world, Vec3 pixel) {
    const Geometry *geometry = tile->arrangement.geometry;
    Search search = {.tile = tile,
                     .line = sight_line(&tile->camera, geometry->origin, world, pixel),
                     .point = world,
                     .scale = depth_scale_at(&tile->camera, world),
                     .own_gap = ON_SURFACE,
                     .undrawn_gap = INFINITY,
                     .likeliest_score = INFINITY};

    search.found = (LineOfSight){.front = {NONE, .depth = INFINITY},
                                 .own = {NONE, .world = world, .depth = search.line.depth},
                                 .likeliest = {.object = NONE}};
    for (int i = 0; i < (int)geometry->objects.count; i++) {
        if (geometry->objects.items[i].mesh != NONE) {
            search_object(&search, i);
        }
    }
    search.found.undrawn = search.undrawn_gap + DISTINCT_SURFACES < search.own_gap;
    return search.found;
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
