#include "scenes/import/model_reader.h"

#include "core/base/files.h"
#include "core/base/os.h"
#include "scenes/import/assimp_reader.h"
#include "scenes/import/bare_obj.h"
#include "scenes/import/gltf.h"
#include "scenes/import/model_files.h"
#include "scenes/import/ply.h"
#include "scenes/import/tidy.h"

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

static bool read_gltf(ImportJob *job, Text *contents) {
    GltfFacts facts;
    if (!gltf_inspect(job, contents, &facts)) {
        return false;
    }
    if (facts.is_version_2 && !facts.has_meshes) {
        return true;
    }
    // Assimp drops a face with a bad index, and says nothing.
    return assimp_read(job, contents, CAMERAS_NONE) &&
           ((double)scene_triangle_count(job->scene) >= facts.triangles ||
            UNREADABLE(job, "a face names a vertex that does not exist"));
}

static bool read_contents(ImportJob *job, Text *contents) {
    const char *path = job->path;
    const char *start = text_string(contents);
    if (contents->count == 0) {
        return UNREADABLE(job, "it holds only a byte-order mark");
    }
    if (file_has_extension(path, ".ply") || strncmp(start, "ply\n", 4) == 0 ||
        strncmp(start, "ply\r", 4) == 0) {
        return ply_read(job, contents) &&
               (contents->count == 0 || assimp_read(job, contents, CAMERAS_NONE));
    }
    if (file_has_extension(path, ".gltf") || file_has_extension(path, ".glb") ||
        strncmp(start, "glTF", 4) == 0) {
        return read_gltf(job, contents);
    }
    if (file_has_extension(path, ".obj") && bare_obj_read(job, contents)) {
        return true;
    }
    if ((file_has_extension(path, ".obj") && !obj_tidy(job, contents)) ||
        (file_has_extension(path, ".stl") && !stl_tidy(job, contents))) {
        return false;
    }
    if (file_has_extension(path, ".dae") ||
        (file_has_extension(path, ".xml") && strstr(start, "<COLLADA"))) {
        collada_tidy(contents);
        return assimp_read(job, contents, CAMERAS_COLLADA);
    }
    fbx_tidy(contents);
    return assimp_read(job, contents,
                       file_has_extension(path, ".fbx") ? CAMERAS_FBX : CAMERAS_NONE);
}

bool model_read(ImportJob *job) {
    Text contents = {0};
    bool ok = check_file(job->path, job->error) && model_file_load(job, job->path, &contents);
    job_advance(job, STEP_PARSING, 0);
    ok = ok && read_contents(job, &contents);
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

bool model_finish(const ImportJob *job, Vec3 up) {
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
        return UNREADABLE(job, "it has no triangles, lines or points");
    }
    if (!job_within(job, LIMIT_PLACED_PRIMITIVES, placed)) {
        return false;
    }
    if (!scene_finish(scene, up)) {
        return UNREADABLE(job, "it places a vertex that is not a finite number");
    }
    if (is_coarse(scene)) {
        job_warn(job,
                 "the model is so far from the origin that 32-bit floats have lost its detail. "
                 "Centre it before exporting, or export it as OBJ.");
    }
    return true;
}
