// trace and pick: from a point to its pixel, and back.
#include "app/commands/commands.h"

#include "app/commands/reports.h"
#include "app/commands/studio.h"
#include "core/inspect/visibility_report.h"

#include <stdio.h>

static bool probe_pane(Studio *studio, const Pane *pane, SightingReport *report, Error *error) {
    report->has_device = true;
    return library_upload(pane->exhibit, &studio->renderer.pipelines, false, error) &&
           probe_point(&studio->renderer, report->tile, &report->device_clip, error);
}

static bool trace_panes(Studio *studio, const Args *args, Error *error) {
    Reports reports = reports_start(args, &studio->plan);
    bool ok = true;
    for (size_t i = 0; ok && i < studio->plan.count; i++) {
        const Pane *pane = &studio->plan.panes[i];
        const Tile tile = pane_tile(pane);
        SightingReport report = {
            &tile, .sighting = sighting_of(&tile, pane->kind == PANE_CAMERA
                                                      ? pane->view.inspect.point
                                                      : args->setup.view.inspect.point)};
        ok = !args->options.gpu || pane->kind != PANE_CAMERA ||
             probe_pane(studio, pane, &report, error);
        if (args->options.format == FORMAT_JSON) {
            reports_add_json(&reports, pane, sighting_json(&report));
        } else {
            sighting_text(reports_text_for(&reports, pane), &report);
        }
    }
    reports_finish(&reports, ok);
    return ok;
}

bool run_trace(Args *args, Error *error) {
    if (!view_has(&args->setup.view, OPTION_POINT) &&
        !comparison_varies(&args->setup.comparison, OPTIONS(OPTION_POINT))) {
        return REFUSE(error, "there is no point to follow. Add --point X,Y,Z.");
    }
    Studio *studio = studio_new(EFFORT_ONE_FRAME);
    const bool ok = (args->options.gpu ? studio_open(studio, args, error)
                                       : open_plan(args, &studio->library, &studio->plan, error)) &&
                    trace_panes(studio, args, error);
    return studio_close(studio, ok, error);
}

static bool pick_in_plan(Studio *studio, const Args *args, Error *error) {
    const Point pixel = {args->options.pixel[0], args->options.pixel[1]};
    const Pane *pane = plan_pane_at(&studio->plan, pixel);
    if (!pane || pane->from_outside) {
        return REFUSE(error,
                      "pixel %g,%g is in the observer's picture, not the camera's. Use --layout "
                      "camera without --stage.",
                      pixel.x, pixel.y);
    }
    const Tile tile = pane_tile(pane);
    Pick pick;
    if (!library_upload(pane->exhibit, &studio->renderer.pipelines, false, error) ||
        !pick_pixel(&studio->renderer, &tile,
                    (Point){pixel.x - pane->rect.x, pixel.y - pane->rect.y}, &pick, error)) {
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
    Studio *studio = studio_new(EFFORT_ONE_FRAME);
    return studio_close(
        studio, studio_open(studio, args, error) && pick_in_plan(studio, args, error), error);
}
