#include "scenes/import/model_reader.h"

#include "core/base/files.h"
#include "core/base/os.h"
#include "scenes/import/assimp_reader.h"
#include "scenes/import/bare_obj.h"
#include "scenes/import/blank.h"
#include "scenes/import/fbx_cameras.h"
#include "scenes/import/gltf.h"
#include "scenes/import/model_files.h"
#include "scenes/import/ply.h"
#include "scenes/import/stl_binary.h"
#include "scenes/import/three_mf.h"
#include "scenes/import/tidy.h"
#include "scenes/import/unread_formats.h"

#include <errno.h>
#include <string.h>

// Rounding shows once a step between floats is this much of a mesh's size.
static const double COARSE = 1.0 / 2048;

static bool check_file(const char *path, Error *error) {
    const PathKind kind = os_path_kind(path);
    if (kind == PATH_FOLDER || kind == PATH_SPECIAL) {
        return FAIL(
            error, "'%s' is not an ordinary file. Name a model file, such as an OBJ or GLB.", path);
    }
    FILE *file = os_open(path, "rb");
    if (!file) {
        return FAIL(error, "cannot open '%s': %s. Check the path and its permissions.", path,
                    strerror(errno));
    }
    const bool empty = fgetc(file) == EOF;
    fclose(file);
    return !empty || FAIL(error, "'%s' is empty. Export the model again.", path);
}

static bool has_format(const ImportJob *job, const Text *contents, const char *extension,
                       const char *mark) {
    return file_has_extension(job->path, extension) ||
           strncmp(text_string(contents), mark, strlen(mark)) == 0;
}

static bool read_through_assimp(ImportJob *job, Text *contents) {
    const char *path = job->path;
    AssimpExtras extras = {0};
    bool ok = true;
    if (file_has_extension(path, ".obj")) {
        ok = obj_tidy(job, contents, &extras.library);
    } else if (file_has_extension(path, ".stl")) {
        ok = stl_tidy(job, contents);
    } else if (file_has_extension(path, ".dae") ||
               (file_has_extension(path, ".xml") && strstr(text_string(contents), "<COLLADA"))) {
        extras.source = SOURCE_COLLADA;
        collada_tidy(contents, &extras.lenses);
    } else if (has_format(job, contents, ".fbx", "Kaydara FBX Binary")) {
        extras.source = SOURCE_FBX;
        fbx_tidy(contents);
        fbx_inspect(job, contents, &extras.lenses);
    }
    ok = ok && assimp_read(job, contents, &extras);
    mtl_destroy(&extras.library);
    free(extras.lenses.items);
    return ok;
}

static bool read_contents(ImportJob *job, Text *contents) {
    if (contents->count == 0) {
        return UNREADABLE(job, "it holds only a byte-order mark");
    }
    if (!check_format_is_read(job, contents)) {
        return false;
    }
    if (has_format(job, contents, ".ply", "ply\n") || has_format(job, contents, ".ply", "ply\r")) {
        return ply_read(job, contents);
    }
    if (file_has_extension(job->path, ".gltf") || has_format(job, contents, ".glb", "glTF")) {
        bool is_version_1 = false;
        return gltf_read(job, contents, &is_version_1) &&
               (!is_version_1 || assimp_read(job, contents, &(AssimpExtras){0}));
    }
    if (file_has_extension(job->path, ".3mf")) {
        return three_mf_read(job, contents);
    }
    if (file_has_extension(job->path, ".stl") && !stl_is_text(contents)) {
        return stl_binary_read(job, contents);
    }
    return (file_has_extension(job->path, ".obj") && bare_obj_read(job, contents)) ||
           read_through_assimp(job, contents);
}

bool model_read(ImportJob *job) {
    Text contents = {0};
    bool ok = check_file(job->path, job->error) && model_file_load(job, job->path, &contents);
    job_advance(job, STEP_PARSING, 0);
    ok = ok && read_contents(job, &contents);
    job_end(job);
    free(contents.items);
    return ok;
}

// Whether the file's own floats hold a mesh so far from the origin that its shape has suffered.
static bool is_coarse(const Scene *scene) {
    const Geometry *geometry = &scene->geometry;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh != NONE) {
            const Vertex *first = geometry->meshes.items[object->mesh].vertices.items;
            const Vec3 reach =
                vec3_sub(transform_point(&object->world, vec3_widen(first->position)),
                         vec3_widen(object->world.raw[3]));
            if (vec3_length(reach) * FLT_EPSILON > COARSE * 2 * scene->subject.radius) {
                return true;
            }
        }
    }
    return false;
}

bool model_finish(const ImportJob *job) {
    Scene *scene = job->scene;
    const Geometry *geometry = &scene->geometry;
    uint64_t placed = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const int index = geometry->objects.items[i].mesh;
        const Mesh *mesh = index == NONE ? NULL : &geometry->meshes.items[index];
        placed += mesh ? mesh->indices.count / mesh->primitive : 0;
    }
    if (placed == 0 && scene->cameras.count > 0) {
        return FAIL(
            job->error,
            "'%s' holds only a camera, and nothing to draw. Export it together with a mesh.",
            job->path);
    }
    if (placed == 0) {
        return UNREADABLE(job, "it shows no triangles, lines or points");
    }
    if (!job_within(job, LIMIT_PLACED_PRIMITIVES, placed)) {
        return false;
    }
    if (!scene_finish(scene, vec3_axis(1))) {
        return UNREADABLE(job, "it places a vertex that is not a finite number");
    }
    warn_if_blank(job);
    if (is_coarse(scene)) {
        job_warn(job,
                 "the model is so far from the origin that 32-bit floats have lost its detail. "
                 "Centre it before exporting, or export it as OBJ.");
    }
    return true;
}
