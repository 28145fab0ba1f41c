#include "core/svg/gather.h"

#include "core/svg/topology.h"

enum { MOST_TRIANGLES = 1000000 };

// Of a coordinate's size: some roundings of a float.
static const double PRECISION = 1e-6;

typedef struct {
    int mesh;
    Mat4d matrix;
} Copy;

typedef ARRAY(Copy) Copies;

static bool is_beyond(Vec4 plane, const Mat4d *matrix, Box box) {
    const Vec4 local = mat4d_pull_plane(matrix, plane);
    const Vec3 deepest = box_corner(box, (local.x > 0) | (local.y > 0) << 1 | (local.z > 0) << 2);
    return vec4_dot(local, vec4_point(deepest)) < -1e-9 * fabs(local.w);
}

static bool is_in_view(const Tile *tile, const Projector *projector, const Mat4d *matrix, Box box) {
    for (size_t i = 0; i < projector->bound_count; i++) {
        if (is_beyond(projector->bounds[i], matrix, box)) {
            return false;
        }
    }
    const Pose pose = tile->camera.pose;
    const Vec3 back = pose.axes.w;
    const Vec4 reach = {back.x, back.y, back.z, tile->draw_distance - vec3_dot(back, pose.eye)};
    return tile->morph || tile->draw_distance <= 0 || !is_beyond(reach, matrix, box);
}

// The first stage slides each object from the geometry's origin to its place.
static Mat4d partly(const Tile *tile, Mat4d start, mat4s end) {
    const double placement = tile->morph ? tile->morph->placement : 1;
    return mat4d_blend(start, 1 - placement, mat4d_widen(end), placement);
}

static bool check_mesh(const Mesh *mesh, size_t primitives, Error *error) {
    if (mesh->primitive == PRIMITIVE_POINTS) {
        return REFUSE(error, "the model has a cloud of points, which has no edges for an SVG to "
                             "draw. Use a PNG.");
    }
    if (mesh->material.alpha_cutoff > 0 && mesh->material.texture != NONE) {
        return REFUSE(error, "the model has shapes cut out by a texture, whose outlines an SVG "
                             "cannot follow. Use a PNG.");
    }
    if (primitives > MOST_TRIANGLES) {
        return REFUSE(error,
                      "more than %d triangles are in view, which is the limit for an SVG. Use a "
                      "PNG, or show less.",
                      MOST_TRIANGLES);
    }
    return true;
}

static bool list_copies(Copies *copies, const Tile *tile, const Projector *projector,
                        Error *error) {
    const Geometry *geometry = tile->arrangement.geometry;
    size_t primitives = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh == NONE ||
            material_is_invisible(&geometry->meshes.items[object->mesh].material)) {
            continue;
        }
        const Mesh *mesh = &geometry->meshes.items[object->mesh];
        const Mat4d world = partly(tile, mat4d_move(geometry->origin),
                                   arrangement_world(&tile->arrangement, (int)i));
        for (size_t k = 0; k == 0 || k < object->instance_count; k++) {
            Copy copy = {object->mesh, world};
            if (object->instance_count > 0) {
                const Instance *instance = &geometry->instances.items[object->first_instance + k];
                copy.matrix = mat4d_multiply(
                    world, partly(tile, mat4d_identity(), instance_matrix(instance)));
            }
            if (is_in_view(tile, projector, &copy.matrix, mesh->bounds)) {
                primitives += mesh->indices.count / mesh->primitive;
                if (!check_mesh(mesh, primitives, error)) {
                    return false;
                }
                ARRAY_PUSH(*copies, copy);
            }
        }
    }
    return true;
}

static const Vertex *vertex_at(const Mesh *mesh, size_t index) {
    return &mesh->vertices.items[mesh->indices.items[index]];
}

static Vec3 place_of(const Mesh *mesh, const Copy *copy, size_t index) {
    return mat4d_project(&copy->matrix, vec3_widen(vertex_at(mesh, index)->position));
}

static Vec3 wing_toward(Vec3 from, Vec3 to, Vec3 corner) {
    return vec3_unit(vec3_without(vec3_sub(corner, from), vec3_unit(vec3_sub(to, from))));
}

static Color color_at(const Mesh *mesh, size_t index) {
    return color_mix(mesh->material.color, vertex_at(mesh, index)->color, 0.5);
}

static double normals_apart(const Vertex *a, const Vertex *b) {
    return vec3_distance(vec3_widen(a->normal), vec3_widen(b->normal));
}

// Whether the shading breaks, by most of the bend, at both ends of the edge that starts at `index`.
// Smoothing leaves smaller differences than that on a coarse ball.
static bool is_split(const Mesh *mesh, size_t index, size_t far_corner) {
    const Vertex *from = vertex_at(mesh, index);
    const Vertex *to = vertex_at(mesh, corner_after(index, 1));
    const Vertex *one = vertex_at(mesh, corner_after(far_corner, 1));
    const Vertex *other = vertex_at(mesh, corner_after(far_corner, 2));
    const Vec3 a = vec3_widen(from->position);
    const Vec3 b = vec3_widen(to->position);
    const bool same_way = vec3_distance(a, vec3_widen(one->position)) == 0;
    const double apart = fmin(normals_apart(from, same_way ? one : other),
                              normals_apart(to, same_way ? other : one));
    if (apart == 0) {
        return false;
    }
    const Vec3 own =
        wing_toward(a, b, vec3_widen(vertex_at(mesh, corner_after(index, 2))->position));
    const Vec3 across = wing_toward(a, b, vec3_widen(vertex_at(mesh, far_corner)->position));
    return apart > 0.8 * vec3_length(vec3_add(own, across));
}

static void add_triangles(Gathered *gathered, const Mesh *mesh, const Topology *topology,
                          const Copy *copy, const Tile *tile, Vec4 eye) {
    const Vec3 origin = tile->arrangement.geometry->origin;
    // The backs of an ordinary solid are behind its fronts, and tell what lies inside it.
    const bool sees_through_backs =
        tile_hides_backs(tile, mesh) && mesh->solidity != SOLID_RIGHT_WAY;
    Mat4d unused;
    const bool mirrored = mat4d_invert(copy->matrix, &unused) < 0;
    const double outward = mirrored == (mesh->solidity == SOLID_INSIDE_OUT) ? 1 : -1;
    for (size_t first = 0; first + 2 < mesh->indices.count; first += 3) {
        Facet facet = {.color = color_at(mesh, first),
                       .closed = topology->closed[first / 3] && !sees_through_backs};
        Vec3 *corners = facet.corners;
        for (size_t i = 0; i < 3; i++) {
            corners[i] = place_of(mesh, copy, first + i);
        }
        const Vec3 area =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        facet.normal = vec3_scale(vec3_unit(area), outward);
        facet.slack = PRECISION * reach_from(origin, corners, 3);
        if (!isfinite(vec3_length(area))) {
            continue;
        }
        const bool is_back = (vec4_dot(plane_facing(area, corners[0]), eye) < 0) != mirrored;
        if (vec3_length(area) > 0 && !(is_back && sees_through_backs)) {
            ARRAY_PUSH(gathered->facets, facet);
        }
        for (size_t i = 0; i < 3; i++) {
            const int64_t across = topology->across[first + i];
            const Vec3 from = corners[i];
            const Vec3 to = corners[(i + 1) % 3];
            if (across == SHARED_EARLIER) {
                continue;
            }
            const Edge edge = {from, to, facet.slack,
                               across != NO_NEIGHBOUR && is_split(mesh, first + i, (size_t)across),
                               false};
            if (across == NO_NEIGHBOUR ||
                wings_show_edge(&edge, wing_toward(from, to, corners[(i + 2) % 3]),
                                wing_toward(from, to, place_of(mesh, copy, (size_t)across)), eye)) {
                ARRAY_PUSH(gathered->edges, edge);
            }
        }
    }
}

static void add_wires(Gathered *gathered, const Mesh *mesh, const Copy *copy, Vec3 origin) {
    for (size_t i = 0; i + 1 < mesh->indices.count; i += 2) {
        const Vec3 ends[] = {place_of(mesh, copy, i), place_of(mesh, copy, i + 1)};
        ARRAY_PUSH(gathered->wires,
                   (Edge){ends[0], ends[1], PRECISION * reach_from(origin, ends, 2), false, false});
    }
}

bool gather_tile(Gathered *gathered, const Tile *tile, const Projector *projector, Error *error) {
    const Geometry *geometry = tile->arrangement.geometry;
    Copies copies = {0};
    const bool ok = list_copies(&copies, tile, projector, error);
    Topology *topologies = memory_zeroed(geometry->meshes.count, sizeof *topologies);
    for (size_t i = 0; ok && i < copies.count; i++) {
        const Copy *copy = &copies.items[i];
        const Mesh *mesh = &geometry->meshes.items[copy->mesh];
        if (mesh->primitive == PRIMITIVE_LINES) {
            add_wires(gathered, mesh, copy, geometry->origin);
            continue;
        }
        Topology *topology = &topologies[copy->mesh];
        if (!topology->across) {
            *topology = topology_of(mesh);
        }
        add_triangles(gathered, mesh, topology, copy, tile, projector->eye);
    }
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        topology_destroy(&topologies[i]);
    }
    free(topologies);
    free(copies.items);
    return ok;
}

void gathered_destroy(Gathered *gathered) {
    free(gathered->facets.items);
    free(gathered->edges.items);
    free(gathered->wires.items);
    *gathered = (Gathered){0};
}
