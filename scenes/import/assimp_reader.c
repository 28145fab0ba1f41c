#include "scenes/import/assimp_reader.h"

#include "core/math/mat4d.h"
#include "scenes/import/assimp_files.h"
#include "scenes/import/assimp_pose.h"
#include "scenes/import/materials.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/unread_formats.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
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

// Some OBJ files have colours from 0 to 255.
static float color_scale(const struct aiMesh *source) {
    for (unsigned i = 0; source->mColors[0] && i < source->mNumVertices; i++) {
        const struct aiColor4D color = source->mColors[0][i];
        if (color.r + color.g + color.b > 24) {
            return 1 / 255.0F;
        }
    }
    return 1;
}

static RawMesh copy_mesh(const struct aiMesh *source, const AssimpSurface *surface) {
    RawMesh raw = {.material = surface->material};
    ARRAY_RESERVE(raw.vertices, source->mNumVertices);
    raw.vertices.count = source->mNumVertices;
    const struct aiVector3D *uvs = surface->uvs;
    const float scale = color_scale(source);
    for (unsigned i = 0; i < source->mNumVertices; i++) {
        const struct aiVector3D p = source->mVertices[i];
        const struct aiVector3D n =
            source->mNormals ? source->mNormals[i] : (struct aiVector3D){0, 0, 0};
        const struct aiColor4D c =
            source->mColors[0] ? source->mColors[0][i] : (struct aiColor4D){1, 1, 1, 1};
        raw.vertices.items[i] = (Vertex){
            .position = {p.x, p.y, p.z},
            .normal = {n.x, n.y, n.z},
            // Assimp's v runs upward, and image rows run down.
            .uv = {uvs ? uvs[i].x * surface->scale[0] + surface->offset[0] : 0,
                   uvs ? 1 - (uvs[i].y * surface->scale[1] + surface->offset[1]) : 0},
            .color = import_color((struct aiColor4D){scale * c.r, scale * c.g, scale * c.b, c.a}),
        };
    }
    for (unsigned f = 0; f < source->mNumFaces; f++) {
        raw_mesh_add_face(&raw, source->mFaces[f].mIndices, source->mFaces[f].mNumIndices);
    }
    return raw;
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
        mat4s local = mat4d_narrow(import_matrix(node->mTransformation));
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

// Assimp adds digits to a name that it has seen before, and makes one up for a node without.
static Lens *lens_by_name(const Lenses *lenses, const char *name) {
    Lens *best = NULL;
    size_t best_score = 0;
    for (size_t i = 0; i < lenses->count; i++) {
        Lens *lens = &lenses->items[i];
        const size_t length = strlen(lens->camera.name);
        const size_t score = strncmp(lens->camera.name, name, length) == 0 ? 2 + length : 1;
        if (!lens->taken && score > best_score) {
            best = lens;
            best_score = score;
        }
    }
    return best;
}

static Lens *lens_of(const AssimpExtras *extras, const struct aiCamera *source) {
    const double number = round(source->mClipPlaneNear);
    if (extras->source == SOURCE_FBX) {
        return lens_by_name(&extras->lenses, source->mName.data);
    }
    return number >= 1 && number <= (double)extras->lenses.count
               ? &extras->lenses.items[(size_t)number - 1]
               : NULL;
}

static void import_camera(const ImportJob *job, const struct aiCamera *source, Lens *lens) {
    const Geometry *geometry = &job->scene->geometry;
    // A camera belongs to the node of the same name.
    mat4s world = geometry->objects.items[0].world;
    const double unit = vec3_length(vec3_widen(world.raw[0]));
    for (size_t i = geometry->objects.count; i-- > 0;) {
        if (strcmp(geometry->objects.items[i].name, source->mName.data) == 0) {
            world = geometry->objects.items[i].world;
        }
    }
    FileCamera camera = {0};
    if (lens) {
        camera = lens->camera;
        lens->taken = true;
    }
    camera.eye = import_vector(source->mPosition);
    camera.forward = import_vector(source->mLookAt);
    camera.up = import_vector(source->mUp);
    camera.height *= unit;
    camera.znear *= unit;
    camera.zfar *= unit;
    const Mat4d placement = mat4d_widen(world);
    cameras_add(job, source->mName.data, camera, &placement);
}

static bool import_all(ImportJob *job, const struct aiScene *source, const AssimpExtras *extras) {
    MeshRange *ranges = memory_zeroed(source->mNumMeshes, sizeof *ranges);
    for (unsigned i = 0; i < source->mNumMeshes && !job->refused; i++) {
        job_advance(job, STEP_MESHES, (double)i / source->mNumMeshes);
        const AssimpSurface surface =
            import_surface(job, source, source->mMeshes[i], &extras->library);
        RawMesh raw = copy_mesh(source->mMeshes[i], &surface);
        if (extras->source != SOURCE_OTHER) {
            pose_mesh(source, i, extras->source == SOURCE_COLLADA, raw.vertices.items);
        }
        // Assimp gives a weight of 1 for one of 0, so they are of no use.
        if (extras->source != SOURCE_OTHER && source->mMeshes[i]->mNumAnimMeshes > 0) {
            job_leave_out(job, "morph targets");
        }
        ranges[i] = raw_mesh_finish(&raw, job);
    }
    const bool ok = !job->refused && (source->mRootNode ? import_nodes(job, source, ranges)
                                                        : UNREADABLE(job, "it has no scene"));
    for (unsigned i = 0; ok && extras->source != SOURCE_OTHER && i < source->mNumCameras; i++) {
        import_camera(job, source->mCameras[i], lens_of(extras, source->mCameras[i]));
    }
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

bool assimp_read(ImportJob *job, Text *contents, const AssimpExtras *extras) {
    AssimpFiles files = {.job = job, .model = contents};
    struct aiFileIO system = assimp_file_system(&files);
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    // Assimp would make up a mesh for a Collada file that holds only cameras.
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES,
                               extras->source == SOURCE_COLLADA);
#ifdef AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION, true);
#endif
    const struct aiScene *source = aiImportFileExWithProperties(job->path, 0, &system, settings);
    aiReleasePropertyStore(settings);
    free(contents->items);
    *contents = (Text){0};
    unsigned steps = 0;
    bool ok = !files.failed && (source ? check_meshes(job, source, &steps) : pass_on_error(job));
    if (!source && !files.failed) {
        blame_format(job);
    }
    if (ok && steps) {
        source = aiApplyPostProcessing(source, steps);
        ok = source || UNREADABLE(job, "its texture transforms cannot be applied");
    }
    if (source && source->mRootNode && extras->source == SOURCE_FBX) {
        // An FBX's root has no transform. Assimp 5.4 puts one there to turn z to y, unasked.
        aiIdentityMatrix4(&source->mRootNode->mTransformation);
    }
    ok = ok && import_all(job, source, extras);
    aiReleaseImport(source);
    return ok;
}
