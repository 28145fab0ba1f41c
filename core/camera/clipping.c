#include "core/camera/clipping.h"

#include "core/base/memory.h"
#include "core/camera/chain.h"

#include <string.h>

const char *const SIDE_NAMES[SIDE_COUNT] = {"left", "right", "bottom", "top", "near", "far"};
const Side CLIP_ORDER[SIDE_COUNT] = {SIDE_NEAR,  SIDE_FAR,    SIDE_LEFT,
                                     SIDE_RIGHT, SIDE_BOTTOM, SIDE_TOP};

static const Vec4 EVERYWHERE = {0, 0, 0, 1};

// A pinhole's picture is turned, so the camera's left is the viewer's right.
static Side as_seen(const Camera *camera, int side) {
    return (Side)(camera->pinhole && side < SIDE_NEAR ? side ^ 1 : side);
}

// Positive where the window's x (or y) is above `edge`, in camera coordinates.
static Vec4 beyond_edge(const Camera *camera, bool vertical, double edge) {
    const double slant = vertical ? camera->slant.y : camera->slant.x;
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    return (Vec4){!vertical, vertical, parallel ? -slant : edge,
                  parallel ? -slant * camera->pose.distance - edge : 0};
}

Frustum frustum_unbounded(void) {
    return (Frustum){{EVERYWHERE, EVERYWHERE, EVERYWHERE, EVERYWHERE, EVERYWHERE, EVERYWHERE}};
}

Frustum frustum_of(const Camera *camera) {
    const double edges[] = {camera->window.left, camera->window.right, camera->window.bottom,
                            camera->window.top};
    Frustum frustum;
    for (int side = 0; side < SIDE_COUNT; side++) {
        Vec4 local = {0, 0, -1, side == SIDE_NEAR ? -camera->znear : -camera->zfar};
        if (side < SIDE_NEAR) {
            local = beyond_edge(camera, side >= SIDE_BOTTOM, edges[side]);
        }
        const double sign = side % 2 ? -1 : 1;
        const Vec3 normal = axes_to_world(camera->pose.axes,
                                          (Vec3){sign * local.x, sign * local.y, sign * local.z});
        frustum.planes[as_seen(camera, side)] =
            mapping_is_curved(camera->mapping) || isinf(local.w)
                ? EVERYWHERE
                : (Vec4){normal.x, normal.y, normal.z,
                         sign * local.w - vec3_dot(normal, camera->pose.eye)};
    }
    return frustum;
}

Vec4 plane_pulled(Vec4 plane, const Mat4d *matrix) {
    const Vec4 p = mat4d_pull_plane(matrix, plane);
    const double length = vec3_length((Vec3){p.x, p.y, p.z});
    return length > 0 ? (Vec4){p.x / length, p.y / length, p.z / length, p.w / length}
                      : (Vec4){0, 0, 0, copysign(1e30, p.w)};
}

Frustum frustum_pulled(const Frustum *frustum, const Mat4d *matrix) {
    Frustum pulled;
    for (int side = 0; side < SIDE_COUNT; side++) {
        pulled.planes[side] = plane_pulled(frustum->planes[side], matrix);
    }
    return pulled;
}

Place planes_place(const Vec4 *planes, size_t count, Vec3 centre, Vec3 half, double radius) {
    Place place = PLACE_INSIDE;
    for (size_t i = 0; i < count; i++) {
        const Vec4 p = planes[i];
        const double inside = vec4_dot(p, vec4_point(centre));
        const double reach = vec3_dot((Vec3){fabs(p.x), fabs(p.y), fabs(p.z)}, half) + radius;
        if (inside < -reach) {
            return PLACE_CULLED;
        }
        place = inside < reach ? PLACE_CROSSING : place;
    }
    return place;
}

Place frustum_place_box(const Frustum *frustum, Vec3 low, Vec3 high) {
    return planes_place(frustum->planes, SIDE_COUNT, vec3_mix(low, high, 0.5),
                        vec3_scale(vec3_sub(high, low), 0.5), 0);
}

Outcode outside_by_planes(const Camera *camera, Vec3 world) {
    const Frustum frustum = frustum_of(camera);
    Outcode outside = 0;
    for (int side = 0; side < SIDE_COUNT; side++) {
        outside |= (Outcode)(vec4_dot(frustum.planes[side], vec4_point(world)) < 0) << side;
    }
    return outside;
}

Outcode outside_by_canonical_volume(const Camera *camera, Vec3 world) {
    const Chain chain = chain_canonical(camera);
    Vec4 p = vec4_point(world);
    for (size_t i = chain.count; i-- > 0 && strncmp(chain.factors[i].name, "M_", 2) != 0;) {
        const Mat4d factor = mat4d_widen(chain.factors[i].matrix);
        p = mat4d_apply(&factor, p);
    }
    const bool pyramid = camera->mapping == MAPPING_PERSPECTIVE;
    const bool endless = isinf(camera->zfar);
    const double half = pyramid ? -p.z : 1;
    const double front = pyramid ? -camera->znear / (endless ? 1 : camera->zfar) : 0;
    const bool beyond[SIDE_COUNT] = {p.x<-half, p.x> half, p.y<-half, p.y> half, p.z > front,
                                     !endless && p.z < -1};
    Outcode outside = 0;
    for (int side = 0; side < SIDE_COUNT; side++) {
        outside |= (Outcode)beyond[side] << as_seen(camera, side);
    }
    return outside;
}

double clip_margin(const Camera *camera, Vec4 clip, Side side) {
    const double up = camera->api == API_VULKAN ? -clip.y : clip.y;
    const double above_low = camera->api == API_OPENGL ? clip.z + clip.w : clip.z;
    const double below_high = clip.w - clip.z;
    const bool reversed = camera->reversed_z;
    const double margins[SIDE_COUNT] = {clip.w + clip.x,
                                        clip.w - clip.x,
                                        clip.w + up,
                                        clip.w - up,
                                        reversed ? below_high : above_low,
                                        reversed ? above_low : below_high};
    return margins[side];
}

Outcode outside_by_clip_coordinates(const Camera *camera, Vec4 clip) {
    Outcode outside = 0;
    for (Side side = 0; side < SIDE_COUNT; side++) {
        outside |= (Outcode)(clip_margin(camera, clip, side) < 0) << side;
    }
    return outside;
}

Vec4 clip_coordinates(const Camera *camera, Vec3 origin, Vec3 world) {
    const CameraMatrices matrices = camera_matrices(camera, origin);
    const Mat4d projection = mat4d_widen(matrices.projection);
    const Mat4d view = mat4d_widen(matrices.view);
    return mat4d_apply(&projection, mat4d_apply(&view, vec4_point(vec3_sub(world, origin))));
}

static void keep(Polygon *polygon, ClipVertex vertex) {
    // Rounding can make a sliver cross a plane more than twice.
    if (polygon->count < COUNT_OF(polygon->vertices)) {
        polygon->vertices[polygon->count++] = vertex;
    }
}

static Polygon cut(const Camera *camera, const Polygon *polygon, Side side) {
    Polygon kept = {0};
    for (size_t i = 0; i < polygon->count; i++) {
        const ClipVertex from = polygon->vertices[i];
        const ClipVertex to = polygon->vertices[(i + 1) % polygon->count];
        const double a = clip_margin(camera, from.clip, side);
        const double b = clip_margin(camera, to.clip, side);
        if (a >= 0) {
            keep(&kept, from);
        }
        if ((a > 0 && b < 0) || (a < 0 && b > 0)) {
            const double t = a / (a - b);
            keep(&kept, (ClipVertex){vec4_mix(from.clip, to.clip, t),
                                     vec3_mix(from.world, to.world, t), true});
        }
    }
    return kept;
}

void clip_triangle(const Camera *camera, Vec3 origin, const Vec3 corners[3],
                   Polygon steps[SIDE_COUNT + 1]) {
    steps[0] = (Polygon){0};
    for (int i = 0; i < 3; i++) {
        keep(&steps[0],
             (ClipVertex){clip_coordinates(camera, origin, corners[i]), corners[i], false});
    }
    for (int k = 0; k < SIDE_COUNT; k++) {
        steps[k + 1] = cut(camera, &steps[k], CLIP_ORDER[k]);
    }
}
