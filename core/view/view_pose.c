#include "core/view/view_camera.h"

#include "core/view/options.h"

static Pose phigs_pose(const View *view, const Subject *subject, double fitting_distance) {
    const Axes axes = axes_looking(view->camera.vpn, view->camera.vup);
    const Vec3 vrp = view_has(view, OPTION_VRP) ? view->camera.vrp : subject->centre;
    const Vec3 prp = view_has(view, OPTION_PRP) ? view->camera.prp : (Vec3){0, 0, fitting_distance};
    const Vec3 eye = vec3_add(vrp, axes_to_world(axes, prp));
    return (Pose){eye, axes, vec3_along(eye, axes.w, -prp.z), prp.z};
}

static Pose aimed_pose(const View *view, const Subject *subject, double fitting_distance) {
    const bool fixed = projection_fixes_direction(view->camera.projection);
    Vec3 backward = fixed ? view_fixed_direction(view) : subject->home_direction;
    const bool oblique = projection_is_oblique(view->camera.projection);
    if (oblique) {
        // An oblique drawing shows the front in its true shape.
        backward = axes_of_world(view->camera.up).w;
    }
    // A drawing takes in the whole subject; a perspective may stand inside it.
    const bool at_home = projection_mapping(view->camera.projection) != MAPPING_PARALLEL ||
                         view->camera.projection == PROJECTION_ORTHOGRAPHIC;
    Vec3 target = at_home ? subject->home_target : subject->centre;
    double distance =
        at_home && subject->home_distance > 0 ? subject->home_distance : fitting_distance;
    if (view_has(view, OPTION_TARGET)) {
        target = view->camera.target;
    }
    if (view_has(view, OPTION_DISTANCE)) {
        distance = view->camera.distance;
    }
    if (view_has(view, OPTION_EYE)) {
        if (!view_has(view, OPTION_TARGET) && vec3_distance(view->camera.eye, target) == 0) {
            target = vec3_along(target, axes_of_world(view->camera.up).w, -subject->radius);
        }
        distance = vec3_distance(view->camera.eye, target);
        if (!fixed) {
            return (Pose){view->camera.eye,
                          axes_looking(vec3_sub(view->camera.eye, target), view->camera.up), target,
                          distance};
        }
    }
    return (Pose){vec3_along(target, backward, distance), axes_looking(backward, view->camera.up),
                  target, distance};
}

Pose pose_from_view(const View *view, const Subject *subject, double fitting_distance) {
    const bool phigs = VIEW_HAS_ANY(view, PHIGS_OPTIONS);
    Pose pose = phigs ? phigs_pose(view, subject, fitting_distance)
                      : aimed_pose(view, subject, fitting_distance);
    if (view->camera.orbit[0] != 0 || view->camera.orbit[1] != 0) {
        // The axes are carried along, not aimed anew, so the poles are ordinary places.
        pose.axes = axes_rotate(pose.axes, vec3_unit(view_up(view)), view->camera.orbit[0]);
        pose.axes = axes_rotate(pose.axes, pose.axes.u, -view->camera.orbit[1]);
        pose.eye = vec3_along(pose.pivot, pose.axes.w, pose.distance);
    }
    pose.axes = axes_rotate(pose.axes, pose.axes.v, view->camera.yaw);
    pose.axes = axes_rotate(pose.axes, pose.axes.u, view->camera.pitch);
    pose.axes = axes_rotate(pose.axes, pose.axes.w, view->camera.roll);
    return pose;
}

void view_set_pose(View *view, Pose pose) {
    VIEW_FORGET(view, TURN_OPTIONS);
    view->camera.eye = pose.eye;
    view->camera.target = pose_target(pose);
    view_give(view, OPTION_EYE);
    view_give(view, OPTION_TARGET);

    const Axes level =
        axes_looking(vec3_sub(view->camera.eye, view->camera.target), view->camera.up);
    const double roll =
        to_degrees(atan2(vec3_dot(pose.axes.u, level.v), vec3_dot(pose.axes.u, level.u)));
    if (fabs(roll) > 1e-10) {
        view_set_number(view, OPTION_ROLL, roll);
    }
}
