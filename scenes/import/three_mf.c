#include "scenes/import/three_mf.h"

#include "scenes/import/three_mf_part.h"

#include <string.h>

static bool note_start(void *start, const char *name, const char *const *attributes) {
    const char *type = xml_attribute(attributes, "Type");
    const char *target = xml_attribute(attributes, "Target");
    const char *kind = type ? strrchr(type, '/') : NULL;
    if (strcmp(name, "Relationship") == 0 && target && kind && strcmp(kind, "/3dmodel") == 0 &&
        ((Text *)start)->count == 0) {
        text_add(start, "%s", target);
    }
    return true;
}

static bool find_start(const Package *package, Text *start) {
    const bool ok = !package_has(package, "_rels/.rels") ||
                    package_parse(package, "_rels/.rels", (XmlVisitor){note_start, .user = start});
    if (start->count == 0) {
        text_add(start, "3D/3dmodel.model");
    }
    return ok;
}

// Another part is read when an object in it is first wanted.
static const Resource *find_object(Resources *resources, const char *start,
                                   const Placing *placing) {
    const Resource *object = resources_find(resources, placing->part, placing->id);
    if (!object && strcmp(placing->part, start) != 0) {
        Placings unused = {0};
        const bool ok = resources_read_part(resources, placing->part, &unused);
        placings_destroy(&unused);
        if (!ok) {
            return NULL;
        }
        object = resources_find(resources, placing->part, placing->id);
    }
    if (!object || !object->is_object) {
        job_set_error(resources->package.job,
                      "it places an object that its part '%.200s' does not have", placing->part);
        return NULL;
    }
    return object;
}

typedef struct {
    const Placing *placing;
    int parent;
    size_t depth;
} Pending;

// Saved views select objects by these names, and by their numbers, breadth first.
static bool build(Resources *resources, const char *start, const Placings *items) {
    ImportJob *job = resources->package.job;
    Scene *scene = job->scene;
    ARRAY(Pending) pending = {0};
    const int root = scene_add_object(scene, "3MF", NONE, glms_mat4_identity(), NONE);
    for (size_t i = 0; i < items->count; i++) {
        ARRAY_PUSH(pending, (Pending){&items->items[i], root, 1});
    }
    bool ok = items->count > 0 || UNREADABLE(job, "its build has no items");
    for (size_t next = 0; ok && next < pending.count; next++) {
        const Pending taken = pending.items[next];
        const Resource *source = find_object(resources, start, taken.placing);
        if (source && source->is_helper && taken.depth > 1) {
            job_leave_out(job, "a slicer's modifiers and negative parts");
        } else if (source) {
            char name[32];
            snprintf(name, sizeof name, "Object_%zu", taken.placing->id);
            const int object =
                scene_add_object(scene, name, taken.parent, taken.placing->matrix, NONE);
            attach_meshes(scene, object, source->meshes);
            for (size_t i = 0; i < source->components.count; i++) {
                ARRAY_PUSH(pending,
                           (Pending){&source->components.items[i], object, taken.depth + 1});
            }
        }
        ok = source && job_within(job, LIMIT_DEPTH, taken.depth) &&
             job_within(job, LIMIT_OBJECTS,
                        scene->geometry.objects.count + pending.count - next - 1);
    }
    free(pending.items);
    return ok;
}

static bool note_setting(void *job, const char *name, const char *const *attributes) {
    const char *key = xml_attribute(attributes, "key");
    const char *value = xml_attribute(attributes, "value");
    if (strcmp(name, "metadata") != 0 || !key || !value) {
        return true;
    }
    if (strcmp(key, "extruder") == 0 && strtol(value, NULL, 10) > 1) {
        job_leave_out(job, "a slicer's filament colours");
    } else if (strcmp(key, "volume_type") == 0 && strcmp(value, "ModelPart") != 0) {
        job_leave_out(job, "the effect of a slicer's modifiers, shown as solids");
    }
    return true;
}

// The model is whole without these, so damage in one is no reason to refuse it.
static void note_slicer_settings(const Package *package) {
    static const char *const PARTS[] = {"Metadata/Slic3r_PE_model.config",
                                        "Metadata/model_settings.config"};
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        if (package_has(package, PARTS[i])) {
            package_parse(package, PARTS[i], (XmlVisitor){note_setting, .user = package->job});
        }
    }
}

bool three_mf_read(ImportJob *job, const Text *contents) {
    Resources resources = {.places = json_object()};
    Text start = {0};
    Placings items = {0};
    job->scene->declares_z_up = true;
    const bool ok = package_open(&resources.package, job, contents) &&
                    find_start(&resources.package, &start) &&
                    resources_read_part(&resources, start.items, &items) &&
                    build(&resources, start.items, &items);
    if (ok) {
        note_slicer_settings(&resources.package);
    }
    placings_destroy(&items);
    free(start.items);
    resources_destroy(&resources);
    return ok;
}
