#include "scenes/import/assimp_pose.h"

#include "scenes/import/raw_mesh.h"

#include <assimp/version.h>
#include <string.h>

Mat4d import_matrix(struct aiMatrix4x4 m) {
    return (Mat4d){{{m.a1, m.a2, m.a3, m.a4},
                    {m.b1, m.b2, m.b3, m.b4},
                    {m.c1, m.c2, m.c3, m.c4},
                    {0, 0, 0, 1}}};
}

typedef struct {
    const struct aiNode *node;
    Mat4d world;
} Placed;

typedef ARRAY(Placed) Tree;

static Tree list_nodes(const struct aiNode *root) {
    Tree tree = {0};
    ARRAY_PUSH(tree, (Placed){root, import_matrix(root->mTransformation)});
    for (size_t next = 0; next < tree.count; next++) {
        const Placed parent = tree.items[next];
        for (unsigned i = 0; i < parent.node->mNumChildren; i++) {
            const struct aiNode *child = parent.node->mChildren[i];
            ARRAY_PUSH(tree,
                       (Placed){child, mat4d_multiply(parent.world,
                                                      import_matrix(child->mTransformation))});
        }
    }
    return tree;
}

static const Placed *node_named(const Tree *tree, const char *name) {
    for (size_t i = 0; i < tree->count; i++) {
        if (strcmp(tree->items[i].node->mName.data, name) == 0) {
            return &tree->items[i];
        }
    }
    return NULL;
}

static const Placed *node_showing(const Tree *tree, unsigned mesh) {
    for (size_t i = 0; i < tree->count; i++) {
        for (unsigned k = 0; k < tree->items[i].node->mNumMeshes; k++) {
            if (tree->items[i].node->mMeshes[k] == mesh) {
                return &tree->items[i];
            }
        }
    }
    return NULL;
}

static void skin(const Tree *tree, const struct aiMesh *mesh, Mat4d to_node, Mat4d to_bind,
                 Vertex *vertices) {
    Mat4d *blends = memory_zeroed(mesh->mNumVertices, sizeof *blends);
    for (unsigned b = 0; b < mesh->mNumBones; b++) {
        const struct aiBone *bone = mesh->mBones[b];
        const Placed *joint = node_named(tree, bone->mName.data);
        const Mat4d offset = mat4d_multiply(import_matrix(bone->mOffsetMatrix), to_bind);
        const Mat4d matrix = joint ? mat4d_multiply(mat4d_multiply(to_node, joint->world), offset)
                                   : mat4d_identity();
        for (unsigned w = 0; w < bone->mNumWeights; w++) {
            const struct aiVertexWeight weight = bone->mWeights[w];
            if (weight.mVertexId < mesh->mNumVertices) {
                blends[weight.mVertexId] =
                    mat4d_blend(blends[weight.mVertexId], 1, matrix, weight.mWeight);
            }
        }
    }
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        if (blends[i].rows[3][3] > 0) {
            vertex_skin(&vertices[i], &blends[i]);
        }
    }
    free(blends);
}

void pose_mesh(const struct aiScene *scene, unsigned index, bool node_moves_it, Vertex *vertices) {
    const struct aiMesh *mesh = scene->mMeshes[index];
    if (mesh->mNumBones == 0 || !scene->mRootNode) {
        return;
    }
    const Tree tree = list_nodes(scene->mRootNode);
    const Placed *owner = node_moves_it ? tree.items : node_showing(&tree, index);
    Mat4d to_node;
    if (owner && mat4d_invert(owner->world, &to_node) != 0) {
        // Assimp 5.4 leaves the mesh's own place out of an FBX bone's offset.
        const bool lacks_place =
            !node_moves_it && aiGetVersionMajor() == 5 && aiGetVersionMinor() == 4;
        skin(&tree, mesh, to_node, lacks_place ? owner->world : mat4d_identity(), vertices);
    }
    free(tree.items);
}
