#include "scenes/import/blank.h"

#include "core/math/mat4d.h"

// Less area than this, in squared radii, fills no pixel of the opening view.
static const double LEAST_AREA = 1e-6;

// Each counts only what passed the test before it.
typedef struct {
    bool any_opaque;
    double area, facing_area;
} Showing;

static void add_object(const Scene *scene, const Object *object, double enough, Showing *showing) {
    const Mesh *mesh = &scene->geometry.meshes.items[object->mesh];
    if (material_is_invisible(&mesh->material)) {
        return;
    }
    showing->any_opaque = true;
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        showing->area = showing->facing_area = enough;
    }
    const Subject *subject = &scene->subject;
    const Vec3 eye = vec3_along(subject->centre, subject->home_direction, 3 * subject->radius);
    const double front = mat4d_invert(mat4d_widen(object->world), &(Mat4d){0}) < 0 ? -1 : 1;
    for (size_t i = 0; i < mesh->indices.count && showing->facing_area < enough; i += 3) {
        Vec3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = transform_point(
                &object->world,
                vec3_widen(mesh->vertices.items[mesh->indices.items[i + k]].position));
        }
        const Vec3 normal =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        const bool faces =
            !mesh->material.single_sided || front * vec3_dot(normal, vec3_sub(eye, corners[0])) > 0;
        showing->area += vec3_length(normal) / 2;
        showing->facing_area += faces ? vec3_length(normal) / 2 : 0;
    }
}

void warn_if_blank(const ImportJob *job) {
    const Scene *scene = job->scene;
    const double enough = LEAST_AREA * scene->subject.radius * scene->subject.radius;
    Showing showing = {0};
    for (size_t i = 0; i < scene->geometry.objects.count && showing.facing_area < enough; i++) {
        if (scene->geometry.objects.items[i].mesh != NONE) {
            add_object(scene, &scene->geometry.objects.items[i], enough, &showing);
        }
    }
    if (!showing.any_opaque) {
        job_warn(job,
                 "every material is wholly transparent, so nothing is drawn. Check their alpha.");
    } else if (showing.area < enough) {
        job_warn(job, "the triangles have next to no area for the model's size, so nothing shows. "
                      "Look for a scale of 0, or a part that lies far from the rest.");
    } else if (showing.facing_area < enough) {
        job_warn(job,
                 "the model is single-sided and faces away from the opening view, where nothing "
                 "shows. Orbit to its other side, or make its materials double-sided.");
    }
}
