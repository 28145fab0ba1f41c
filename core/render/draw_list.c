#include "core/render/draw_list.h"

#include "shaders/layouts.h"

// Judging a mesh by its coarsest triangles pays only if this many times more would be drawn.
enum { WORTH_A_CLOSER_LOOK = 16 };

// Off the axis, or along slanted rays, a change of depth also moves a point across the picture.
static double pixels_at_lean(const Camera *camera, Point lean) {
    const double density = fmax(camera->viewport.width / window_width(camera->window),
                                camera->viewport.height / window_height(camera->window));
    return density * sqrt(1 + lean.x * lean.x + lean.y * lean.y);
}

static Point widest_lean(const Camera *camera) {
    const ViewWindow window = camera->window;
    return camera->mapping == MAPPING_PARALLEL
               ? camera->slant
               : (Point){fmax(-window.left, window.right), fmax(-window.bottom, window.top)};
}

double pixels_per_unit(const Camera *camera) {
    return pixels_at_lean(camera, widest_lean(camera));
}

static bool lies_beyond_near(const Camera *camera, const Mat4d *to_object, Box bounds) {
    Mat4d world;
    bool beyond = !mapping_is_curved(camera->mapping) && mat4d_invert(*to_object, &world) != 0;
    const double least = camera->znear + 1e-3 * fabs(camera->znear) + 1e-6 * camera->pose.distance;
    for (int corner = 0; beyond && corner < 8; corner++) {
        const Vec3 position = mat4d_project(&world, box_corner(bounds, corner));
        beyond = -camera_from_world(camera, position).z > least;
    }
    return beyond;
}

// A ray that starts outside a solid meets a front first, and every ray starts on the near face.
bool sees_only_outside(const Camera *camera, const Mat4d *to_object, Box bounds) {
    Box face = box_empty();
    for (int i = 0; i < 8; i++) {
        const Vec3 sign = {i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1};
        const Vec3 corner =
            mapping_is_curved(camera->mapping)
                ? vec3_along(camera->pose.eye, sign, camera->znear)
                : camera_volume_point(camera, sign.x, sign.y,
                                      camera->znear + 1e-3 * sign.z * fabs(camera->znear));
        box_include(&face, mat4d_project(to_object, corner));
    }
    const double margin = 1e-4 * vec3_distance(bounds.low, bounds.high);
    const Vec3 before = vec3_sub(bounds.low, face.high);
    const Vec3 after = vec3_sub(face.low, bounds.high);
    // The box round a tilted near face is large, and may meet an object that the face is clear of.
    return fmax(fmax(fmax(before.x, before.y), before.z), fmax(fmax(after.x, after.y), after.z)) >
               margin ||
           lies_beyond_near(camera, to_object, bounds);
}

// The most pixels that a unit of length covers in a box of a perspective camera's coordinates.
static double pixels_in_box(const Camera *camera, Box box) {
    const double nearest = fmax(-box.high.z, camera->znear);
    const Point widest = widest_lean(camera);
    const Point lean = {fmin(fmax(-box.low.x, box.high.x) / nearest, widest.x),
                        fmin(fmax(-box.low.y, box.high.y) / nearest, widest.y)};
    return pixels_at_lean(camera, lean) / nearest;
}

static double pixels_in_bounds(const Camera *camera, const Mesh *mesh, const mat4s *world) {
    Box box = box_empty();
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 position = transform_point(world, box_corner(mesh->bounds, corner));
        box_include(&box, camera_from_world(camera, position));
    }
    return pixels_in_box(camera, box);
}

// The corners of the bounds are mostly much nearer, and farther off the axis, than any of the
// surface, which the coarsest level follows to within its error.
static double pixels_on_surface(const Camera *camera, const Mesh *mesh, const mat4s *world) {
    const Level *level = &mesh->levels[mesh->level_count - 1];
    const uint32_t *indices =
        mesh->coarse_indices.items + (level->first_index - mesh->indices.count);
    const double error = level->error * largest_stretch(world);
    const Vec3 slack = {error, error, error};
    double most = 0;
    for (size_t i = 0; i < level->index_count; i += 3) {
        Box box = box_empty();
        for (size_t k = i; k < i + 3; k++) {
            const Vec3 position = vec3_widen(mesh->vertices.items[indices[k]].position);
            box_include(&box, camera_from_world(camera, transform_point(world, position)));
        }
        box = (Box){vec3_sub(box.low, slack), vec3_add(box.high, slack)};
        most = fmax(most, pixels_in_box(camera, box));
    }
    return most;
}

static size_t coarsest_within(const Mesh *mesh, double allowed) {
    size_t level = 0;
    while (level + 1 < mesh->level_count && mesh->levels[level + 1].error <= allowed) {
        level++;
    }
    return level;
}

static size_t choose_level(const DrawList *list, const Mesh *mesh, const mat4s *world) {
    const Camera *inspected = list->inspected;
    if (list->lod_error <= 0 || mesh->level_count <= 1 || mapping_is_curved(inspected->mapping)) {
        return 0;
    }
    const double allowed = list->lod_error / largest_stretch(world);
    if (inspected->mapping == MAPPING_PARALLEL) {
        return coarsest_within(mesh, allowed / pixels_per_unit(inspected));
    }
    const double pixels = pixels_in_bounds(inspected, mesh, world);
    const size_t level = coarsest_within(mesh, allowed / pixels);
    if (mesh->levels[level].index_count / WORTH_A_CLOSER_LOOK <
        mesh->levels[mesh->level_count - 1].index_count) {
        return level;
    }
    return coarsest_within(mesh, allowed / fmin(pixels, pixels_on_surface(inspected, mesh, world)));
}

// Lighting each vertex is then as good as lighting each pixel, and far cheaper on a software
// device.
static bool has_small_triangles(const DrawList *list, const Mesh *mesh, const Draw *draw) {
    const double largest_area = 100;
    const Camera *camera = list->camera;
    const double depth =
        camera->mapping == MAPPING_PARALLEL
            ? 1
            : vec3_distance(transform_point(&draw->world, box_centre(mesh->bounds)),
                            camera->pose.eye);
    const double across = vec3_distance(mesh->bounds.low, mesh->bounds.high) *
                          largest_stretch(&draw->world) * pixels_per_unit(camera) / depth;
    return 3 * across * across < largest_area * mesh->levels[draw->level].index_count;
}

static bool is_plain(const Material *material) {
    return material->texture == NONE && material->alpha_cutoff == 0 && !material->unlit &&
           !material_emits(material);
}

static Place place_of(const Frustum *frustum, const Mat4d *world, Box bounds) {
    const Frustum pulled = frustum_pulled(frustum, world);
    return frustum_place_box(&pulled, bounds.low, bounds.high);
}

static void add_object(DrawList *list, size_t index) {
    const Tile *tile = list->tile;
    const Geometry *geometry = tile->arrangement.geometry;
    const Object *object = &geometry->objects.items[index];
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    Draw draw = {.object = index,
                 .world = arrangement_world(&tile->arrangement, (int)index),
                 .first_command = list->command_count};
    const Mat4d world = mat4d_widen(draw.world);
    const Place own = place_of(&list->own, &world, object->bounds);
    if (own == PLACE_CULLED) {
        return;
    }
    draw.place = list->tint != TINT_CULLING
                     ? own
                     : place_of(&list->inspected_frustum, &world, object->bounds);
    if (list->tint == TINT_CLIPPING) {
        clip_volume_enter(&list->clip_volume, draw.world);
        draw.place = place_of_box(&list->clip_volume, object->bounds);
    }
    Mat4d to_object;
    const double determinant = mat4d_invert(world, &to_object);
    draw.front_sign = (determinant < 0) == (tile->morph && tile->morph->mirrors) ? 1 : -1;
    if (list->predictable && determinant != 0 && !VIEW_HAS_ANY(tile->view, CLIP_OPTIONS) &&
        (mesh->material.single_sided ||
         sees_only_outside(list->camera, &to_object, object->bounds))) {
        draw.outside_sign = mesh_outside(mesh) * draw.front_sign;
    }
    if (mesh->material.blends) {
        const Vec3 centre = transform_point(&draw.world, box_centre(object->bounds));
        draw.distance = camera_depth(list->camera, camera_from_world(list->camera, centre));
    }
    if (object->instance_count > 0 && list->tint == TINT_CLIPPING) {
        draw.kind = DRAW_BY_PLACE;
    } else if (object->instance_count > 0) {
        draw.kind = DRAW_INSTANCES;
        list->command_count += INSTANCE_LISTS;
    } else {
        draw.level = choose_level(list, mesh, &draw.world);
        const uint32_t clusters = mesh->levels[draw.level].cluster_count;
        const bool can_drop =
            own != PLACE_INSIDE || draw.outside_sign != 0 || list->tint == TINT_CULLING;
        if (clusters > 0 && list->culls && can_drop && determinant != 0 &&
            list->tint != TINT_CLIPPING) {
            draw.kind = DRAW_CLUSTERS;
            list->command_count += clusters * (list->tint == TINT_CULLING ? 2 : 1);
        }
    }
    draw.has_small_triangles = has_small_triangles(list, mesh, &draw);
    draw.lights_vertices = draw.outside_sign != 0 && mesh->normals_outward &&
                           list->tint == TINT_NONE && is_plain(&mesh->material) &&
                           (tile->draft || draw.kind == DRAW_INSTANCES || draw.has_small_triangles);
    ARRAY_PUSH(list->draws, draw);
}

static void add_objects(DrawList *list, bool blended) {
    const Geometry *geometry = list->tile->arrangement.geometry;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const int mesh = geometry->objects.items[i].mesh;
        const Material *material = mesh == NONE ? NULL : &geometry->meshes.items[mesh].material;
        if (material && material->blends == blended && !material_is_invisible(material) &&
            !(list->for_shadow && material->unlit)) {
            add_object(list, i);
        }
    }
}

static int farther_first(const void *first, const void *second) {
    const Draw *a = first;
    const Draw *b = second;
    const int order = compare_doubles(&b->distance, &a->distance);
    return order ? order : (a->object > b->object) - (a->object < b->object);
}

void draw_list_make(DrawList *list, const Tile *tile, const Camera *camera, bool for_shadow) {
    const View *view = tile->view;
    list->tile = tile;
    list->camera = camera;
    list->for_shadow = for_shadow;
    // A camera cannot see what it culled.
    list->tint = for_shadow || (view->inspect.tint == TINT_CULLING && tile->watched_count == 0)
                     ? TINT_NONE
                     : view->inspect.tint;
    list->inspected =
        list->tint != TINT_NONE && tile->watched_count > 0 ? &tile->watched[0] : camera;

    list->predictable = !tile->morph && camera->mistake == MISTAKE_NONE && !tile->edited_shaders;
    list->culls = list->predictable && !view->quality.no_cull;
    list->lod_error = list->predictable && !for_shadow ? view->quality.lod_error : 0;

    Camera limited = *camera;
    limited.zfar = tile->draw_distance > 0 && !for_shadow ? tile->draw_distance : camera->zfar;
    list->own = list->culls ? frustum_of(&limited) : frustum_unbounded();
    list->inspected_frustum = list->tint == TINT_CULLING ? frustum_of(list->inspected) : list->own;
    if (list->tint == TINT_CLIPPING) {
        clip_volume_make(&list->clip_volume, list->inspected, view);
    }

    list->draws.count = 0;
    list->command_count = 0;
    add_objects(list, false);
    list->first_blended = list->draws.count;
    add_objects(list, true);
    if (list->draws.count > list->first_blended) {
        qsort(list->draws.items + list->first_blended, list->draws.count - list->first_blended,
              sizeof(Draw), farther_first);
    }
}
