#include "scenes/import/gltf_cameras.h"

#include "scenes/import/cameras.h"

#include <string.h>

static FileCamera lens_of(const json_t *source) {
    const char *type = text_at(source, "type");
    const json_t *lens = json_object_get(source, type);
    FileCamera camera = {
        .parallel = strcmp(type, "orthographic") == 0,
        .forward = {0, 0, -1},
        .up = {0, 1, 0},
        .znear = member_or(lens, "znear", NAN),
    };
    camera.zfar = member_or(lens, "zfar", camera.parallel ? NAN : INFINITY);
    if (camera.parallel) {
        // Two negative magnifications are a half turn. One is a mirror, which no camera is.
        const double ymag = member_or(lens, "ymag", 0);
        camera.height = 2 * fabs(ymag);
        camera.aspect = ymag != 0 ? member_or(lens, "xmag", 0) / ymag : 0;
        camera.up.y = ymag < 0 ? -1 : 1;
    } else {
        camera.fov = to_degrees(member_or(lens, "yfov", 0));
        camera.aspect = member_or(lens, "aspectRatio", 0);
    }
    return camera;
}

typedef struct {
    size_t camera, node;
} Use;

static int compare_uses(const void *first, const void *second) {
    const Use *a = first;
    const Use *b = second;
    return a->camera != b->camera ? (a->camera > b->camera) - (a->camera < b->camera)
                                  : (a->node > b->node) - (a->node < b->node);
}

void gltf_add_cameras(const Gltf *gltf, const GltfNode *nodes) {
    ARRAY(Use) uses = {0};
    for (size_t i = 0; i < gltf_count(gltf, "nodes"); i++) {
        const json_t *camera = json_object_get(nodes[i].source, "camera");
        if (camera && nodes[i].shown) {
            ARRAY_PUSH(uses, (Use){whole_number(camera), i});
        }
    }
    if (uses.count) {
        qsort(uses.items, uses.count, sizeof(Use), compare_uses);
    }
    for (size_t i = 0; i < uses.count; i++) {
        const GltfNode *node = &nodes[uses.items[i].node];
        const json_t *camera = gltf_item(gltf, "cameras", json_object_get(node->source, "camera"));
        const char *name = text_at(*text_at(node->source, "name") ? node->source : camera, "name");
        cameras_add(gltf->job, name, lens_of(camera), &node->world);
    }
    free(uses.items);
}
