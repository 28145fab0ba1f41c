#include "core/camera/trace.h"

#include "core/camera/cube_faces.h"
#include "core/camera/matrices.h"
#include "core/camera/mistakes.h"

Camera trace_flat_camera(const Camera *camera, Vec3 world) {
    return mapping_is_curved(camera->mapping)
               ? cube_face_toward(camera, camera_from_world(camera, world))
               : *camera;
}

static void trace_curved(const Camera *camera, Trace *trace) {
    const double distance = vec3_length(trace->camera);
    const ViewWindow window = camera->window;
    Point at = {0, 0};
    trace->divides = distance > 0 && camera_map(camera, trace->camera, &at);
    if (!trace->divides) {
        // On a cylinder's axis, or straight behind a fisheye: beyond the picture, or all its rim.
        at = (Point){0, trace->camera.y < 0 ? -INFINITY : INFINITY};
    }
    const bool beyond[SIDE_COUNT] = {at.x<window.left, at.x> window.right,
                                     at.y<window.bottom, at.y> window.top,
                                     distance<camera->znear, distance> camera->zfar};
    for (int side = distance > 0 ? 0 : SIDE_NEAR; side < SIDE_COUNT; side++) {
        trace->outside |= (Outcode)beyond[side] << side;
    }
    if (trace->divides) {

        const Mat4d projection = mat4d_widen(matrix_projection(camera));
        const Point centre = window_centre(window);
        const double up = camera->api == API_VULKAN ? -2 : 2;
        trace->ndc = (Vec3){2 * (at.x - centre.x) / window_width(window),
                            up * (at.y - centre.y) / window_height(window),
                            mat4d_project(&projection, (Vec3){0, 0, -distance}).z};
    }
}

Trace trace_point(const Camera *camera, Vec3 origin, Vec3 world) {
    const Camera flat = trace_flat_camera(camera, world);
    Trace trace = {.world = world,
                   .camera = camera_from_world(camera, world),
                   .clip = clip_coordinates(&flat, origin, world)};
    if (mapping_is_curved(camera->mapping)) {
        trace_curved(camera, &trace);
    } else {
        // In the eye's own plane, whatever w the floats leave is only their rounding.
        const double size = vec3_length(trace.camera) + vec3_distance(camera->pose.eye, origin);
        const bool perspective = camera->mapping == MAPPING_PERSPECTIVE;
        trace.divides = trace.clip.w != 0 && !(perspective && fabs(trace.camera.z) <= 1e-12 * size);
        trace.behind_eye = perspective && trace.divides && trace.camera.z > 0;
        const Vec4 drawn = mistake_in_shader(camera, trace.clip, -trace.camera.z);
        trace.outside = outside_by_clip_coordinates(camera, drawn);
        trace.ndc = trace.divides ? vec4_divided(drawn) : trace.ndc;
        if (perspective && vec3_length(trace.camera) == 0) {
            trace.outside = 1U << SIDE_NEAR;
        }
    }
    const Mat4d viewport = mat4d_widen(matrix_viewport(camera));
    trace.pixel = mat4d_project(&viewport, trace.ndc);
    return trace;
}

bool trace_back(const Camera *camera, Vec3 origin, Vec3 pixel, Vec3 *world) {
    const bool curved = mapping_is_curved(camera->mapping);

    const CameraMatrices used = camera_matrices(camera, origin);
    const mat4s matrices[] = {used.viewport, used.projection, used.view};
    Vec4 point = vec4_point(pixel);
    for (int i = 0; i < (curved ? 2 : 3); i++) {
        Mat4d inverse;
        mat4d_invert(mat4d_widen(matrices[i]), &inverse);
        point = mat4d_apply(&inverse, point);
    }
    if (!(point.w > 0)) {
        return false;
    }
    *world = vec3_add(vec4_divided(point), origin);
    if (curved) {
        const Point on_window = camera_pixel_to_window(camera, (Point){pixel.x, pixel.y});
        *world = camera_to_world(camera, camera_unmap(camera, on_window, -point.z / point.w));
    }
    return true;
}

size_t trace_volume_tests(const Camera *camera, const Trace *trace, VolumeTest tests[3]) {
    if (mapping_is_curved(camera->mapping)) {
        return 0;
    }
    size_t count = 0;
    if (camera->mistake == MISTAKE_NONE) {
        tests[count++] = (VolumeTest){"world planes",
                                      "The sign of Ax + By + Cz + D for six planes in the world.",
                                      outside_by_planes(camera, trace->world)};
        tests[count++] = (VolumeTest){"canonical volume", "Against the canonical pyramid or box.",
                                      outside_by_canonical_volume(camera, trace->world)};
    }
    tests[count++] = (VolumeTest){"clip coordinates", "-w to w, before any divide.",
                                  camera->mistake == MISTAKE_NONE
                                      ? outside_by_clip_coordinates(camera, trace->clip)
                                      : trace->outside};
    return count;
}
