#include "scenes/built_in/builder.h"

#include "core/camera/matrices.h"
#include "core/math/mat4d.h"
#include "scenes/mesh_tools.h"

#include <assert.h>

static const double CREASE = 38;

static Mesh empty_mesh(void) {
    return (Mesh){.primitive = PRIMITIVE_TRIANGLES,
                  .material = {.color = HEX(0xffffff), .texture = NONE}};
}

Builder builder_start(Scene *scene) {
    return (Builder){scene, empty_mesh(), glms_mat4_identity(), HEX(0xffffff)};
}

void builder_color(Builder *builder, uint32_t rgb) {
    builder->color = color_hex(rgb);
}

static mat4s placement(Vec3 position, double degrees) {
    return glms_rotate_y(matrix_translation(position), (float)to_radians(degrees));
}

void builder_place(Builder *builder, Vec3 position, double degrees) {
    builder->place = placement(position, degrees);
}

void builder_turn(Builder *builder, int axis, double degrees) {
    builder->place =
        glms_rotate(builder->place, (float)to_radians(degrees), vec3_narrow(vec3_axis(axis)));
}

int builder_mesh(Builder *builder) {
    Geometry *geometry = &builder->scene->geometry;
    mesh_make_normals(&builder->mesh, CREASE);
    ARRAY_PUSH(geometry->meshes, builder->mesh);
    builder->mesh = empty_mesh();
    builder->place = glms_mat4_identity();
    return (int)geometry->meshes.count - 1;
}

int builder_copy(Builder *builder, const char *name, int mesh, Vec3 position, double degrees) {
    return scene_add_object(builder->scene, name, NONE, placement(position, degrees), mesh);
}

void builder_object(Builder *builder, const char *name) {
    builder_copy(builder, name, builder_mesh(builder), (Vec3){0, 0, 0}, 0);
}

static uint32_t next_vertex(const Builder *builder) {
    return (uint32_t)builder->mesh.vertices.count;
}

static void add_vertex(Builder *builder, Vec3 local) {
    // Adding zero turns -0 into 0, which welding would take for another place.
    const vec3s at = glms_vec3_adds(vec3_narrow(transform_point(&builder->place, local)), 0);
    ARRAY_PUSH(builder->mesh.vertices,
               (Vertex){.position = {at.x, at.y, at.z}, .color = builder->color});
}

static void add_triangle(Builder *builder, uint32_t a, uint32_t b, uint32_t c) {
    const Vertex *vertices = builder->mesh.vertices.items;
    const uint32_t corners[] = {a, b, c};
    for (int i = 0; i < 3; i++) {
        if (vec3_distance(vec3_widen(vertices[corners[i]].position),
                          vec3_widen(vertices[corners[(i + 1) % 3]].position)) == 0) {
            return;
        }
    }
    for (int i = 0; i < 3; i++) {
        ARRAY_PUSH(builder->mesh.indices, corners[i]);
    }
}

// Quads between two loops. They face outward if the loops run anticlockwise seen from `upper`.
static void join_loops(Builder *builder, uint32_t lower, uint32_t upper, size_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t next = (i + 1) % (uint32_t)count;
        add_triangle(builder, lower + i, lower + next, upper + next);
        add_triangle(builder, lower + i, upper + next, upper + i);
    }
}

static uint32_t add_loop(Builder *builder, const Point *outline, size_t count, double z) {
    const uint32_t first = next_vertex(builder);
    for (size_t i = 0; i < count; i++) {
        add_vertex(builder, (Vec3){outline[i].x, outline[i].y, z});
    }
    return first;
}

void build_prism(Builder *builder, const Point *outline, size_t count, double z0, double z1) {
    const uint32_t back = add_loop(builder, outline, count, z0);
    const uint32_t front = add_loop(builder, outline, count, z1);
    join_loops(builder, back, front, count);
    for (uint32_t i = 2; i < count; i++) {
        add_triangle(builder, front, front + i - 1, front + i);
        add_triangle(builder, back, back + i, back + i - 1);
    }
}

void build_sheet(Builder *builder, const Vec3 *corners, size_t count) {
    const uint32_t first = next_vertex(builder);
    for (uint32_t i = 0; i < count; i++) {
        add_vertex(builder, corners[i]);
        if (i >= 2) {
            add_triangle(builder, first, first + i - 1, first + i);
        }
    }
}

void build_box(Builder *builder, Vec3 corner, Vec3 opposite) {
    Box box = box_empty();
    box_include(&box, corner);
    box_include(&box, opposite);
    const Point outline[] = {{box.low.x, box.low.y},
                             {box.high.x, box.low.y},
                             {box.high.x, box.high.y},
                             {box.low.x, box.high.y}};
    build_prism(builder, outline, COUNT_OF(outline), box.low.z, box.high.z);
}

void build_pierced(Builder *builder, const Point *outline, const Point *hole, size_t count,
                   double z0, double z1) {
    uint32_t loops[4];
    for (int i = 0; i < 4; i++) {
        loops[i] = add_loop(builder, i < 2 ? outline : hole, count, i == 1 || i == 2 ? z1 : z0);
    }
    for (int i = 0; i < 4; i++) {
        join_loops(builder, loops[i], loops[(i + 1) % 4], count);
    }
}

void build_lathe(Builder *builder, const Point *profile, size_t count, int sides) {
    for (size_t ring = 0; ring < count; ring++) {
        const uint32_t first = next_vertex(builder);
        for (int side = 0; side < sides; side++) {
            const double angle = 2 * PI * (side + 0.5) / sides;
            add_vertex(builder, (Vec3){profile[ring].x * sin(angle), profile[ring].y,
                                       profile[ring].x * cos(angle)});
        }
        if (ring > 0) {
            join_loops(builder, first - (uint32_t)sides, first, (size_t)sides);
        }
    }
}

void build_ellipsoid(Builder *builder, Vec3 centre, Vec3 radii, int sides) {
    enum { MOST_RINGS = 64 };
    const int rings = sides / 2;
    assert(rings > 1 && rings < MOST_RINGS);
    Point profile[MOST_RINGS];
    for (int i = 0; i <= rings; i++) {
        profile[i] = (Point){i == rings ? 0 : sin(PI * i / rings), -cos(PI * i / rings)};
    }
    const mat4s place = builder->place;
    builder->place = glms_scale(glms_translate(place, vec3_narrow(centre)), vec3_narrow(radii));
    build_lathe(builder, profile, (size_t)rings + 1, sides);
    builder->place = place;
}

void build_rod(Builder *builder, Vec3 from, Vec3 to, double from_radius, double to_radius,
               int sides) {
    const Axes along = axes_looking(vec3_sub(to, from), (Vec3){0, 1, 0});
    const Axes upright = {along.v, along.w, along.u};
    const double length = vec3_distance(from, to);
    const Point profile[] = {{0, 0}, {from_radius, 0}, {to_radius, length}, {0, length}};
    const mat4s place = builder->place;
    builder->place = glms_mat4_mul(glms_translate(place, vec3_narrow(from)),
                                   glms_mat4_transpose(matrix_rotation_into(upright)));
    build_lathe(builder, profile, COUNT_OF(profile), sides);
    builder->place = place;
}
