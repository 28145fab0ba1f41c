#include "scenes/import/gltf_nodes.h"

#include "scenes/import/gltf_accessor.h"
#include "scenes/import/gltf_cameras.h"
#include "scenes/import/gltf_mesh.h"

typedef struct {
    size_t node;
    int parent;
} PendingNode;

typedef struct {
    bool known;
    MeshRange range;
} SharedMesh;

typedef struct {
    const Gltf *gltf;
    GltfNode *nodes;
    SharedMesh *meshes;
    ARRAY(PendingNode) pending;
} Walk;

// A skinned vertex is placed by its joints alone, so `to_node` undoes the node's own matrix.
static bool read_joints(const Walk *walk, const json_t *skin, Mat4d to_node, Mat4d *joints,
                        size_t count) {
    const Gltf *gltf = walk->gltf;
    Accessor binds;
    bool ok = accessor_read(gltf, json_object_get(skin, "inverseBindMatrices"), &binds) &&
              (binds.components == 0 || (binds.components == 16 && binds.count >= count) ||
               UNREADABLE(gltf->job, "a skin has fewer matrices than joints"));
    for (size_t i = 0; ok && i < count; i++) {
        const size_t joint = whole_number(json_array_get(json_object_get(skin, "joints"), i));
        ok = joint < gltf_count(gltf, "nodes") ||
             UNREADABLE(gltf->job, "a skin names a node that does not exist");
        Mat4d bind = mat4d_identity();
        for (size_t k = 0; k < 12; k++) {
            bind.rows[k % 3][k / 3] = accessor_value(&binds, i, k / 3 * 4 + k % 3, k % 3 == k / 3);
        }
        joints[i] =
            ok ? mat4d_multiply(to_node, mat4d_multiply(walk->nodes[joint].world, bind)) : bind;
    }
    accessor_destroy(&binds);
    return ok;
}

static bool has_joints(const json_t *mesh) {
    const json_t *first = json_array_get(json_object_get(mesh, "primitives"), 0);
    return json_object_get(json_object_get(first, "attributes"), "WEIGHTS_0") != NULL;
}

// A skinned mesh whose node flattens it gets another `*object`.
static bool read_mesh(const Walk *walk, const GltfNode *node, int *object, MeshRange *range) {
    const Gltf *gltf = walk->gltf;
    const json_t *index = json_object_get(node->source, "mesh");
    const json_t *mesh = gltf_item(gltf, "meshes", index);
    if (!mesh) {
        return UNREADABLE(gltf->job, "a node names a mesh that does not exist");
    }
    const json_t *skin =
        has_joints(mesh) ? gltf_item(gltf, "skins", json_object_get(node->source, "skin")) : NULL;
    const json_t *weights = json_object_get(node->source, "weights");
    SharedMesh own = {0};
    SharedMesh *shared = skin || weights ? &own : &walk->meshes[whole_number(index)];
    Mat4d to_node = mat4d_identity();
    if (skin && mat4d_invert(node->world, &to_node) == 0) {
        Scene *scene = gltf->job->scene;
        to_node = mat4d_identity();
        *object = scene_add_object(scene, scene->geometry.objects.items[*object].name, NONE,
                                   glms_mat4_identity(), NONE);
    }
    const size_t joint_count = json_array_size(json_object_get(skin, "joints"));
    Mat4d *joints = memory_zeroed(joint_count, sizeof *joints);
    const MeshPose pose = {weights ? weights : json_object_get(mesh, "weights"), joints,
                           joint_count};
    shared->known = shared->known || (read_joints(walk, skin, to_node, joints, joint_count) &&
                                      gltf_read_mesh(gltf, mesh, &pose, &shared->range));
    free(joints);
    *range = shared->range;
    return shared->known;
}

static bool add_instances(const Gltf *gltf, const json_t *attributes, int object, MeshRange range) {
    enum { TRANSLATION, ROTATION, SCALE, PARTS };
    static const char *const NAMES[PARTS] = {"TRANSLATION", "ROTATION", "SCALE"};
    Scene *scene = gltf->job->scene;
    Accessor parts[PARTS] = {0};
    size_t count = ABSENT;
    bool ok = true;
    for (size_t i = 0; ok && i < PARTS; i++) {
        ok = accessor_read(gltf, json_object_get(attributes, NAMES[i]), &parts[i]);
        if (ok && parts[i].components > 0) {
            ok = count == ABSENT || count == parts[i].count ||
                 UNREADABLE(gltf->job, "the lists of its instances differ in length");
            count = parts[i].count;
        }
    }
    count = count == ABSENT ? 1 : count;
    ok = ok && job_within(gltf->job, LIMIT_OBJECTS, count) &&
         job_within(gltf->job, LIMIT_OBJECTS,
                    scene->geometry.objects.count + count * (size_t)range.count);
    for (size_t i = 0; ok && range.count > 0 && i < count; i++) {
        const Vec3 q = accessor_vec3(&parts[ROTATION], i, 0);
        const Mat4d local =
            gltf_matrix(accessor_vec3(&parts[TRANSLATION], i, 0),
                        (Vec4){q.x, q.y, q.z, accessor_value(&parts[ROTATION], i, 3, 1)},
                        accessor_vec3(&parts[SCALE], i, 1));
        char name[96];
        snprintf(name, sizeof name, "%.60s %zu", scene->geometry.objects.items[object].name, i + 1);
        attach_meshes(scene, scene_add_object(scene, name, object, mat4d_narrow(local), NONE),
                      range);
    }
    if (json_object_get(attributes, "_COLOR_0")) {
        job_leave_out(gltf->job, "the colours of instances");
    }
    for (size_t i = 0; i < PARTS; i++) {
        accessor_destroy(&parts[i]);
    }
    return ok;
}

static bool add_mesh(const Walk *walk, const GltfNode *node, int object) {
    const json_t *instancing = extension_of(node->source, "EXT_mesh_gpu_instancing");
    MeshRange range;
    if (!read_mesh(walk, node, &object, &range)) {
        return false;
    }
    if (instancing) {
        return add_instances(walk->gltf, json_object_get(instancing, "attributes"), object, range);
    }
    attach_meshes(walk->gltf->job->scene, object, range);
    return true;
}

static bool is_top(const Walk *walk, const GltfNode *node) {
    return node->parent == ABSENT || !walk->nodes[node->parent].shown;
}

static bool add_node(Walk *walk, PendingNode taken) {
    ImportJob *job = walk->gltf->job;
    const GltfNode *node = &walk->nodes[taken.node];
    if (json_is_false(
            json_object_get(extension_of(node->source, "KHR_node_visibility"), "visible"))) {
        return true;
    }
    char number[32];
    snprintf(number, sizeof number, "nodes[%zu]", taken.node);
    const char *name = text_at(node->source, "name");
    const int object =
        scene_add_object(job->scene, *name ? name : number, taken.parent,
                         mat4d_narrow(is_top(walk, node) ? node->world : node->local), NONE);
    const json_t *children = json_object_get(node->source, "children");
    for (size_t i = 0; i < json_array_size(children); i++) {
        ARRAY_PUSH(walk->pending, (PendingNode){whole_number(json_array_get(children, i)), object});
    }
    return (!json_object_get(node->source, "mesh") || add_mesh(walk, node, object)) &&
           job_within(job, LIMIT_OBJECTS, job->scene->geometry.objects.count);
}

// Saved views select objects by name and number, so these must stay: the order is breadth first,
// and several top nodes hang from one called ROOT.
static bool add_objects(Walk *walk) {
    const Gltf *gltf = walk->gltf;
    const json_t *scene = gltf_default_scene(gltf);
    const json_t *tops = json_object_get(scene ? scene : gltf->root, "nodes");
    for (size_t i = 0; i < json_array_size(tops); i++) {
        const size_t top = scene ? whole_number(json_array_get(tops, i)) : i;
        if (is_top(walk, &walk->nodes[top])) {
            ARRAY_PUSH(walk->pending, (PendingNode){top, NONE});
        }
    }
    if (walk->pending.count > 1) {
        const int root =
            scene_add_object(gltf->job->scene, "ROOT", NONE, glms_mat4_identity(), NONE);
        for (size_t i = 0; i < walk->pending.count; i++) {
            walk->pending.items[i].parent = root;
        }
    }
    bool ok = true;
    for (size_t next = 0; ok && next < walk->pending.count; next++) {
        job_advance(gltf->job, STEP_MESHES, (double)next / (double)gltf_count(gltf, "nodes"));
        ok = add_node(walk, walk->pending.items[next]);
    }
    return ok;
}

static bool check_unshown(const Walk *walk) {
    const Gltf *gltf = walk->gltf;
    bool any[2] = {false, false};
    for (size_t i = 0; i < gltf_count(gltf, "nodes"); i++) {
        any[walk->nodes[i].shown] |= json_object_get(walk->nodes[i].source, "mesh") != NULL;
    }
    if (any[false] && gltf_count(gltf, "scenes") > 1) {
        job_leave_out(gltf->job, "scenes other than the default one");
    }
    return any[true] || gltf_count(gltf, "meshes") == 0 || gltf->job->scene->cameras.count > 0 ||
           UNREADABLE(gltf->job, "it has meshes, but its default scene places none of them");
}

bool gltf_read_nodes(const Gltf *gltf) {
    if (!job_within(gltf->job, LIMIT_OBJECTS, gltf_count(gltf, "nodes"))) {
        return false;
    }
    Walk walk = {gltf, memory_zeroed(gltf_count(gltf, "nodes"), sizeof(GltfNode)),
                 .meshes = memory_zeroed(gltf_count(gltf, "meshes"), sizeof(SharedMesh))};
    bool ok = gltf_place_nodes(gltf, walk.nodes);
    if (ok) {
        gltf_add_cameras(gltf, walk.nodes);
    }
    ok = ok && check_unshown(&walk) && add_objects(&walk);
    free(walk.nodes);
    free(walk.meshes);
    free(walk.pending.items);
    return ok;
}
