#include "core/report/gltf_camera.h"

#include "core/report/json.h"

// Of the window's size: rounding, and far under a pixel.
static const double NEGLIGIBLE = 1e-9;

static bool check_expressible(const Camera *camera, Error *error) {
    const Point centre = window_centre(camera->window);
    if (mapping_is_curved(camera->mapping)) {
        return REFUSE(error, "glTF has no curved projections. Use --projection perspective or "
                             "orthographic.");
    }
    if (camera->mapping == MAPPING_PARALLEL &&
        hypot(camera->slant.x, camera->slant.y) > NEGLIGIBLE) {
        return REFUSE(error, "glTF has no oblique projections. Use --projection orthographic.");
    }
    if (camera->pinhole) {
        return REFUSE(error, "glTF has no pinhole camera with its image turned over. Leave out "
                             "--pinhole.");
    }
    if (camera->mapping == MAPPING_PERSPECTIVE &&
        hypot(centre.x / window_width(camera->window), centre.y / window_height(camera->window)) >
            NEGLIGIBLE) {
        return REFUSE(error, "glTF has no off-centre perspective. Leave out --shift, or centre "
                             "the window.");
    }
    return true;
}

// The unit quaternion x, y, z, w, found from its largest part, which is the well-conditioned one.
static json_t *json_rotation(Axes axes) {
    const Vec3 u = axes.u;
    const Vec3 v = axes.v;
    const Vec3 w = axes.w;
    // Four times the product of each two parts.
    const double products[4][4] = {
        {1 + u.x - v.y - w.z, u.y + v.x, u.z + w.x, v.z - w.y},
        {u.y + v.x, 1 - u.x + v.y - w.z, v.z + w.y, w.x - u.z},
        {u.z + w.x, v.z + w.y, 1 - u.x - v.y + w.z, u.y - v.x},
        {v.z - w.y, w.x - u.z, u.y - v.x, 1 + u.x + v.y + w.z},
    };
    size_t largest = 0;
    for (size_t i = 1; i < 4; i++) {
        largest = products[i][i] > products[largest][largest] ? i : largest;
    }
    double parts[4];
    for (size_t i = 0; i < 4; i++) {
        parts[i] = clamp(products[largest][i] / (2 * sqrt(products[largest][largest])), -1, 1);
    }
    return json_numbers(parts, 4);
}

bool gltf_camera_write(Text *text, const Camera *camera, const char *name, Error *error) {
    if (!check_expressible(camera, error)) {
        return false;
    }
    const double width = window_width(camera->window);
    const double height = window_height(camera->window);
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    Vec3 eye = camera->pose.eye;
    json_t *lens = NULL;
    if (parallel) {
        // Moving a parallel camera with its volume changes no picture. That centres the window,
        // and puts near in front of the eye, as glTF requires.
        const Point centre = window_centre(camera->window);
        const double retreat = fmax(-camera->znear, 0);
        eye = camera_to_world(camera, (Vec3){centre.x, centre.y, retreat});
        lens = json_pack("{sfsfsfsf}", "xmag", width / 2, "ymag", height / 2, "znear",
                         camera->znear + retreat, "zfar", camera->zfar + retreat);
    } else {
        lens = json_pack("{sfsfsf}", "aspectRatio", width / height, "yfov", 2 * atan(height / 2),
                         "znear", camera->znear);
        if (isfinite(camera->zfar)) {
            json_object_set_new(lens, "zfar", json_real(camera->zfar));
        }
    }
    const char *type = parallel ? "orthographic" : "perspective";
    json_t *node = json_pack("{sosisoso}", "name", json_text(name), "camera", 0, "translation",
                             json_vec3(eye), "rotation", json_rotation(camera->pose.axes));
    json_print(text, json_pack("{s{ssss}sis[{s[i]}]s[o]s[{sossso}]}", "asset", "version", "2.0",
                               "generator", "Frusta", "scene", 0, "scenes", "nodes", 0, "nodes",
                               node, "cameras", "name", json_text(name), "type", type, type, lens));
    return true;
}
