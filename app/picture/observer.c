#include "app/picture/observer.h"

#include "app/picture/diagram.h"
#include "core/camera/clipping.h"
#include "core/view/convert.h"

static const double OBSERVER_FOV = 48;

// The share of the picture that the diagram may fill, and what the eye's arrows need round them.
static const double FILL = 0.92;
static const double EYE_ROOM = 0.085;

Observed plan_observed(const Plan *plan) {
    const Pane *lead = &plan->panes[0];
    const bool morphs = pane_morphs(lead) && !lead->from_outside;
    return (Observed){lead, morphs ? 1 : plan_camera_count(plan), plan->observer, morphs};
}

Morph observer_morph(const Observer *observer, const Pane *pane) {
    const MorphDesc desc = {.position = pane->view.inspect.move_world ? STAGE_CAMERA
                                                                      : pane->view.inspect.stage,
                            .far = pane->camera.finite_far,
                            .origin = pane->arrangement.geometry->origin,
                            .anchor = axes_rotate(axes_of_world(observer->view.camera.up),
                                                  observer->view.camera.up, observer->anchor),
                            .facing = observer_camera(observer).pose.axes};
    return morph_make(&pane->camera, &desc);
}

// Of the triangle that is clipped by hand, if any plane cuts it.
static bool cut_triangle(const Observed *observed, Vec3 corners[3]) {
    const Pane *pane = observed->panes;
    Outcode outside = 0;
    for (int i = 0; i < 3 && !observed->morphs &&
                    arrangement_triangle(&pane->arrangement, &pane->view, corners);
         i++) {
        outside |= outside_by_planes(&pane->camera, corners[i]);
    }
    return outside != 0;
}

// `toward` is along the world's right, up and front.
static void look_from(View *view, Vec3 toward) {
    if (vec3_length(toward) > 0) {
        view->camera.orbit[0] = to_degrees(atan2(toward.x, toward.z));
        view->camera.orbit[1] =
            clamp(to_degrees(atan2(toward.y, hypot(toward.x, toward.z))), 10, 80);
    }
}

// Square on to the triangle, and from above the ground.
static void face_triangle(View *view, Axes world, const Vec3 corners[3]) {
    const Vec3 normal = axes_from_world(
        world, vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0])));
    look_from(view, vec3_scale(normal, copysign(1, normal.y)));
}

Observer observer_start(const Observed *observed) {
    const Pane *lead = observed->panes;
    const bool is_free = !view_has(&lead->view, OPTION_OBSERVER);
    // A pyramid's lengths and angles are seen better from the side.
    const bool from_side = lead->view.inspect.dimensions
                               ? lead->view.inspect.stage <= STAGE_CANONICAL
                               : view_has(&lead->view, OPTION_CONE) && !observed->morphs;
    const double *angles = is_free && from_side
                               ? (const double[]){lead->view.inspect.dimensions ? 60 : 72, 16}
                               : lead->view.output.observer;
    const Axes world = axes_of_world(lead->source->scene.geometry.up);
    const Axes axes = lead->camera.pose.axes;
    const Vec3 right = axes_from_world(world, vec3_along(axes.u, axes.w, -lead->camera.slant.x));
    Observer observer = {.view = view_default()};
    View *view = &observer.view;
    view->camera.up = world.v;
    view->camera.orbit[0] = to_degrees(atan2(-right.z, right.x)) + angles[0];
    view->camera.orbit[1] = angles[1];
    observer.anchor = view->camera.orbit[0] - angles[0];
    Vec3 corners[3];
    if (is_free && cut_triangle(observed, corners)) {
        face_triangle(view, world, corners);
    } else if (is_free && lead->view.inspect.dimensions && !observed->morphs) {
        // Above the plane of u and w, however the camera is tilted, or else those two would be
        // drawn as one.
        look_from(view, axes_from_world(world, axes_to_world(axes, direction_from_angles(50, 20))));
    }
    view->camera.reversed_z = true;
    view_give(view, OPTION_TARGET);
    view_set_number(view, OPTION_DISTANCE, 1);
    view_set_number(view, OPTION_FOV, OBSERVER_FOV);
    view_set_number(view, OPTION_FAR, INFINITY);
    observer_fit(&observer, observed, 1);
    return observer;
}

Observer observer_of(const Observed *observed, const Setup *setup) {
    Observer observer = observer_start(observed);
    if (view_has(&setup->view, OPTION_OBSERVER_PLACE)) {
        const ObserverPlace *place = &setup->view.output.observer_place;
        observer.view.camera.orbit[0] = place->orbit[0];
        observer.view.camera.orbit[1] = place->orbit[1];
        observer.view.camera.target = place->target;
        observer.view.camera.distance = place->distance;
        observer.anchor = place->anchor;
    }
    return observer;
}

ObserverPlace observer_place(const Observer *observer) {
    const View *view = &observer->view;
    return (ObserverPlace){{view->camera.orbit[0], view->camera.orbit[1]},
                           view->camera.target,
                           view->camera.distance,
                           observer->anchor};
}

// Pushes the four sides of a pyramid in until each touches a point. In the observer's axes an apex
// holds a point when +-(x - apex.x) <= slope * (apex.z - z).
typedef struct {
    Axes axes;
    Vec3 origin;
    double slopes[2];
    double reach[2][2]; // the largest slope * z - x and slope * z + x, across and up
    Box seen;
} Fitter;

static void fitter_include(Fitter *fitter, Vec3 world, double room) {
    const Vec3 local = axes_from_world(fitter->axes, vec3_sub(world, fitter->origin));
    const double sideways[] = {local.x, local.y};
    for (int axis = 0; axis < 2; axis++) {
        for (int side = 0; side < 2; side++) {
            const double reach =
                fitter->slopes[axis] * local.z + (2 * side - 1) * sideways[axis] + room;
            fitter->reach[axis][side] = fmax(fitter->reach[axis][side], reach);
        }
    }
    box_include(&fitter->seen, local);
}

static Vec3 fitter_apex(const Fitter *fitter) {
    const double(*reach)[2] = fitter->reach;
    return (Vec3){(reach[0][1] - reach[0][0]) / 2, (reach[1][1] - reach[1][0]) / 2,
                  fmax((reach[0][0] + reach[0][1]) / (2 * fitter->slopes[0]),
                       (reach[1][0] + reach[1][1]) / (2 * fitter->slopes[1]))};
}

// Under what is held so far, or above it, as a share of its height.
static void fitter_leave_room(Fitter *fitter, int side, double share) {
    fitter->reach[1][side] += share * (fitter->reach[1][0] + fitter->reach[1][1] -
                                       2 * fitter->slopes[1] * box_centre(fitter->seen).z);
}

static void include_cameras(Fitter *fitter, const Observed *observed) {
    for (size_t i = 0; i < observed->count; i++) {
        Vec3 points[DIAGRAM_MAX_EXTREMES];
        const size_t count = diagram_extremes(&observed->panes[i], points);
        for (size_t k = 0; k < count; k++) {
            fitter_include(fitter, points[k], 0);
        }
    }
    for (int corner = 0; corner < 8; corner++) {
        fitter_include(fitter, box_corner(observed->panes->source->scene.key_box, corner), 0);
    }
    Vec3 corners[3];
    for (int i = 0; i < 3 && cut_triangle(observed, corners); i++) {
        // But not a corner so far off that the volume would be lost.
        const Vec3 eye = observed->panes->camera.pose.eye;
        const double allowed = 2 * fabs(observed->panes->camera.finite_far);
        fitter_include(fitter,
                       vec3_mix(eye, corners[i], fmin(allowed / vec3_distance(eye, corners[i]), 1)),
                       0);
    }
    for (size_t i = 0; i < observed->count; i++) {
        const Vec3 eye = diagram_eye(&observed->panes[i]);
        const double depth =
            fitter_apex(fitter).z - vec3_dot(vec3_sub(eye, fitter->origin), fitter->axes.w);
        const View *view = &observed->panes[i].view;
        const double arrows = !view_dimensions(view, DIMENSIONS_OF_POSE)          ? 1
                              : view->inspect.dimensions_of == DIMENSIONS_OF_POSE ? 2.2
                                                                                  : 1.5;
        fitter_include(fitter, eye, arrows * EYE_ROOM * fabs(depth));
    }
    // For the table of the axes below, and above for up, or for a caption of several lines.
    const View *lead = &observed->panes->view;
    const bool builds_axes = view_dimensions(lead, DIMENSIONS_OF_POSE);
    fitter_leave_room(fitter, 0, builds_axes ? 0.3 : 0);
    fitter_leave_room(fitter, 1,
                      builds_axes                       ? 0.2
                      : lead->output.bare               ? 0
                      : view_has(lead, OPTION_TRIANGLE) ? 0.14
                                                        : 0.08);
}

// The volume and the stage's origin; or, before they are placed, the objects round that origin.
static void include_stage(Fitter *fitter, const Pane *pane, const Morph *morph) {
    const Camera *camera = &pane->camera;
    const Geometry *geometry = pane->arrangement.geometry;
    Box unplaced = {{0, 0, 0}, {0, 0, 0}};
    for (size_t i = 0; morph->placement < 1 && i < geometry->meshes.count; i++) {
        box_include(&unplaced, geometry->meshes.items[i].bounds.low);
        box_include(&unplaced, geometry->meshes.items[i].bounds.high);
    }
    // Corners that carry their coordinates need more of it.
    const double room =
        (pane->view.inspect.dimensions ? 0.13 : 0.04) * camera->finite_far * morph->placement;
    for (int i = 0; i < 8; i++) {
        Vec3 shown;
        morph_point(morph,
                    camera_volume_point(camera, i & 1 ? 1 : -1, i & 2 ? 1 : -1,
                                        i & 4 ? stage_far_depth(camera, pane->view.inspect.stage)
                                              : camera->znear),
                    &shown);
        fitter_include(
            fitter,
            vec3_mix(vec3_add(box_corner(unplaced, i), geometry->origin), shown, morph->placement),
            room);
    }
    const Vec3 zero = mat4d_project(&morph->display, (Vec3){0, 0, 0});
    // The origin, with its axes. A model that stands far from it would shrink to a speck.
    if (morph->placement == 1 &&
        (pane->view.inspect.stage > STAGE_WORLD || pane->view.inspect.move_world ||
         vec3_length(camera->pose.pivot) < 20 * camera->finite_far)) {
        fitter_include(fitter, zero, 0.16 * camera->finite_far);
    }
    Vec3 eye;
    if (pane->view.inspect.stage <= STAGE_CANONICAL &&
        morph_point(morph, diagram_eye(pane), &eye)) {
        fitter_include(fitter, vec3_mix(geometry->origin, eye, morph->placement), room);
    }
    // The caption's sentence needs the top of the picture.
    fitter_leave_room(fitter, 1, 0.2);
}

static void find_place(const Observer *observer, const Observed *observed, Vec3 *target,
                       double *distance) {
    const Camera camera = observer_camera(observer);
    Fitter fitter = {
        .axes = camera.pose.axes,
        .origin = observer->context.subject.centre,
        .slopes = {FILL * camera.window.right, FILL * camera.window.top},
        .reach = {{-INFINITY, -INFINITY}, {-INFINITY, -INFINITY}},
        .seen = box_empty(),
    };
    if (observed->morphs) {
        const Morph morph = observer_morph(observer, observed->panes);
        include_stage(&fitter, observed->panes, &morph);
    } else {
        include_cameras(&fitter, observed);
    }
    const Vec3 apex = fitter_apex(&fitter);
    const Vec3 centre = {apex.x, apex.y, box_centre(fitter.seen).z};
    *target = vec3_add(fitter.origin, axes_to_world(fitter.axes, centre));
    *distance = fmax(apex.z - centre.z, 1e-9 * observer->context.subject.radius);
}

bool observer_fit(Observer *observer, const Observed *observed, double amount) {
    const Pane *lead = observed->panes;
    View *view = &observer->view;
    observer->context = (ViewContext){lead->context.subject, fmax(observed->rect.width, 1),
                                      fmax(observed->rect.height, 1)};
    observer->context.subject.home_direction = axes_of_world(view->camera.up).w;
    Vec3 target;
    double distance = 0;
    find_place(observer, observed, &target, &distance);
    const double error =
        vec3_distance(view->camera.target, target) + fabs(view->camera.distance - distance);
    const bool arrives = amount >= 1 || (amount > 0 && error < 2e-3 * distance);
    view->camera.target = arrives ? target : vec3_mix(view->camera.target, target, amount);
    view->camera.distance =
        arrives ? distance : view->camera.distance * pow(distance / view->camera.distance, amount);
    return !arrives && error > 0;
}

bool observer_step_aside(Observer *observer, const Observed *observed, double amount) {
    const double least_angle = 36;
    View *view = &observer->view;
    const Camera *camera = &observed->panes->camera;
    const Vec3 ray = vec3_unit((Vec3){camera->slant.x, camera->slant.y, 1});
    const Vec3 back =
        axes_from_world(axes_of_world(view->camera.up), axes_to_world(camera->pose.axes, ray));
    const Vec3 own = direction_from_angles(view->camera.orbit[0], view->camera.orbit[1]);
    const double missing = least_angle - to_degrees(acos(fmin(fabs(vec3_dot(back, own)), 1)));
    if (observed->morphs || missing < 0.5 || hypot(back.x, back.z) < 0.5) {
        return false;
    }
    const double apart = remainder(view->camera.orbit[0] - to_degrees(atan2(back.x, back.z)), 180);
    view->camera.orbit[0] += copysign(missing * amount, apart);
    return fabs(apart) < 80;
}

Camera observer_camera(const Observer *observer) {
    View view = observer->view;
    view_set_number(&view, OPTION_NEAR, view.camera.distance / 1000);
    return view_base_camera(&view, &observer->context);
}
