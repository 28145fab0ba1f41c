#include "app/picture/composer.h"

#include "app/picture/depth_figure.h"
#include "app/picture/diagram.h"
#include "app/picture/dimensions.h"
#include "app/picture/dividers.h"
#include "app/picture/flat_map.h"
#include "app/picture/guides.h"
#include "app/picture/highlights.h"
#include "app/picture/marks.h"
#include "app/picture/stage_diagram.h"
#include "app/picture/workings.h"
#include "core/camera/formulas.h"
#include "core/inspect/visibility.h"

#include <string.h>

void composer_create(Composer *composer) {
    memset(composer, 0, sizeof *composer);
    overlay_create(&composer->overlay);
}

void composer_destroy(Composer *composer) {
    for (size_t i = 0; i < MAX_TILES; i++) {
        sketch_destroy(&composer->parts[i].sketch);
    }
    overlay_destroy(&composer->overlay);
}

static Color camera_color(const ComposeDesc *desc, size_t index) {
    return desc->theme->series[index % THEME_SERIES];
}

// The next tile, as the pane's camera, with an empty sketch.
static Tile *add_tile(Composer *composer, const ComposeDesc *desc, const Pane *pane, bool draft) {
    Sketch *sketch = &composer->parts[composer->count].sketch;
    Tile *tile = &composer->tiles[composer->count++];
    sketch_clear(sketch, pane->arrangement.geometry->origin);
    composer->parts[composer->count - 1].gizmo = (Gizmo){0};
    *tile = pane_tile(pane);
    tile->sketch = sketch;
    tile->bare = desc->setup->view.output.bare;
    tile->no_backdrop = desc->transparent;
    tile->draft = draft;
    tile->samples = draft ? 1 : (uint32_t)desc->setup->view.quality.samples;
    return tile;
}

static Labels make_labels(Composer *composer, const ComposeDesc *desc, const Tile *tile) {
    return (Labels){.overlay = &composer->overlay,
                    .theme = desc->theme,
                    .scale = desc->scale,
                    .camera = &tile->camera,
                    .rect = tile->rect,
                    .shown = tile->shown};
}

// Measuring draws the tile once more, so it waits for the picture to rest.
static bool caption_fighting(TileParts *parts, Renderer *renderer, const Pane *pane, bool draft,
                             const Theme *theme, Caption *caption, Error *error) {
    const uint64_t state =
        memory_hash(view_hash(0, &pane->view, TILE_OPTION_COUNT), &pane->rect, sizeof pane->rect);
    if (!draft && state != parts->fighting_of) {
        const Tile tile = pane_tile(pane);
        if (!measure_fighting(renderer, &tile, &parts->fighting, error)) {
            return false;
        }
        parts->fighting_of = state;
    }
    if (state == parts->fighting_of && !isnan(parts->fighting)) {
        caption->count = 1;
        caption_add(caption, parts->fighting > 0 ? theme->warning : theme->text, "%.1f%% wrong",
                    100 * parts->fighting);
    }
    return true;
}

static void caption_cost(Caption *caption, const ComposeDesc *desc, TileCost cost) {
    if (desc->pointing && desc->pointing->shows_costs && cost.count > 0) {
        // In place of the other figures, so that a small tile can still be seen.
        caption->count = 1;
        caption_add(caption, desc->theme->text, isnan(cost.ms) ? "no GPU time" : "GPU %.1f ms",
                    cost.ms);
        caption->phrases[caption->count - 1].starts_line = true;
        caption_add(caption, desc->theme->text, "%.0f triangles", (double)cost.triangles);
    }
}

// The tile whose matrices are on show, among several; and a viewport that an entry stands for.
static void frame_tile(const Labels *labels, const ComposeDesc *desc, size_t index) {
    const Pointing *pointing = desc->pointing;
    const Pane *pane = &desc->plan->panes[index];
    const Rect picture =
        rect_intersect(rect_moved(pane->camera.scissor, pane->rect.x, pane->rect.y), pane->shown);
    if (pointing && pointing->chosen_pane == index && pointing->lit_parts & PART_VIEWPORT) {
        overlay_frame(labels->overlay, picture,
                      (Pen){desc->theme->series[1], round(4 * desc->scale)});
    } else if (pointing && pointing->chosen_pane == index && desc->setup->comparison.count > 0 &&
               !view_has(&pane->view, OPTION_WIPE)) {
        overlay_frame(labels->overlay, picture,
                      (Pen){color_faded(camera_color(desc, index), 0.8), round(1.4 * desc->scale)});
    }
}

// From the front, a camera that faces the scene is only a tangle of rectangles.
static void mark_drawing(Labels *labels, const Pane *drawing, const Pane *lead) {
    if (fabs(vec3_dot(drawing->camera.pose.axes.w, axes_of_world(view_world_up(&lead->view)).w)) <
        0.5) {
        diagram_draw_outline(labels, lead);
    }
    if (view_has(&lead->view, OPTION_POINT)) {
        labels_mark_point(labels, lead->view.inspect.point, labels->theme->series[2], "P");
    }
}

static bool add_camera(Composer *composer, Renderer *renderer, const ComposeDesc *desc,
                       size_t index, Error *error) {
    const Pane *pane = &desc->plan->panes[index];
    TileParts *parts = &composer->parts[composer->count];
    Tile *tile = add_tile(composer, desc, pane, desc->draft_cameras);
    Labels labels = make_labels(composer, desc, tile);
    if (view_has(&pane->view, OPTION_CORNERS)) {
        const View *held = desc->pointing && desc->pointing->chosen_pane == index
                               ? desc->pointing->held_map
                               : NULL;
        flat_map_draw(&labels, held ? held : &pane->view, pane->view.inspect.corners, pane->label);
        return true;
    }
    if (desc->setup->view.output.bare || pane->shown.width == 0) {
        return true;
    }
    const bool compared = pane->kind == PANE_CAMERA && pane->label[0];
    const bool wipe_right = view_has(&desc->setup->view, OPTION_WIPE) && index == 1;
    Caption caption =
        guides_caption(pane, desc->theme, compared ? camera_color(desc, index) : desc->theme->text);
    if (pane->source->scene.has_fighting_cards &&
        !caption_fighting(parts, renderer, pane, desc->draft_cameras, desc->theme, &caption,
                          error)) {
        return false;
    }
    marks_caption(&caption, pane, desc->theme, desc->hides_mistake);
    caption_cost(&caption, desc, renderer->tile_costs[composer->count - 1]);
    frame_tile(&labels, desc, index);
    labels_reserve_caption(&labels, &caption, wipe_right);
    const Table workings = workings_of(&labels, pane);
    table_reserve(&labels, &workings);
    // A wrong matrix does not put things where the marks would say.
    if (!mistake_moves_picture(pane->view.inspect.mistake)) {
        if (!wipe_right && !pane->view.inspect.outlines &&
            !pane->source->scene.has_fighting_cards) {
            parts->gizmo = gizmo_draw(&labels, desc->pointing ? &desc->pointing->pointer : NULL);
        }
        guides_draw(&labels, pane);
        marks_draw(&parts->sketch, &labels, pane, false);
    }
    if (pane->kind == PANE_DRAWING) {
        mark_drawing(&labels, pane, desc->plan->panes);
    }
    if (desc->plan->has_wanted) {
        marks_draw_wanted(&labels, &desc->plan->wanted);
    }
    table_draw(&labels, &workings);
    labels_caption(&labels, &caption, wipe_right);
    return true;
}

// With no figures, since they would give the answer away.
static void add_wanted(Composer *composer, const ComposeDesc *desc) {
    const Pane *wanted = &desc->plan->wanted;
    Labels labels = make_labels(composer, desc, add_tile(composer, desc, wanted, false));
    Caption caption = {0};
    caption_add(&caption, desc->theme->backdrop.places[PLACE_INSIDE], "The picture to match");
    if (!desc->setup->view.output.bare) {
        marks_draw_wanted(&labels, wanted);
        labels_caption(&labels, &caption, false);
    }
}

static Caption observer_caption(const Pane *pane, const Theme *theme) {
    Caption caption = {0};
    caption_add(&caption, theme->text, "Observer");
    marks_caption_clipping(&caption, pane, theme);
    if (pane->view.inspect.tint == TINT_CULLING) {
        caption_add(&caption, theme->backdrop.places[PLACE_INSIDE], "drawn");
        caption_add(&caption, theme->backdrop.places[PLACE_CULLED], "culled");
    }
    for (size_t level = 0; pane->view.inspect.tint == TINT_LOD && level < MAX_LEVELS; level++) {
        caption_add(&caption, theme->backdrop.levels[level], level ? "%zu" : "level %zu", level);
    }
    return caption;
}

static void draw_diagrams(Sketch *sketch, Labels *labels, const ComposeDesc *desc,
                          const Observed *observed, int picture) {
    for (size_t i = 0; i < observed->count; i++) {
        const Pane *pane = &observed->panes[i];
        const DiagramStyle style = {camera_color(desc, (size_t)(pane - desc->plan->panes)),
                                    observed->count == 1, picture};
        diagram_draw(sketch, labels, pane, &style);
    }
}

// The tile that holds the pane's own picture, or NONE.
static int picture_tile(const Composer *composer, const Pane *pane) {
    for (size_t i = 0; i < composer->count; i++) {
        if (composer->tiles[i].view == &pane->view && composer->tiles[i].watched_count == 0) {
            return (int)i;
        }
    }
    return NONE;
}

// A tile that stands for one variant has its label for a title, unless the title says as much.
static Caption outside_caption(const ComposeDesc *desc, const Observed *observed) {
    const Pane *lead = observed->panes;
    const Comparison *comparison = &desc->setup->comparison;
    Caption caption = (observed->morphs ? stage_caption : observer_caption)(lead, desc->theme);
    const bool by_stage =
        comparison->count == 1 && comparison->variations[0].option == OPTION_STAGE;
    if (observed->count == 1 && lead->label[0] && !by_stage) {
        caption_add_title(&caption, camera_color(desc, (size_t)(lead - desc->plan->panes)),
                          lead->label);
    }
    return caption;
}

static void add_outside(Composer *composer, const Renderer *renderer, const ComposeDesc *desc,
                        const Observer *observer, const Observed *observed) {
    const Pane *lead = observed->panes;
    TileParts *parts = &composer->parts[composer->count];
    Tile *tile = add_tile(composer, desc, lead, desc->draft_observer);
    tile->camera = observer_camera(observer);
    tile->rect = tile->shown = observed->rect;
    tile->watched = &composer->watched[lead - desc->plan->panes];
    tile->watched_count = observed->count;
    if (lead->arrangement.geometry->has_sunlit) {
        tile->draw_distance = observer->view.camera.distance + 2 * lead->context.subject.reach;
    }
    const size_t mark = composer->overlay.shapes.count;
    Labels labels = make_labels(composer, desc, tile);
    if (observed->morphs) {
        parts->morph = observer_morph(observer, lead);
        tile->morph = labels.warp = parts->sketch.warp = &parts->morph;
    }
    const Pointing *pointing = observer == desc->observer ? desc->pointing : NULL;
    Caption caption = outside_caption(desc, observed);
    // Rings would crowd the dimensions, or a lesson's figure, so there they wait for the pointer.
    const bool crowded = lead->view.inspect.dimensions || (pointing && pointing->in_lesson);
    if (pointing && !crowded && pointing->gives_hints &&
        pointing->handles.items[HANDLE_EYE].present) {
        caption_add(&caption, desc->theme->faint,
                    pointing->handles.spills ? "Double-click the sky to see all of it"
                                             : "Drag a ring to change the camera");
    }
    caption_cost(&caption, desc, renderer->tile_costs[composer->count - 1]);
    labels_reserve_caption(&labels, &caption, false);
    const bool builds_axes = !observed->morphs && observed->count == 1 &&
                             view_dimensions(&lead->view, DIMENSIONS_OF_POSE);
    const Table axes = builds_axes ? dimensions_of_axes(lead, desc->theme) : (Table){0};
    table_reserve(&labels, &axes);
    if (pointing && !crowded) { // First, so that the handles and the lit one's value get their
                                // room, and again on top.
        const size_t shapes = composer->overlay.shapes.count;
        handles_draw(&labels, &pointing->handles, lead, pointing->lit_handle);
        composer->overlay.shapes.count = shapes;
    }
    if (observed->morphs) {
        stage_diagram_draw(&parts->sketch, &labels, lead, &parts->morph);
    } else {
        parts->gizmo = gizmo_draw(&labels, desc->pointing ? &desc->pointing->pointer : NULL);
        draw_diagrams(&parts->sketch, &labels, desc, observed, picture_tile(composer, lead));
    }
    if (!desc->setup->view.output.bare && tile_is_placed(tile)) {
        marks_draw(&parts->sketch, &labels, lead, true);
    }
    table_draw(&labels, &axes);
    labels_caption(&labels, &caption, false);
    if (desc->setup->view.output.bare) {
        composer->overlay.shapes.count = mark;
    }
    // A bare picture shows its handles only when one is pointed at.
    if (pointing && (!desc->setup->view.output.bare || pointing->lit_handle != HANDLE_COUNT)) {
        highlights_draw(&labels,
                        observed->count > 1 ? &desc->plan->panes[pointing->chosen_pane] : lead,
                        pointing->lit_parts);
        labels.taken_count = 0;
        labels_reserve_caption(&labels, &caption, false);
        if (!crowded || pointing->lit_handle != HANDLE_COUNT ||
            rect_contains(observed->rect, pointing->pointer)) {
            handles_draw(&labels, &pointing->handles, lead, pointing->lit_handle);
        }
    }
}

static DepthAxis shared_depth_axis(const Plan *plan) {
    double from = INFINITY;
    double to = -INFINITY;
    for (size_t i = 0; i < plan_camera_count(plan); i++) {
        from = fmin(from, plan->panes[i].camera.znear);
        to = fmax(to, plan->panes[i].camera.finite_far);
    }
    return depth_axis(from, to);
}

static void add_figure(Composer *composer, const ComposeDesc *desc, size_t index) {
    const Pane *pane = &desc->plan->panes[index];
    const Camera *camera = &pane->camera;
    const Pointing *pointing = desc->pointing;
    const Rect rect = plan_figure_of(desc->plan, index);
    Labels labels = {&composer->overlay, desc->theme, desc->scale, .rect = rect, .shown = rect};
    if (rect.width < 1 || rect.height < 1) {
        return;
    }
    if (!desc->transparent) {
        overlay_box(labels.overlay, rect, 0, desc->theme->backdrop.background);
    }
    if (desc->setup->view.output.layout == LAYOUT_SECTION) {
        const bool gripped = pointing && pointing->gripped_pane == index;
        section_draw(&labels, pane,
                     &(SectionStyle){gripped ? pointing->held_section : NULL, pointing != NULL,
                                     gripped ? pointing->lit_grip : GRIP_COUNT});
    } else {
        const double marked =
            view_has(&pane->view, OPTION_POINT)
                ? camera_depth(camera, camera_from_world(camera, pane->view.inspect.point))
                : NAN;
        depth_figure_draw(&labels,
                          &(DepthFigure){depth_mapping_of(camera), shared_depth_axis(desc->plan),
                                         marked, pane->label});
    }
    dividers_draw_round(labels.overlay, rect, desc->plan->area, desc->theme, desc->scale);
}

bool composer_compose(Composer *composer, Renderer *renderer, const ComposeDesc *desc, Frame *frame,
                      Error *error) {
    const Plan *plan = desc->plan;
    overlay_clear(&composer->overlay);
    composer->count = 0;
    for (size_t i = 0; i < plan->count; i++) {
        const Pane *pane = &plan->panes[i];
        composer->watched[i] = pane->camera;
        if (!library_upload(pane->source, &renderer->pipelines, !desc->setup->view.output.bare,
                            error)) {
            return false;
        }
        if (pane->from_outside) {
            const Observed observed = {pane, 1, pane->rect, pane_morphs(pane)};
            const Observer observer = observer_start(&observed);

            // The camera's picture needs a tile too, to be shown on its plane.
            if (!observed.morphs && diagram_shows_picture(pane) && 2 * plan->count <= MAX_TILES) {
                add_tile(composer, desc, pane, desc->draft_cameras)->shown = (Rect){0, 0, 0, 0};
            }
            add_outside(composer, renderer, desc, &observer, &observed);
            composer->tiles[composer->count - 1].shown = pane->shown;
        } else if ((pane->shown.width > 0 || (plan->count == 1 && diagram_shows_picture(pane)) ||
                    view_has(&desc->setup->view, OPTION_WIPE)) &&
                   !add_camera(composer, renderer, desc, i, error)) {
            return false;
        }
    }
    if (plan->has_wanted) {
        add_wanted(composer, desc);
    }
    for (size_t i = 0; plan->figure.width > 0 && i < plan_camera_count(plan); i++) {
        add_figure(composer, desc, i);
    }
    if (plan->observer.width >= 1 && plan->observer.height >= 1) {
        const Observed observed = plan_observed(plan);
        add_outside(composer, renderer, desc, desc->observer, &observed);
    }
    for (size_t i = 0; i < composer->count; i++) {
        composer->tiles[i].edited_shaders = renderer->pipelines.shaders.compiled != NULL;
    }
    composer->backdrop = desc->theme->backdrop;
    if (desc->transparent) {
        composer->backdrop.background = (Color){0, 0, 0, 0};
    }
    *frame = (Frame){.size = desc->size,
                     .backdrop = &composer->backdrop,
                     .margin = composer->backdrop.background,
                     .tiles = composer->tiles,
                     .tile_count = composer->count,
                     .overlay = &composer->overlay};
    if (!desc->setup->view.output.bare) {
        dividers_draw(&composer->overlay, frame, desc->theme, desc->scale);
    }
    if (desc->pointing && !desc->setup->view.output.bare) {
        dividers_light(&composer->overlay, plan, desc->pointing->lit_dividers, desc->theme,
                       desc->scale);
    }
    if (!desc->setup->view.output.bare && view_has(&desc->setup->view, OPTION_WIPE) &&
        plan->panes[1].shown.height > 0) {
        dividers_draw_wipe(&composer->overlay, &plan->panes[1], desc->theme, desc->scale);
    }
    return true;
}
