// What a click on a surface does, and the other questions that a session puts to the device.
#include "app/session/session.h"

#include "app/document/selection.h"
#include "core/inspect/visibility_report.h"

static bool is_ready(Session *session, const Pane *pane, Error *error) {
    return library_upload(pane->source, &session->renderer->pipelines, true, error);
}

void session_select(Session *session, int object) {
    View view = *session_view(session);
    const Arrangement *arrangement = &session_pane(session)->arrangement;
    if (object == arrangement->selected) {
        return;
    }
    // The transform belongs to the selection, and would otherwise jump to the new object.
    VIEW_FORGET(&view, TRANSFORM_OPTIONS, OPTION_SELECT, OPTION_TRIANGLE, OPTION_STACK_STEP);
    if (object != NONE) {
        view_select(&view, arrangement->geometry, object);
    }
    session_set_view(session, &view);
}

// The observer's picture as a pane, so that it can be picked in like any other.
static bool pane_under(const Session *session, Point at, Pane *pane) {
    const Pane *found = plan_pane_at(&session->plan, at);
    if (found) {
        *pane = *found;
        return !found->from_outside && !view_has(&found->view, OPTION_CORNERS);
    }
    *pane = session->plan.panes[0];
    pane->camera = observer_camera(&session->observer);
    pane->rect = pane->shown = session->plan.observer;
    return rect_contains(pane->rect, at) && !plan_observed(&session->plan).morphs;
}

static bool pick_under(Session *session, Point at, Pane *pane, Pick *pick) {
    if (!pane_under(session, at, pane)) {
        return false;
    }
    const Tile tile = pane_tile(pane);
    Error error;
    const bool ok = is_ready(session, pane, &error) &&
                    pick_pixel(session->renderer, &tile,
                               (Point){at.x - pane->rect.x, at.y - pane->rect.y}, pick, &error);
    if (!ok) {
        session_complain(session, &error, false);
    }
    return ok;
}

void session_pick_target(Session *session, Point at) {
    Pane pane;
    Pick pick;
    if (!pick_under(session, at, &pane, &pick)) {
        return;
    }
    if (pick.hit) {
        session_retarget(session, pick.world);
    } else if (rect_contains(session->plan.observer, at)) {
        session_refit_observer(session);
    }
}

void session_pick(Session *session, Point at, bool selects) {
    Pane pane;
    Pick pick;
    if (!pick_under(session, at, &pane, &pick)) {
        return;
    }
    const Surface surface = pick.surface;
    if (selects) {
        session_select(session, pick.hit ? surface.object : NONE);
        return;
    }
    View view = *session_view(session);
    const Geometry *geometry = pane.arrangement.geometry;
    if (view_has(&view, OPTION_TRIANGLE) && pick.hit && surface.object != NONE) {
        const size_t in_mesh =
            geometry->meshes.items[geometry->objects.items[surface.object].mesh].indices.count / 3;
        if (surface.object != pane.arrangement.selected) {
            VIEW_FORGET(&view, TRANSFORM_OPTIONS);
        }
        view_select(&view, geometry, surface.object);
        view.inspect.triangle =
            (double)(surface.triangle +
                     (surface.instance == NONE ? 0 : (size_t)surface.instance * in_mesh));
    } else if (pick.hit) {
        view.inspect.point = pick.world;
        view_give(&view, OPTION_POINT);

    } else {
        VIEW_FORGET(&view, OPTION_POINT);
    }
    session_set_view(session, &view);
}

void session_check_point(Session *session) {
    const Pane *pane = session_pane(session);
    const Tile tile = pane_tile(pane);
    Vec4 clip;
    Error error;
    if (!is_ready(session, pane, &error) || !probe_point(session->renderer, &tile, &clip, &error)) {
        session_complain(session, &error, false);
        return;
    }
    session_say(
        session,
        "The vertex shader gave %.7g, %.7g, %.7g, %.7g, which is within %.2g of the host's.",
        clip.x, clip.y, clip.z, clip.w,
        clip_difference(clip, trace_point(&pane->camera, pane->arrangement.geometry->origin,
                                          pane->view.inspect.point)
                                  .clip));
    session->notice.seconds_left *= 3;
}
