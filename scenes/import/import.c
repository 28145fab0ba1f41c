#include "scenes/import/import.h"

#include "core/base/os.h"
#include "core/view/matrices.h"
#include "scenes/import/materials.h"
#include "scenes/mesh_tools.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <errno.h>
#include <string.h>

// Scans stay smooth at this angle, and a hexagonal nut stays sharp.
static const double CREASE = 55;

// The meshes that one of Assimp's became: one for each kind of primitive in it.
typedef struct {
    int first, count;
} MeshRange;

static bool check_file(const char *path, Error *error) {
    const PathKind kind = os_path_kind(path);
    if (kind == PATH_FOLDER || kind == PATH_SPECIAL) {
        return FAIL(
            error, "'%s' is not an ordinary file. Name a model file, such as an OBJ or GLB.", path);
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return FAIL(error, "cannot open '%s': %s. Check the path and its permissions.", path,
                    strerror(errno));
    }
    const bool empty = fgetc(file) == EOF;
    fclose(file);
    return !empty || FAIL(error, "'%s' is empty. Export the model again.", path);
}

// Assimp's later steps trust the indices. Also finds which of those steps are needed.
static bool check_faces(const struct aiScene *source, unsigned *steps) {
    for (unsigned m = 0; m < source->mNumMeshes; m++) {
        const struct aiMesh *mesh = source->mMeshes[m];
        if (!mesh || (mesh->mNumVertices && !mesh->mVertices) ||
            (mesh->mNumFaces && !mesh->mFaces)) {
            return false;
        }
        *steps |= mesh->mTextureCoords[0] ? aiProcess_TransformUVCoords : 0U;
        for (unsigned f = 0; f < mesh->mNumFaces; f++) {
            const struct aiFace *face = &mesh->mFaces[f];
            *steps |= face->mNumIndices > 3 ? aiProcess_Triangulate : 0U;
            bool valid = face->mNumIndices > 0 && face->mIndices;
            for (unsigned i = 0; valid && i < face->mNumIndices; i++) {
                valid = face->mIndices[i] < mesh->mNumVertices;
            }
            if (!valid) {
                return false;
            }
        }
    }
    return true;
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

static bool has_usable_normals(const struct aiMesh *source) {
    for (unsigned i = 0; source->mNormals && i < source->mNumVertices; i++) {
        const struct aiVector3D n = source->mNormals[i];
        if (!isnormal(n.x * n.x + n.y * n.y + n.z * n.z)) {
            return false;
        }
    }
    return source->mNormals != NULL;
}

static void copy_vertices(const Importer *importer, const struct aiMesh *source, unsigned uv_set,
                          bool normals, Mesh *mesh) {
    // Welding wants room for two more.
    ARRAY_RESERVE(mesh->vertices, (size_t)source->mNumVertices + 2);
    mesh->vertices.count = source->mNumVertices;
    const struct aiVector3D *uvs =
        mesh->material.texture != NONE ? source->mTextureCoords[uv_set] : NULL;
    for (unsigned i = 0; i < source->mNumVertices; i++) {
        const struct aiVector3D p = source->mVertices[i];
        const struct aiVector3D n = normals ? source->mNormals[i] : (struct aiVector3D){0, 0, 0};
        mesh->vertices.items[i] = (Vertex){
            // Adding zero turns -0 into 0, which welding would take for another place.
            .position = {p.x + 0.0F, p.y + 0.0F, p.z + 0.0F},
            .normal = {n.x, n.y, n.z},
            // Assimp's v runs upward, and image rows run down.
            .uv = {uvs ? uvs[i].x : 0, uvs ? 1 - uvs[i].y : 0},
            .color = source->mColors[0] ? import_color(importer, source->mColors[0][i])
                                        : color_hex(0xffffff),
        };
    }
}

static void copy_indices(const struct aiMesh *source, Mesh *mesh) {
    for (unsigned f = 0; f < source->mNumFaces; f++) {
        const struct aiFace *face = &source->mFaces[f];
        for (unsigned i = 0; face->mNumIndices == mesh->primitive && i < face->mNumIndices; i++) {
            ARRAY_PUSH(mesh->indices, face->mIndices[i]);
        }
    }
    const bool point_cloud = source->mNumFaces == 0 && mesh->primitive == PRIMITIVE_POINTS;
    for (unsigned i = 0; point_cloud && i < source->mNumVertices; i++) {
        ARRAY_PUSH(mesh->indices, i);
    }
}

static MeshRange import_mesh(Importer *importer, const struct aiMesh *source) {
    Geometry *geometry = &importer->scene->geometry;
    MeshRange range = {(int)geometry->meshes.count, 0};
    unsigned uv_set = 0;
    const Material material = import_material(importer, source, &uv_set);
    for (Primitive primitive = PRIMITIVE_POINTS; primitive <= PRIMITIVE_TRIANGLES; primitive++) {
        Mesh mesh = {.primitive = primitive, .material = material};
        copy_indices(source, &mesh);
        if (mesh.indices.count == 0) {
            continue;
        }
        mesh.material.unlit = primitive != PRIMITIVE_TRIANGLES;
        const bool normals = !mesh.material.unlit && has_usable_normals(source);
        copy_vertices(importer, source, uv_set, normals, &mesh);
        mesh_weld(&mesh);
        if (!normals && !mesh.material.unlit) {
            mesh_make_normals(&mesh, CREASE);
        }
        ARRAY_PUSH(geometry->meshes, mesh);
        range.count++;
    }
    return range;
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
} PendingNode;

// Breadth first, so that a deep tree cannot overflow the stack.
static void import_nodes(Scene *scene, const struct aiScene *source, const MeshRange *ranges) {
    ARRAY(PendingNode) pending = {0};
    ARRAY_PUSH(pending, (PendingNode){source->mRootNode, NONE});
    for (size_t next = 0; next < pending.count; next++) {
        const struct aiNode *node = pending.items[next].node;
        const int object = scene_add_object(scene, node->mName.data, pending.items[next].parent,
                                            import_matrix(node->mTransformation), NONE);
        for (unsigned i = 0; i < node->mNumMeshes && node->mMeshes[i] < source->mNumMeshes; i++) {
            const MeshRange range = ranges[node->mMeshes[i]];
            for (int mesh = range.first; mesh < range.first + range.count; mesh++) {
                // An object has one mesh, so a node's others hang from it under the same name.
                if (scene->geometry.objects.items[object].mesh == NONE) {
                    scene->geometry.objects.items[object].mesh = mesh;
                } else {
                    scene_add_object(scene, node->mName.data, object, glms_mat4_identity(), mesh);
                }
            }
        }
        for (unsigned i = 0; i < node->mNumChildren; i++) {
            ARRAY_PUSH(pending, (PendingNode){node->mChildren[i], object});
        }
    }
    free(pending.items);
}

static void import_all(Scene *scene, const struct aiScene *source, const char *path) {
    Importer importer = {
        .scene = scene, .source = source, .path = path, .linear_colors = is_gltf(source)};
    MeshRange *ranges = memory_zeroed(source->mNumMeshes, sizeof *ranges);
    for (unsigned i = 0; i < source->mNumMeshes; i++) {
        ranges[i] = import_mesh(&importer, source->mMeshes[i]);
    }
    if (source->mRootNode) {
        import_nodes(scene, source, ranges);
    }
    for (size_t i = 0; i < importer.textures.count; i++) {
        free(importer.textures.items[i].name);
    }
    free(importer.textures.items);
    free(ranges);
}

static bool unreadable(const char *path, const char *reason, Error *error) {
    int length = (int)strcspn(reason, "\n");
    while (length > 0 && strchr(". ", reason[length - 1])) {
        length--;
    }
    return FAIL(error,
                "cannot read '%s' as a model: %.*s. Export it again as glTF, OBJ, PLY or STL.",
                path, length, reason);
}

bool scene_import(Scene *scene, const char *path, Vec3 up, Error *error) {
    *scene = (Scene){0};
    if (!check_file(path, error)) {
        return false;
    }
    const struct aiScene *source = aiImportFile(path, 0);
    if (!source) {
        return unreadable(path, aiGetErrorString(), error);
    }
    unsigned steps = 0;
    if (!check_faces(source, &steps)) {
        aiReleaseImport(source);
        return unreadable(path, "a face is empty or names a vertex that does not exist", error);
    }
    source = steps ? aiApplyPostProcessing(source, steps) : source;
    if (!source) {
        return unreadable(path, "its polygons cannot be cut into triangles", error);
    }
    import_all(scene, source, path);
    aiReleaseImport(source);
    if (scene_finish(scene, up)) {
        return true;
    }
    const bool empty = scene->geometry.meshes.count == 0;
    scene_destroy(scene);
    return unreadable(path,
                      empty ? "it has no triangles, lines or points"
                            : "it places no vertex, or one that is not a finite number",
                      error);
}
