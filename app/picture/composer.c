#include "app/picture/composer.h"

#include "app/picture/diagram.h"
#include "app/picture/guides.h"

void composer_create(Composer *composer) {
    composer->sketch = (Sketch){0};
    overlay_create(&composer->overlay);
}

void composer_destroy(Composer *composer) {
    sketch_destroy(&composer->sketch);
    overlay_destroy(&composer->overlay);
}

static Color camera_color(const ComposeDesc *desc, size_t index) {
    return desc->theme->series[index % THEME_SERIES];
}

static Tile make_tile(const ComposeDesc *desc, const Pane *pane, bool draft) {
    return (Tile){.camera = pane->camera,
                  .rect = pane->rect,
                  .shown = pane->shown,
                  .model = &pane->exhibit->model,
                  .bare = desc->setup->bare,
                  .draft = draft,
                  .samples = draft ? 1 : (uint32_t)desc->setup->samples};
}

static Sheet make_sheet(Composer *composer, const ComposeDesc *desc, const Tile *tile) {
    return (Sheet){.overlay = &composer->overlay,
                   .theme = desc->theme,
                   .scale = desc->scale,
                   .camera = &tile->camera,
                   .rect = tile->rect,
                   .shown = tile->shown};
}

static void annotate_pane(Composer *composer, const ComposeDesc *desc, size_t index,
                          const Tile *tile) {
    const Pane *pane = &desc->plan->panes[index];
    const bool compared = pane->kind == PANE_CAMERA && pane->label[0];
    const bool wipe_right = desc->setup->comparison.wiping && index == 1;
    const Caption caption =
        guides_caption(pane, desc->theme, compared ? camera_color(desc, index) : desc->theme->text);
    Sheet sheet = make_sheet(composer, desc, tile);

    // The caption claims its place before the guides, and is then drawn again to lie over them.
    const size_t mark = composer->overlay.shapes.count;
    sheet_caption(&sheet, &caption, wipe_right);
    composer->overlay.shapes.count = mark;
    if (!wipe_right && !pane->view.outlines) {
        sheet_compass(&sheet);
    }
    guides_draw(&sheet, pane);
    sheet_caption(&sheet, &caption, wipe_right);
}

static void add_observer(Composer *composer, const ComposeDesc *desc, Tile *tile) {
    const Plan *plan = desc->plan;
    const size_t count = plan_camera_count(plan);
    *tile = make_tile(desc, &plan->panes[0], desc->draft_observer);
    tile->camera = observer_camera(desc->observer);
    tile->rect = tile->shown = plan->observer;
    tile->sketch = &composer->sketch;
    tile->watched = composer->watched;
    tile->watched_count = count;

    const size_t mark = composer->overlay.shapes.count;
    Sheet sheet = make_sheet(composer, desc, tile);
    Caption caption = {0};
    caption_add(&caption, desc->theme->text, "Observer");
    sheet_caption(&sheet, &caption, false);
    sheet_compass(&sheet);
    sketch_clear(&composer->sketch, plan->panes[0].exhibit->scene.geometry.origin);
    for (size_t i = 0; i < count; i++) {
        const Pane *pane = &plan->panes[i];
        composer->watched[i] = pane->camera;
        const DiagramStyle style = {
            .color = camera_color(desc, i),
            .detailed = count == 1,
            .phigs = desc->phigs || view_has_any(&pane->view, PHIGS_OPTIONS),
            .tile = i,
        };
        diagram_draw(&composer->sketch, &sheet, pane, &style);
    }
    if (desc->setup->bare) {
        composer->overlay.shapes.count = mark;
    }
}

static void draw_wipe_handle(Overlay *overlay, const ComposeDesc *desc, Rect right) {
    const double scale = desc->scale;
    const Theme *theme = desc->theme;
    const Point middle = {right.x, right.y + right.height / 2};
    overlay_box(overlay, (Rect){right.x - scale, right.y, 2 * scale, right.height}, 0, theme->text);
    overlay_disc(overlay, middle, 13 * scale, theme->text);
    for (int i = 0; i < 4; i++) {
        const double side = i & 1 ? scale : -scale;
        overlay_line(overlay, (Point){middle.x + 8 * side, middle.y},
                     (Point){middle.x + 3.5 * side, middle.y + (i & 2 ? 4.5 : -4.5) * scale},
                     desc->plan->panes[0].rect, (Pen){theme->panel, 1.8 * scale});
    }
}

// A line along the left and top of each tile that has a neighbour there.
static void draw_dividers(Composer *composer, const ComposeDesc *desc, size_t tile_count) {
    const double thick = round(2 * desc->scale);
    Point corner = {INFINITY, INFINITY};
    for (size_t i = 0; i < tile_count; i++) {
        const Rect rect = composer->tiles[i].rect;
        corner = (Point){fmin(corner.x, rect.x), fmin(corner.y, rect.y)};
    }
    for (size_t i = 0; i < tile_count; i++) {
        const Rect rect = composer->tiles[i].rect;
        const Rect edges[] = {{rect.x - floor(thick / 2), rect.y, thick, rect.height},
                              {rect.x, rect.y - floor(thick / 2), rect.width, thick}};
        const bool inner[] = {rect.x > corner.x, rect.y > corner.y};
        for (int edge = 0; edge < 2; edge++) {
            if (inner[edge] && composer->tiles[i].shown.width > 0) {
                overlay_box(&composer->overlay, edges[edge], 0, desc->theme->rule);
            }
        }
    }
    if (desc->setup->comparison.wiping && desc->setup->layout != LAYOUT_OBSERVER) {
        draw_wipe_handle(&composer->overlay, desc, desc->plan->panes[1].shown);
    }
}

bool composer_compose(Composer *composer, Renderer *renderer, const ComposeDesc *desc, Frame *frame,
                      Error *error) {
    const Plan *plan = desc->plan;
    const bool bare = desc->setup->bare;
    overlay_clear(&composer->overlay);
    size_t count = 0;
    for (size_t i = 0; i < plan->count; i++) {
        const Pane *pane = &plan->panes[i];
        if (!library_upload(pane->exhibit, &renderer->pipelines, !bare, error)) {
            return false;
        }
        if (desc->setup->layout == LAYOUT_OBSERVER &&
            !(plan->count == 1 && diagram_shows_picture(pane))) {
            continue;
        }
        Tile *tile = &composer->tiles[count++];
        *tile = make_tile(desc, pane, desc->draft_cameras);
        if (!bare && pane->shown.width > 0) {
            annotate_pane(composer, desc, i, tile);
        }
    }
    if (plan->observer.width >= 1 && plan->observer.height >= 1) {
        add_observer(composer, desc, &composer->tiles[count++]);
    }
    if (!bare) {
        draw_dividers(composer, desc, count);
    }
    *frame = (Frame){.size = desc->size,
                     .backdrop = &desc->theme->backdrop,
                     .margin = desc->theme->backdrop.background,
                     .tiles = composer->tiles,
                     .tile_count = count,
                     .overlay = &composer->overlay};
    return true;
}
