// trace and pick: from a point to its pixel, and back.
#include "app/commands/commands.h"

#include "app/commands/reports.h"
#include "core/inspect/visibility_report.h"

#include <stdio.h>

static bool report_pane(Headless *run, const Args *args, const Pane *pane, json_t *object,
                        Text *text, Error *error) {
    const Tile tile = pane_tile(pane);
    const View *view = pane->kind == PANE_CAMERA ? &pane->view : &args->setup.view;
    VisibilityReport report = {&tile, visibility_of(&tile, view->inspect.point),
                               .has_device = args->options.gpu && pane->kind == PANE_CAMERA};
    if (report.has_device &&
        !(library_upload(pane->source, &run->renderer.pipelines, false, error) &&
          probe_point(&run->renderer, &tile, &report.device_clip, error))) {
        return false;
    }
    if (object) {
        json_object_update_new(object, visibility_json(&report));
    } else {
        report_heading(text, args, &run->plan, pane);
        visibility_text(text, &report);
    }
    return true;
}

bool run_trace(Args *args, Error *error) {
    if (!view_has(&args->setup.view, OPTION_POINT) &&
        !comparison_varies(&args->setup.comparison, OPTIONS(OPTION_POINT))) {
        return REFUSE(error, "there is no point to follow. Add --point X,Y,Z.");
    }
    return report_each_pane(args, report_pane, error);
}

static bool pick_in_plan(Headless *run, const Args *args, Error *error) {
    const Point pixel = {args->options.pixel[0], args->options.pixel[1]};
    const Pane *pane = plan_pane_at(&run->plan, pixel);
    if (!pane || pane->from_outside) {
        return REFUSE(error,
                      "pixel %g,%g is in the observer's picture, not the camera's. Use --layout "
                      "camera without --stage.",
                      pixel.x, pixel.y);
    }
    const Tile tile = pane_tile(pane);
    Pick pick;
    if (!library_upload(pane->source, &run->renderer.pipelines, false, error) ||
        !pick_pixel(&run->renderer, &tile, (Point){pixel.x - pane->rect.x, pixel.y - pane->rect.y},
                    &pick, error)) {
        return false;
    }
    Text text = {0};
    if (args->options.format == FORMAT_JSON) {
        json_print(&text, pick_json(&tile, &pick));
    } else {
        pick_text(&text, &tile, &pick);
    }
    fputs(text.items, stdout);
    free(text.items);
    return true;
}

bool run_pick(Args *args, Error *error) {
    const double *size = args->setup.view.output.size;
    if (!args->typed.has[OPTION_PIXEL]) {
        return REFUSE(error,
                      "there is no pixel to pick. Add --pixel X,Y, counted from the top left.");
    }
    if (!rect_contains(view_area(&args->setup.view),
                       (Point){args->options.pixel[0], args->options.pixel[1]})) {
        return REFUSE(error, "pixel %g,%g is outside the %gx%g image. Give one from 0,0 to %g,%g.",
                      args->options.pixel[0], args->options.pixel[1], size[0], size[1], size[0] - 1,
                      size[1] - 1);
    }
    Headless *run = headless_new(EFFORT_ONE_FRAME);
    return headless_close(run, headless_open(run, args, error) && pick_in_plan(run, args, error),
                          error);
}
