#include "scenes/scene.h"

#include "core/camera/pose.h"

// A scene this many radii from the origin has lost enough digits to be drawn about its own centre.
static const double FAR_FROM_ORIGIN = 16;

int scene_add_object(Scene *scene, const char *name, int parent, mat4s local, int mesh) {
    Geometry *geometry = &scene->geometry;
    const mat4s world =
        parent == NONE ? local : glms_mat4_mul(geometry->objects.items[parent].world, local);
    ARRAY_PUSH(geometry->objects, (Object){local, world, text_copy(name), parent, .mesh = mesh});
    return (int)geometry->objects.count - 1;
}

typedef struct {
    Vec3 centre;
    Box bounds;
    double farthest; // squared; NaN if any position was
} Extent;

static void extend(Extent *extent, Vec3 position) {
    const Vec3 offset = vec3_sub(position, extent->centre);
    const double squared = vec3_dot(offset, offset);
    box_include(&extent->bounds, position);
    extent->farthest = squared > extent->farthest || isnan(squared) ? squared : extent->farthest;
}

// Copies are measured by two corners of their boxes, since there may be a million of them.
static void measure_instances(Extent *extent, const Geometry *geometry, const Object *object) {
    const Mesh *mesh = &geometry->meshes.items[object->mesh];
    Box box = box_empty();
    for (size_t v = 0; v < mesh->vertices.count; v++) {
        box_include(&box, vec3_widen(mesh->vertices.items[v].position));
    }
    const Cylinder shape = cylinder_round(box);
    for (size_t i = 0; i < object->instance_count; i++) {
        const Instance *instance = &geometry->instances.items[object->first_instance + i];
        const Vec3 centre = instance_centre(instance, shape);
        const Vec3 half = {shape.radius * instance->across, shape.half_height * instance->upward,
                           shape.radius * instance->across};
        extend(extent, transform_point(&object->world, vec3_sub(centre, half)));
        extend(extent, transform_point(&object->world, vec3_add(centre, half)));
    }
}

// Returns the squared distance from `centre` to the farthest vertex, which is NaN if any is.
static double measure(const Geometry *geometry, Vec3 centre, Box *bounds) {
    Extent extent = {centre, box_empty(), 0};
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        const Mesh *mesh = object->mesh == NONE ? NULL : &geometry->meshes.items[object->mesh];
        if (mesh && object->instance_count > 0) {
            measure_instances(&extent, geometry, object);
            continue;
        }
        for (size_t v = 0; mesh && v < mesh->vertices.count; v++) {
            extend(&extent,
                   transform_point(&object->world, vec3_widen(mesh->vertices.items[v].position)));
        }
    }
    *bounds = extent.bounds;
    return extent.farthest;
}

void scene_set_ground(Scene *scene, double radius) {
    Geometry *geometry = &scene->geometry;
    Subject *subject = &scene->subject;
    const double height = vec3_dot(vec3_sub(subject->centre, geometry->bounds.low), geometry->up);
    geometry->ground_centre = vec3_along(subject->centre, geometry->up, -height);
    geometry->ground_radius = radius * subject->radius;
    subject->reach = fmax(hypot(geometry->ground_radius, height), subject->radius);
}

void scene_set_up(Scene *scene, Vec3 up) {
    const Axes world = axes_of_world(up);
    scene->subject.home_direction = axes_to_world(world, direction_from_angles(32, 20));
    scene->geometry.up = up;
    scene->geometry.sun = axes_to_world(world, direction_from_angles(-38, 47));
    scene_set_ground(scene, 1.45);
}

bool scene_finish(Scene *scene, Vec3 up) {
    Geometry *geometry = &scene->geometry;
    if (!isfinite(measure(geometry, (Vec3){0, 0, 0}, &geometry->bounds)) ||
        geometry->bounds.low.x > geometry->bounds.high.x) {
        return false;
    }
    const Vec3 centre = box_centre(geometry->bounds);
    const double measured = sqrt(measure(geometry, centre, &scene->key_box));
    const double radius = measured > 0 ? measured : 1;
    scene->subject = (Subject){
        .centre = centre,
        .radius = radius,
        .clearance = 0.01,
        .home_target = centre,
    };
    if (vec3_length(centre) > FAR_FROM_ORIGIN * radius) {
        // Rounded to floats, so that subtracting it in a model matrix is exact.
        geometry->origin = vec3_widen(vec3_narrow(centre).raw);
    }
    scene_set_up(scene, up);
    return true;
}

size_t scene_triangle_count(const Scene *scene) {
    const Geometry *geometry = &scene->geometry;
    size_t count = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const int mesh = geometry->objects.items[i].mesh;
        if (mesh != NONE && geometry->meshes.items[mesh].primitive == PRIMITIVE_TRIANGLES) {
            const size_t copies = geometry->objects.items[i].instance_count;
            count += geometry->meshes.items[mesh].indices.count / 3 * (copies ? copies : 1);
        }
    }
    return count;
}

void scene_destroy(Scene *scene) {
    geometry_destroy(&scene->geometry);
    free(scene->cameras.items);
    free(scene->labels.items);
    free(scene->warnings.items);
    *scene = (Scene){0};
}
