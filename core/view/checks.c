#include "core/view/checks.h"

#include "core/camera/optics.h"
#include "core/camera/projective.h"
#include "core/view/values.h"

#include <float.h>

// Matrix entries are reciprocals of these sizes, and floats must survive squaring them.
static const double SMALLEST_SIZE = 1e-15;

static const char *projection_name(const View *view) {
    return choice_name(option_info(OPTION_PROJECTION)->choices, (int)view->camera.projection);
}

static bool check_angle(const View *view, OptionId id, double degrees, Error *error) {
    const Mapping mapping = projection_mapping(view->camera.projection);
    const bool vertical = id == OPTION_FOV;
    const double widest = mapping_widest_angle(mapping, vertical);
    const bool reachable = mapping_is_curved_along(mapping, vertical);
    if (!view_has(view, id) ||
        (degrees > 0 && (degrees < widest || (reachable && degrees == widest)))) {
        return true;
    }
    return REFUSE(error,
                  "--%s %g is out of range for the %s projection. Give an angle above 0 and "
                  "%s %g degrees%s.",
                  option_info(id)->name, degrees, projection_name(view),
                  reachable ? "up to" : "below", widest,
                  degrees > 0 && degrees <= 360 ? ", or use --projection fisheye" : "");
}

static bool check_window(const View *view, OptionId id, ViewWindow window, Error *error) {
    if (!view_has(view, id) || (window_width(window) > 0 && window_height(window) > 0)) {
        return true;
    }
    return REFUSE(
        error, "--%s %g,%g,%g,%g encloses nothing. Give left below right, then bottom below top.",
        option_info(id)->name, window.left, window.right, window.bottom, window.top);
}

static bool check_lens(const View *view, Error *error) {
    if (view_has(view, OPTION_INTRINSICS) &&
        !(view->camera.intrinsics[0] > 0 && view->camera.intrinsics[1] > 0)) {
        return REFUSE(
            error, "--intrinsics has focal lengths %g and %g. Give FX and FY above 0, in pixels.",
            view->camera.intrinsics[0], view->camera.intrinsics[1]);
    }
    if (mapping_is_curved(projection_mapping(view->camera.projection)) &&
        VIEW_HAS_ANY(view, WINDOW_OPTIONS, PHIGS_OPTIONS)) {
        return REFUSE(
            error,
            "the %s projection has no view plane, so --bounds, --intrinsics and the PHIGS "
            "options cannot describe it. Use --fov or --hfov.",
            projection_name(view));
    }
    return check_angle(view, OPTION_FOV, view->camera.fov, error) &&
           check_angle(view, OPTION_HFOV, view->camera.hfov, error) &&
           check_window(view, OPTION_BOUNDS, view->camera.bounds, error) &&
           check_window(view, OPTION_WINDOW, view->camera.window, error);
}

static bool check_pose(const View *view, Error *error) {
    if (view_has(view, OPTION_EYE) && view_has(view, OPTION_TARGET) &&
        vec3_distance(view->camera.eye, view->camera.target) == 0) {
        return REFUSE(error,
                      "the eye is on the target (%g,%g,%g), so there is no view direction. Move "
                      "--eye or --target.",
                      view->camera.eye.x, view->camera.eye.y, view->camera.eye.z);
    }
    const struct {
        OptionId id;
        Vec3 direction;
    } directions[] = {{OPTION_UP, view->camera.up},
                      {OPTION_VPN, view->camera.vpn},
                      {OPTION_VUP, view->camera.vup}};
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        if (vec3_length(directions[i].direction) == 0) {
            return REFUSE(error, "--%s has no length. Give a direction, such as 0,1,0.",
                          option_info(directions[i].id)->name);
        }
    }
    if (view_has(view, OPTION_PRP) && view->camera.prp.z == 0) {
        return REFUSE(error, "--prp lies in the view plane, so the rays are parallel to that plane "
                             "and never meet it. Make its third number greater than 0.");
    }
    if (view_has(view, OPTION_PRP) && view->camera.prp.z < 0) {
        return REFUSE(error, "--prp is behind the view plane. Make its third number greater than "
                             "0, and reverse --vpn to look the other way.");
    }
    return true;
}

static bool check_depths(const View *view, Error *error) {
    if (projection_mapping(view->camera.projection) == MAPPING_PARALLEL) {
        return true;
    }
    if (view_has(view, OPTION_NEAR) && view->camera.znear <= 0) {
        return REFUSE(error,
                      "--near %g is not in front of the eye, and the %s projection divides by "
                      "distance. Give a near above 0, such as 0.1.",
                      view->camera.znear, projection_name(view));
    }
    if (view_has(view, OPTION_FAR) && view->camera.zfar <= 0) {
        return REFUSE(error,
                      "--far %g is not in front of the eye. Give a far above 0, beyond near.",
                      view->camera.zfar);
    }
    return true;
}

static bool check_viewport(const View *view, Error *error) {
    const Rect viewport = view->camera.viewport;
    if (!view_has(view, OPTION_VIEWPORT) ||
        (viewport.x >= 0 && viewport.y >= 0 && viewport.width >= 1 && viewport.height >= 1 &&
         viewport.x + viewport.width <= view->output.size[0] &&
         viewport.y + viewport.height <= view->output.size[1])) {
        return true;
    }
    return REFUSE(error,
                  "--viewport %g,%g,%g,%g is not a rectangle inside the %gx%g image. Give X,Y,W,H "
                  "of at least one pixel that fit, or a larger --size.",
                  viewport.x, viewport.y, viewport.width, viewport.height, view->output.size[0],
                  view->output.size[1]);
}

static bool check_cuts(const View *view, Error *error) {
    const double *box = view->scene.clip_box;
    if (view_has(view, OPTION_CLIP_BOX) &&
        !(box[0] < box[1] && box[2] < box[3] && box[4] < box[5])) {
        return REFUSE(
            error,
            "--clip-box encloses nothing. Give X0,X1,Y0,Y1,Z0,Z1 with each pair in rising order.");
    }
    for (int i = 0; i < 2; i++) {
        const OptionId id = i ? OPTION_SECOND_CLIP_PLANE : OPTION_CLIP_PLANE;
        const double *plane = view->scene.clip_planes[i];
        if (view_has(view, id) && vec3_length((Vec3){plane[0], plane[1], plane[2]}) == 0) {
            return REFUSE(error, "--%s has no direction. Give an A, B and C that are not all 0.",
                          option_info(id)->name);
        }
    }
    return view->inspect.clip_step <= 6 ||
           REFUSE(error, "--clip-step is past the last plane. Give 0 to 6.");
}

static bool check_pipeline(const View *view, Error *error) {
    Projective map;
    if (view_has(view, OPTION_CORNERS) && !projective_from_corners(view->inspect.corners, &map)) {
        return REFUSE(error, "three of the --corners are in line, and no projective map does that "
                             "to a square. Move one of them.");
    }
    if (view_has(view, OPTION_OBSERVER_PLACE) && !(view->output.observer_place.distance >= 1e-12)) {
        return REFUSE(error,
                      "--observer-place has no distance. Make its sixth number greater than 0.");
    }
    if (view->scene.instances < 1 || view->scene.instances > MOST_INSTANCES) {
        return REFUSE(error, "--instances cannot take %.0f. Give 1 to %d.", view->scene.instances,
                      MOST_INSTANCES);
    }
    if (view->inspect.cone > 180) {
        return REFUSE(error, "--cone %g is wider than a cone can be. Give up to 180 degrees.",
                      view->inspect.cone);
    }
    const bool needs_matrix = view->inspect.stage > STAGE_CAMERA ||
                              view->inspect.mistake != MISTAKE_NONE ||
                              view_has(view, OPTION_TRIANGLE);
    if (needs_matrix && mapping_is_curved(projection_mapping(view->camera.projection))) {
        return REFUSE(error,
                      "the %s projection has no matrix, which --mistake, --triangle and the stages "
                      "after camera need. Use a perspective or parallel projection.",
                      projection_name(view));
    }
    return check_cuts(view, error);
}

bool check_view(const View *view, Error *error) {
    return check_pose(view, error) && check_lens(view, error) && check_depths(view, error) &&
           check_viewport(view, error) && check_pipeline(view, error);
}

bool check_camera(const Camera *camera, Error *error) {
    if (camera->zfar <= camera->znear) {
        return REFUSE(error,
                      "far (%g) is not beyond near (%g). Give a --far that is greater than --near.",
                      camera->zfar, camera->znear);
    }
    const double sizes[] = {window_width(camera->window), window_height(camera->window),
                            camera->pose.distance, fmin(camera->zfar - camera->znear, 1),
                            camera->mapping == MAPPING_PARALLEL ? 1 : camera->znear};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        if (!(sizes[i] >= SMALLEST_SIZE && sizes[i] <= 10 / SMALLEST_SIZE)) {
            return REFUSE(error,
                          "this camera has a width, height or depth of %g, which 32-bit floats "
                          "cannot work with. Use less extreme values.",
                          sizes[i]);
        }
    }
    const Point centre = window_centre(camera->window);
    if (fabs(centre.x) * FLT_EPSILON * 8 > sizes[0] ||
        fabs(centre.y) * FLT_EPSILON * 8 > sizes[1]) {
        return REFUSE(error, "the window is so far off centre that 32-bit floats cannot tell its "
                             "sides apart. Move it nearer to the view axis.");
    }
    if (camera->f_stop > 0 && camera->focus * 1000 <= optics_focal_length(camera)) {
        return REFUSE(error,
                      "a %.4g mm lens cannot focus at %g m, within its own focal length. Give a "
                      "greater --focus; a scene unit counts as a metre.",
                      optics_focal_length(camera), camera->focus);
    }
    return true;
}

static bool check_typed_up(const View *view, const Subject *subject, Error *error) {
    const bool phigs = VIEW_HAS_ANY(view, PHIGS_OPTIONS);
    if (!view_is_users(view, phigs ? OPTION_VUP : OPTION_UP)) {
        return true;
    }
    View unturned = *view;
    VIEW_FORGET(&unturned, TURN_OPTIONS);
    const Vec3 up = view_up(view);
    // The top view looks down the up axis, and has the world's right as its own.
    const bool from_above = projection_fixes_direction(view->camera.projection) &&
                            vec3_angle(up, view_world_up(view)) == 0;
    if (from_above || !directions_are_parallel(pose_from_view(&unturned, subject, 1).axes.w, up)) {
        return true;
    }
    return REFUSE(
        error,
        "--%s %g,%g,%g is parallel to the view direction, so it does not say which way is "
        "up. Give another direction, or leave it out.",
        phigs ? "vup" : "up", up.x, up.y, up.z);
}

bool check_typed_view(const View *view, const Subject *subject, Error *error) {
    if (!check_view(view, error) || !check_typed_up(view, subject, error)) {
        return false;
    }
    if (isinf(view->camera.zfar) &&
        projection_mapping(view->camera.projection) == MAPPING_PARALLEL) {
        return REFUSE(error,
                      "--far inf needs perspective: the %s projection spreads depth evenly from "
                      "near to far. Give a finite --far.",
                      projection_name(view));
    }
    const bool fixes_ratio = projection_kind(view->camera.projection)->ratio > 0;
    if (fixes_ratio && VIEW_HAS_ANY(view, OPTION_OBLIQUE_RATIO, OPTION_PRP)) {
        return REFUSE(error,
                      "--projection %s and --%s both set how long receding lines are drawn. Use "
                      "--projection oblique.",
                      projection_name(view), view_has(view, OPTION_PRP) ? "prp" : "oblique-ratio");
    }
    if (projection_fixes_direction(view->camera.projection) && VIEW_HAS_ANY(view, PHIGS_OPTIONS)) {
        return REFUSE(error,
                      "--projection %s and the PHIGS options both set the view direction. Use "
                      "--projection perspective or orthographic.",
                      projection_name(view));
    }
    return true;
}
