#include "app/document/plan.h"

#include "app/document/selection.h"
#include "core/view/controller.h"
#include "core/view/convert.h"
#include "core/view/section.h"

#include <stdio.h>

// A row is wrapped anyway once its tiles would be narrower than this many pixels.
static const double NARROWEST_TILE = 40;
static const double PLEASANT_ASPECT = 1.2;

static Rect cell_of(Rect area, size_t columns, size_t rows, size_t index) {
    const double width = area.width / (double)columns;
    const double height = area.height / (double)rows;
    const size_t row = index / columns;
    return rect_snapped((Rect){area.x + width * (double)(index % columns),
                               area.y + height * (double)row, width, height});
}

static size_t rows_for(size_t count, size_t columns) {
    return (count + columns - 1) / columns;
}

static size_t best_columns(Rect area, size_t count) {
    size_t best = 1;
    double best_size = 0;
    for (size_t columns = 1; columns <= count; columns++) {
        const size_t rows = rows_for(count, columns);
        // A full grid is worth somewhat smaller tiles.
        const double size =
            (rows * columns == count ? 1.15 : 1) *
            fmin(area.width / (double)columns / PLEASANT_ASPECT, area.height / (double)rows);
        if (size > best_size) {
            best_size = size;
            best = columns;
        }
    }
    return best;
}

static size_t figure_columns(const Plan *plan, size_t count) {
    return count > 3 ? best_columns(plan->figure, count) : 1;
}

// Columns as wide as their aspects, in the number of rows that makes the pictures tallest.
static void place_by_aspect(Plan *plan, const Comparison *comparison, Rect area, bool wraps) {
    double aspects[MAX_VARIANTS];
    for (size_t i = 0; i < plan->count; i++) {
        View view = view_default();
        Text unused = {0};
        comparison_apply(comparison, i, &view, &unused);
        free(unused.items);
        aspects[i] = view.camera.aspect;
    }
    const size_t across = comparison->variations[0].values.count;
    double tallest = 0;
    for (size_t columns = across; columns >= (wraps ? 1 : across); columns--) {
        const size_t rows = rows_for(plan->count, columns);
        double sums[MAX_VARIANTS] = {0};
        double height = area.height / (double)rows;
        for (size_t i = 0; i < plan->count; i++) {
            sums[i / columns] += aspects[i];
            height = fmin(height, area.width / sums[i / columns]);
        }
        double x = 0;
        for (size_t i = 0; height > tallest && i < plan->count; i++) {
            const size_t row = i / columns;
            const Rect band = cell_of(area, 1, rows, row);
            x = i % columns ? x : area.x + (area.width - height * sums[row]) / 2;
            plan->panes[i].rect = plan->panes[i].shown =
                rect_snapped((Rect){x, band.y, height * aspects[i], band.height});
            x += height * aspects[i];
        }
        tallest = fmax(tallest, height);
    }
}

static void place_variants(Plan *plan, const Setup *setup, Rect area, const PlanDesc *desc) {
    const Comparison *comparison = &setup->comparison;
    plan->count = comparison_size(comparison);
    size_t columns = comparison->count ? comparison->variations[0].values.count : 1;
    const bool wraps = comparison->count == 1 && (desc->wrap_rows || setup->view.output.wraps ||
                                                  area.width < NARROWEST_TILE * (double)columns);
    if (comparison->count > 0 && comparison->variations[0].option == OPTION_ASPECT &&
        setup->view.camera.fit == FIT_LETTERBOX &&
        !comparison_varies(comparison, OPTIONS(OPTION_FIT)) && !desc->stacked &&
        !view_has(&setup->view, OPTION_WIPE)) {
        place_by_aspect(plan, comparison, area, wraps);
        return;
    }
    // Beside their figures, tiles are in the same order as those.
    columns = plan->figure.width > 0 && comparison->count == 1 ? figure_columns(plan, plan->count)
              : wraps                                          ? best_columns(area, plan->count)
                                                               : columns;
    const double divider = round(area.width * setup->view.output.wipe);
    for (size_t i = 0; i < plan->count; i++) {
        Pane *pane = &plan->panes[i];
        pane->rect = pane->shown = cell_of(area, columns, rows_for(plan->count, columns), i);
        if (desc->stacked) {
            pane->rect = pane->shown = area;
        } else if (view_has(&setup->view, OPTION_WIPE)) {
            pane->rect = pane->shown = area;
            pane->shown.x += i == 0 ? 0 : divider;
            pane->shown.width = i == 0 ? divider : area.width - divider;
        }
    }
}

// One observer can draw several cameras' volumes, but only round one world in one space.
static bool observes_each_tile(const Setup *setup) {
    const View *view = &setup->view;
    bool differ =
        setup->comparison.count > 0 && (view_has(view, OPTION_STAGE) || view->inspect.move_world);
    for (size_t i = 0; i < setup->comparison.count; i++) {
        differ = differ || !option_is_of_camera(setup->comparison.variations[i].option);
    }
    return differ && view->output.layout == LAYOUT_OBSERVER;
}

// One of the four panes round the dividers, counted across and then down.
static Rect quarter_of(const Plan *plan, Rect area, size_t index) {
    const Point at = plan->dividers;
    const Rect left = {area.x, area.y, at.x - area.x, at.y - area.y};
    return (Rect){index & 1 ? at.x : area.x, index & 2 ? at.y : area.y,
                  index & 1 ? area.width - left.width : left.width,
                  index & 2 ? area.height - left.height : left.height};
}

static void place_panes(Plan *plan, const Setup *setup, const PlanDesc *desc) {
    const bool only_observer =
        setup->view.output.layout == LAYOUT_OBSERVER && !observes_each_tile(setup);
    Rect area = plan->area = desc->area;
    plan->observer = plan->figure = (Rect){0, 0, 0, 0};
    const Layout layout = setup->view.output.layout;
    const bool halved = layout == LAYOUT_SPLIT || layout_has_figure(layout);
    // Several tiles need more of the room than one, and a flat figure more than an observer.
    const bool many =
        comparison_size(&setup->comparison) > 1 && !view_has(&setup->view, OPTION_WIPE);
    const double usual = layout_has_figure(layout) ? 0.58 : halved && many ? 0.4 : 0.5;
    const double *shares = view_has(&setup->view, OPTION_DIVIDER) ? setup->view.output.divider
                                                                  : (const double[]){usual, usual};
    const bool wide = area.width >= area.height;
    const Point at = {area.x + round(area.width * clamp(shares[0], 0.05, 0.95)),
                      area.y + round(area.height * clamp(shares[1], 0.05, 0.95))};
    plan->dividers = (Point){layout == LAYOUT_QUAD || (halved && wide) ? at.x : NAN,
                             layout == LAYOUT_QUAD || (halved && !wide) ? at.y : NAN};
    if (halved) {
        const Rect first = {area.x, area.y, wide ? at.x - area.x : area.width,
                            wide ? area.height : at.y - area.y};
        *(layout == LAYOUT_SPLIT ? &plan->observer : &plan->figure) = first;
        area = wide ? (Rect){at.x, area.y, area.width - first.width, area.height}
                    : (Rect){area.x, at.y, area.width, area.height - first.height};
    } else if (only_observer) {
        plan->observer = area;
    } else if (layout == LAYOUT_QUAD) {
        area = quarter_of(plan, area, 1);
    }
    plan->has_wanted =
        desc->wanted && setup->comparison.count == 0 && !only_observer && layout != LAYOUT_QUAD;
    if (plan->has_wanted) {
        const size_t columns = best_columns(area, 2);
        plan->wanted.rect = cell_of(area, columns, 2 / columns, 1);
        area = cell_of(area, columns, 2 / columns, 0);
    }
    place_variants(plan, setup, area, desc);
    for (size_t i = 0; only_observer && i < plan->count; i++) {
        plan->panes[i].shown = (Rect){0, 0, 0, 0};
    }
}

static bool aim_pane(Pane *pane, Error *error) {
    if (pane->rect.width < 1 || pane->rect.height < 1) {
        return REFUSE(error, "the image is too small to give each tile a pixel. Give a larger "
                             "--size.");
    }
    if (camera_from_view(&pane->view, &pane->context, &pane->camera, error)) {
        return true;
    }
    return pane->label[0] && REFUSE(error, "for %s, %s", pane->label, error->message);
}

static bool furnish_pane(Pane *pane, Error *error) {
    if (!arrange_pane(pane, error)) {
        return false;
    }
    pane->context = (ViewContext){pane->source->scene.subject, pane->rect.width, pane->rect.height};
    for (int corner = 0; pane->arrangement.changes && corner < 8; corner++) {
        // Near and far must also take in whatever has been moved.
        Subject *subject = &pane->context.subject;
        const Box bounds = arrangement_bounds(&pane->arrangement);
        subject->reach =
            fmax(subject->reach, vec3_distance(box_corner(bounds, corner), subject->centre));
    }
    return true;
}

bool pane_with_view(Pane *pane, const Pane *like, const View *view, Error *error) {
    *pane = *like;
    pane->view = *view;
    // The shape that a window gave its picture.
    if (like->view.held.has[OPTION_ASPECT] && !VIEW_HAS_ANY(view, OPTION_ASPECT, WINDOW_OPTIONS)) {
        view_set_number(&pane->view, OPTION_ASPECT, like->view.camera.aspect);
    }
    return furnish_pane(pane, error) && aim_pane(pane, error);
}

static bool fill_variant(Pane *pane, size_t index, const Setup *setup, const View *shared,
                         Library *library, Error *error) {
    Text label = {0};
    pane->kind = PANE_CAMERA;
    pane->view = *shared;
    comparison_apply(&setup->comparison, index, &pane->view, &label);
    snprintf(pane->label, sizeof pane->label, "%s", text_string(&label));
    free(label.items);
    if (comparison_varies(&setup->comparison, OPTIONS(OPTION_SCENE))) {
        view_take_suggestions(&pane->view);
    }
    pane->source = library_get(library, &pane->view, setup->model_path, error);
    if (!pane->source || !furnish_pane(pane, error)) {
        return false;
    }
    const Layout layout = setup->view.output.layout;
    const bool staged_elsewhere =
        layout == LAYOUT_OBSERVER ||
        (layout == LAYOUT_SPLIT && !comparison_varies(&setup->comparison, OPTIONS(OPTION_STAGE)));
    pane->from_outside =
        observes_each_tile(setup) || (view_has(&pane->view, OPTION_STAGE) && !staged_elsewhere);

    if (layout == LAYOUT_SECTION &&
        mapping_is_curved(projection_mapping(pane->view.camera.projection))) {
        return REFUSE(error, "a curved projection has no view plane for --layout section to show. "
                             "Choose another layout or projection.");
    }
    if (!aim_pane(pane, error)) {
        return false;
    }
    if (pane->view.camera.keep_size &&
        comparison_varies(&setup->comparison, OPTIONS(KEEP_SIZE_OPTIONS))) {
        control_keep_size(&pane->view, shared, &pane->context);
        return aim_pane(pane, error);
    }
    return true;
}

// Beside a parallel camera or in a bare image, the drawings have the scale that the camera has at
// its target. Otherwise they step back to show its eye too, and under --dimensions all its volume.
// Returns the length of a pixel.
static double frame_drawings(const Plan *plan, Rect area, Vec3 *centre) {
    const Pane *lead = &plan->panes[0];
    const Camera *camera = &lead->camera;
    const Pose pose = camera->pose;
    const Subject *subject = &lead->context.subject;
    const double own = camera_height_at_target(camera) / camera->viewport.height;
    *centre = pose.pivot;
    if (lead->view.output.bare ||
        (camera->mapping == MAPPING_PARALLEL && !lead->view.inspect.dimensions)) {
        return own;
    }
    const Vec3 eye = vec3_along(pose.eye, pose.axes.w,
                                -lead->view.camera.dolly_zoom * pose.distance *
                                    (camera->mapping == MAPPING_PERSPECTIVE));
    const double distance = vec3_distance(eye, pose.pivot);
    const double beyond = fmin(subject->radius, 1.5 * distance);
    *centre = vec3_mix(pose.pivot, eye, (distance - beyond) / (2 * distance));
    double size = fmax(distance + beyond, 2 * beyond);
    if (lead->view.inspect.dimensions) {
        Box box = {eye, eye};
        for (int i = 0; i < 4; i++) {
            box_include(&box, camera_volume_point(camera, i & 1 ? 1 : -1, i & 2 ? 1 : -1,
                                                  drawn_depth(camera, subject)));
        }
        const Vec3 sides = vec3_sub(box.high, box.low);
        *centre = box_centre(box);
        size = fmax(fmax(sides.x, sides.y), sides.z);
    }
    const Rect top = quarter_of(plan, area, 0);
    const Rect side = quarter_of(plan, area, 3);
    return 1.1 * size / fmax(fmin(fmin(top.width, top.height), fmin(side.width, side.height)), 1);
}

// Third-angle arrangement: the top above the front, and the side to its right, all at one scale.
static bool add_drawings(Plan *plan, Rect area, Error *error) {
    static const struct {
        const char *label;
        Vec3 side;
        size_t cell;
    } DRAWINGS[] = {{"top", {0, 1, 0}, 0}, {"front", {0, 0, 1}, 2}, {"side", {1, 0, 0}, 3}};
    const Pane *lead = &plan->panes[0];
    const Subject *subject = &lead->context.subject;
    const Vec3 up = view_world_up(&lead->view);
    Vec3 target;
    const double per_pixel = frame_drawings(plan, area, &target);
    const double distance = 2 * subject->reach + vec3_distance(target, subject->centre);
    for (size_t i = 0; i < COUNT_OF(DRAWINGS); i++) {
        Pane *pane = &plan->panes[plan->count++];
        const Rect rect = quarter_of(plan, area, DRAWINGS[i].cell);
        *pane = (Pane){.kind = PANE_DRAWING,
                       .rect = rect,
                       .shown = rect,
                       .view = view_default(),
                       .context = {*subject, rect.width, rect.height},
                       .source = lead->source,
                       .arrangement = lead->arrangement};
        snprintf(pane->label, sizeof pane->label, "%s", DRAWINGS[i].label);
        View *view = &pane->view;
        view->camera.projection = PROJECTION_ORTHOGRAPHIC;
        view->camera.api = lead->view.camera.api;
        view->camera.reversed_z = lead->view.camera.reversed_z;
        view->camera.up = up;
        OptionSet cuts = {0};
        for (OptionList id = OPTIONS(CLIP_OPTIONS); *id != OPTION_COUNT; id++) {
            cuts.has[*id] = view_has(&lead->view, *id);
        }
        view_override(view, &lead->view, &cuts);
        const Axes axes = axes_looking(axes_to_world(axes_of_world(up), DRAWINGS[i].side), up);
        view_set_pose(view, (Pose){vec3_along(target, axes.w, distance), axes, target, distance});
        view_set_number(view, OPTION_HEIGHT, per_pixel * rect.height);
        if (!aim_pane(pane, error)) {
            return false;
        }
    }
    return true;
}

bool plan_make(Plan *plan, const Setup *setup, const View *view, Library *library,
               const PlanDesc *desc, Error *error) {
    const Comparison *comparison = &setup->comparison;
    if (setup->view.output.layout == LAYOUT_QUAD && comparison->count > 0) {
        return REFUSE(error, "--layout quad and --vary both divide the picture. Keep one of them.");
    }
    if (view_has(&setup->view, OPTION_WIPE) && comparison_size(comparison) != 2) {
        return REFUSE(error, "--wipe needs two pictures, A and B. Give one --vary with two values, "
                             "such as --vary projection=perspective,orthographic.");
    }
    place_panes(plan, setup, desc);
    plan->source = library_get(library, view, setup->model_path, error);
    if (!plan->source) {
        return false;
    }
    const Rect first = plan->panes[0].rect;
    plan->context = (ViewContext){plan->source->scene.subject, first.width, first.height};

    // The variants share one pose, so it is framed once. Different scenes are each framed anew.
    View shared = *view;
    Camera camera;
    if (comparison->count > 0 && !comparison_varies(comparison, OPTIONS(OPTION_SCENE)) &&
        camera_from_view(&shared, &plan->context, &camera, error)) {
        view_pin(&shared, &plan->context);
        if (view->output.layout == LAYOUT_SECTION && !mapping_is_curved(camera.mapping)) {
            view_hold_section(&shared, &plan->context);
        }
    }
    for (size_t i = 0; i < plan->count; i++) {
        if (!fill_variant(&plan->panes[i], i, setup, &shared, library, error)) {
            return false;
        }
    }
    if (plan->has_wanted) {
        Pane like = plan->panes[0];
        Error unused;
        like.rect = like.shown = plan->wanted.rect;
        like.from_outside = false;
        // In another scene its object may be missing. The exercise then says that the scene is
        // wrong.
        plan->has_wanted = pane_with_view(&plan->wanted, &like, desc->wanted, &unused);
    }
    return setup->view.output.layout != LAYOUT_QUAD || add_drawings(plan, desc->area, error);
}

size_t plan_camera_count(const Plan *plan) {
    size_t count = 0;
    while (count < plan->count && plan->panes[count].kind == PANE_CAMERA) {
        count++;
    }
    return count;
}

Rect plan_figure_of(const Plan *plan, size_t index) {
    const size_t count = plan_camera_count(plan);
    const size_t columns = figure_columns(plan, count);
    return cell_of(plan->figure, columns, rows_for(count, columns), index);
}

bool plan_uses(const void *plan, const OpenScene *source) {
    const Plan *own = plan;
    bool used = own->source == source;
    for (size_t i = 0; i < own->count; i++) {
        used = used || own->panes[i].source == source;
    }
    return used;
}

const Pane *plan_pane_at(const Plan *plan, Point at) {
    for (size_t i = 0; i < plan->count; i++) {
        if (rect_contains(plan->panes[i].shown, at)) {
            return &plan->panes[i];
        }
    }
    return NULL;
}

Tile pane_tile(const Pane *pane) {
    // The 2D map of --corners takes the picture's place.
    Camera camera = pane->camera;
    camera.scissor = view_has(&pane->view, OPTION_CORNERS) ? (Rect){0, 0, 0, 0} : camera.scissor;
    return (Tile){.camera = camera,
                  .rect = pane->rect,
                  .shown = pane->shown,
                  .model = &pane->source->model,
                  .view = &pane->view,
                  .arrangement = pane->arrangement,
                  .samples = 1};
}

bool pane_clip_triangle(const Pane *pane, Polygon steps[SIDE_COUNT + 1]) {
    Vec3 corners[3];
    if (!arrangement_triangle(&pane->arrangement, &pane->view, corners)) {
        return false;
    }
    clip_triangle(&pane->camera, pane->arrangement.geometry->origin, corners, steps);
    return true;
}
