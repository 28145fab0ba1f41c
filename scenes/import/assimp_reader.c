#include "scenes/import/assimp_reader.h"

#include "core/math/mat4d.h"
#include "scenes/import/assimp_files.h"
#include "scenes/import/cameras.h"
#include "scenes/import/materials.h"
#include "scenes/import/raw_mesh.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/version.h>
#include <string.h>

// Assimp's later steps, and ours, trust the indices.
static bool check_meshes(const ImportJob *job, const struct aiScene *source, unsigned *steps) {
    uint64_t primitives = 0;
    uint64_t vertices = 0;
    for (unsigned m = 0; m < source->mNumMeshes; m++) {
        const struct aiMesh *mesh = source->mMeshes[m];
        if (!mesh || (mesh->mNumVertices && !mesh->mVertices) ||
            (mesh->mNumFaces && !mesh->mFaces)) {
            return UNREADABLE(job, "a mesh lacks its vertices or faces");
        }
        *steps |= mesh->mTextureCoords[0] ? aiProcess_TransformUVCoords : 0U;
        vertices += mesh->mNumVertices;
        primitives += mesh->mNumFaces ? 0 : mesh->mNumVertices;
        for (unsigned f = 0; f < mesh->mNumFaces; f++) {
            const struct aiFace *face = &mesh->mFaces[f];
            primitives += face->mNumIndices > 3 ? face->mNumIndices - 2 : 1;
            bool valid = face->mNumIndices > 0 && face->mIndices;
            for (unsigned i = 0; valid && i < face->mNumIndices; i++) {
                valid = face->mIndices[i] < mesh->mNumVertices;
            }
            if (!valid) {
                return UNREADABLE(job, "a face is empty or names a vertex that does not exist");
            }
        }
    }
    return job_within(job, LIMIT_PRIMITIVES, primitives) &&
           job_within(job, LIMIT_VERTICES, vertices);
}

static bool is_gltf(const struct aiScene *source) {
    const struct aiMetadata *facts = source->mMetaData;
    for (unsigned i = 0; facts && i < facts->mNumProperties; i++) {
        if (strcmp(facts->mKeys[i].data, "SourceAsset_Format") == 0 &&
            facts->mValues[i].mType == AI_AISTRING) {
            return strstr(((const struct aiString *)facts->mValues[i].mData)->data, "glTF") != NULL;
        }
    }
    return false;
}

static RawMesh copy_mesh(Importer *importer, const struct aiMesh *source) {
    unsigned uv_set = 0;
    RawMesh raw = {.material = import_material(importer, source, &uv_set)};
    ARRAY_RESERVE(raw.vertices, source->mNumVertices);
    raw.vertices.count = source->mNumVertices;
    const struct aiVector3D *uvs =
        raw.material.texture != NONE ? source->mTextureCoords[uv_set] : NULL;
    for (unsigned i = 0; i < source->mNumVertices; i++) {
        const struct aiVector3D p = source->mVertices[i];
        const struct aiVector3D n =
            source->mNormals ? source->mNormals[i] : (struct aiVector3D){0, 0, 0};
        raw.vertices.items[i] = (Vertex){
            .position = {p.x, p.y, p.z},
            .normal = {n.x, n.y, n.z},
            // Assimp's v runs upward, and image rows run down.
            .uv = {uvs ? uvs[i].x : 0, uvs ? 1 - uvs[i].y : 0},
            .color = source->mColors[0] ? import_color(importer, source->mColors[0][i])
                                        : color_hex(0xffffff),
        };
    }
    for (unsigned f = 0; f < source->mNumFaces; f++) {
        raw_mesh_add_face(&raw, source->mFaces[f].mIndices, source->mFaces[f].mNumIndices);
    }
    return raw;
}

static mat4s import_matrix(struct aiMatrix4x4 m) {
    return matrix_from_rows((const double[4][4]){{m.a1, m.a2, m.a3, m.a4},
                                                 {m.b1, m.b2, m.b3, m.b4},
                                                 {m.c1, m.c2, m.c3, m.c4},
                                                 {0, 0, 0, 1}});
}

typedef struct {
    const struct aiNode *node;
    int parent;
    unsigned depth;
} PendingNode;

// Breadth first, so that a deep tree cannot overflow the stack.
static bool import_nodes(const ImportJob *job, const struct aiScene *source,
                         const MeshRange *ranges) {
    Scene *scene = job->scene;
    ARRAY(PendingNode) pending = {0};
    ARRAY_PUSH(pending, (PendingNode){source->mRootNode, NONE, 0});
    bool ok = true;
    for (size_t next = 0; ok && next < pending.count; next++) {
        const PendingNode taken = pending.items[next];
        const struct aiNode *node = taken.node;
        mat4s local = import_matrix(node->mTransformation);
        local = taken.parent == NONE ? glms_mat4_mul(job_root_matrix(job), local) : local;
        const int object = scene_add_object(scene, node->mName.data, taken.parent, local, NONE);
        for (unsigned i = 0; i < node->mNumMeshes && node->mMeshes[i] < source->mNumMeshes; i++) {
            attach_meshes(scene, object, ranges[node->mMeshes[i]]);
        }
        for (unsigned i = 0; i < node->mNumChildren; i++) {
            ARRAY_PUSH(pending, (PendingNode){node->mChildren[i], object, taken.depth + 1});
        }
        ok = job_within(job, LIMIT_DEPTH, taken.depth) &&
             job_within(job, LIMIT_OBJECTS,
                        scene->geometry.objects.count + pending.count - next - 1);
    }
    free(pending.items);
    return ok;
}

static Vec3 widen(struct aiVector3D vector) {
    return (Vec3){vector.x, vector.y, vector.z};
}

static void import_camera(const ImportJob *job, const struct aiCamera *source, CameraSource kind) {
    const Geometry *geometry = &job->scene->geometry;
    // A camera belongs to the node of the same name.
    mat4s world = geometry->objects.items[0].world;
    const double unit = vec3_length(vec3_widen(world.raw[0]));
    for (size_t i = geometry->objects.count; i-- > 0;) {
        if (strcmp(geometry->objects.items[i].name, source->mName.data) == 0) {
            world = geometry->objects.items[i].world;
        }
    }
    FileCamera camera = {
        .eye = widen(source->mPosition),
        .forward = widen(source->mLookAt),
        .up = widen(source->mUp),
        .aspect = source->mAspect,
        .znear = source->mClipPlaneNear * unit,
        .zfar = source->mClipPlaneFar * unit,
    };
    // From version 5.3, Assimp gives half of an FBX camera's angle.
    const bool halved =
        kind == CAMERAS_FBX && (aiGetVersionMajor() > 5 || aiGetVersionMinor() >= 3);
    const double angle = source->mHorizontalFOV * (halved ? 2.0 : 1.0);
    const double aspect = camera.aspect > 0 ? camera.aspect : 1;
    if (kind == CAMERAS_COLLADA) {
        camera.parallel = angle < 0;
        camera.fov = camera.parallel ? 0 : to_degrees(angle);
        camera.height = camera.parallel ? -to_degrees(angle) * unit : 0;
    } else if (source->mOrthographicWidth > 0) {
        camera.parallel = true;
        camera.height = 2 * source->mOrthographicWidth / aspect * unit;
    } else {
        camera.fov = 2 * to_degrees(atan(tan(angle / 2) / aspect));
    }
    const Mat4d placement = mat4d_widen(world);
    cameras_add(job, source->mName.data, camera, &placement);
}

static bool import_all(ImportJob *job, const struct aiScene *source, CameraSource cameras) {
    Importer importer = {.job = job, .source = source, .linear_colors = is_gltf(source)};
    MeshRange *ranges = memory_zeroed(source->mNumMeshes, sizeof *ranges);
    for (unsigned i = 0; i < source->mNumMeshes && !importer.refused; i++) {
        job_advance(job, STEP_MESHES, (double)i / source->mNumMeshes);
        RawMesh raw = copy_mesh(&importer, source->mMeshes[i]);
        ranges[i] = raw_mesh_finish(&raw, &job->scene->geometry);
    }
    const bool ok = !importer.refused && (source->mRootNode ? import_nodes(job, source, ranges)
                                                            : UNREADABLE(job, "it has no scene"));
    for (unsigned i = 0; ok && cameras != CAMERAS_NONE && i < source->mNumCameras; i++) {
        import_camera(job, source->mCameras[i], cameras);
    }
    for (size_t i = 0; i < importer.textures.count; i++) {
        free(importer.textures.items[i].name);
    }
    free(importer.textures.items);
    free(ranges);
    return ok;
}

static bool pass_on_error(const ImportJob *job) {
    const char *reason = aiGetErrorString();
    if (strstr(reason, "bad_alloc") || strstr(reason, "bad_array_new_length")) {
        return UNREADABLE(job, "it asks for more memory than there is");
    }
    int length = (int)strcspn(reason, "\n");
    while (length > 0 && strchr(". ", reason[length - 1])) {
        length--;
    }
    return length ? UNREADABLE(job, "%.*s", length, reason) : UNREADABLE(job, "it is damaged");
}

bool assimp_read(ImportJob *job, Text *contents, CameraSource cameras) {
    AssimpFiles files = {.job = job, .model = contents};
    struct aiFileIO system = assimp_file_system(&files);
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    // Assimp would make up a mesh for a Collada file that holds only cameras.
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES,
                               cameras == CAMERAS_COLLADA);
    const struct aiScene *source = aiImportFileExWithProperties(job->path, 0, &system, settings);
    aiReleasePropertyStore(settings);
    free(contents->items);
    *contents = (Text){0};
    unsigned steps = 0;
    bool ok = !files.failed && (source ? check_meshes(job, source, &steps) : pass_on_error(job));
    if (ok && steps) {
        source = aiApplyPostProcessing(source, steps);
        ok = source || UNREADABLE(job, "its texture transforms cannot be applied");
    }
    ok = ok && import_all(job, source, cameras);
    aiReleaseImport(source);
    return ok;
}
