#include "core/inspect/visibility.h"

#include "core/render/probe.h"
#include "core/render/uniforms.h"

static bool hides(const Camera *camera, Surface front, Surface own) {
    const bool other =
        own.object != NONE && (own.object != front.object || own.instance != front.instance);
    return front.depth <= own.depth + SAME_DEPTH &&
           vec3_distance(front.world, own.world) >
               (other ? DISTINCT_SURFACES : ON_SURFACE) * depth_scale_at(camera, own.world);
}

Visibility visibility_of(const Tile *tile, Vec3 world) {
    const Camera *camera = &tile->camera;
    const Trace trace = trace_point(camera, tile->arrangement.geometry->origin, world);
    Visibility visibility = {trace, view_cut_by(tile->view, world), .cover = {.object = NONE}};
    // Under keep-z the near and far planes cut each triangle at a place of its own.
    const Outcode unsure = camera->mistake == MISTAKE_KEEP_Z && !trace.behind_eye
                               ? 1U << SIDE_NEAR | 1U << SIDE_FAR
                               : 0;
    if ((trace.outside & ~unsure) != 0 || !trace.divides) {
        return visibility;
    }
    const Point pixel = {trace.pixel.x, trace.pixel.y};
    visibility.cropped =
        camera->scissor.width == 0 || !rect_contains(rect_inset(camera->scissor, -0.5), pixel);
    visibility.wiped = tile->shown.height > 0 && tile->shown.width < tile->rect.width &&
                       !rect_contains(rect_moved(tile->shown, -tile->rect.x, -tile->rect.y), pixel);
    const LineOfSight line = surfaces_through(tile, world, trace.pixel);
    visibility.undrawn = line.undrawn;
    // Where a surface is drawn, no plane has cut it.
    if (line.own.object != NONE &&
        vec3_distance(line.own.world, world) < DISTINCT_SURFACES * depth_scale_at(camera, world)) {
        visibility.cut_by = OPTION_COUNT;
        visibility.trace.outside = 0;
    }
    if (hides(camera, line.front, line.own)) {
        visibility.cover = line.front;
    }
    return visibility;
}

bool visibility_is_seen(const Visibility *visibility) {
    return visibility->trace.outside == 0 && visibility->trace.divides &&
           visibility->cut_by == OPTION_COUNT && !visibility->cropped && !visibility->wiped &&
           !visibility->undrawn && visibility->cover.object == NONE;
}

void visibility_explain(const Tile *tile, const Visibility *visibility, Text *text) {
    const Trace *trace = &visibility->trace;
    const bool at_eye = vec3_length(trace->camera) == 0 && tile->camera.mapping != MAPPING_PARALLEL;
    if (at_eye) {
        text_add(text, "not seen: it is at the eye, which has no direction and no pixel");
    } else if (!trace->divides) {
        text_add(text, mapping_is_curved(tile->camera.mapping)
                           ? "not seen: this mapping gives its direction no single pixel"
                           : "not seen: it is level with the eye, so w is 0 and it has no pixel");
    } else if (trace->behind_eye && trace->outside &&
               tile->camera.mistake != MISTAKE_NO_NEAR_CLIP) {
        text_add(text,
                 "not seen: it is behind the eye, so w is negative and its pixel is a mirage");
    } else if (trace->outside) {
        text_add(text, "not seen: it is outside");
        int count = 0;
        for (int side = 0; side < SIDE_COUNT; side++) {
            if (trace->outside >> side & 1) {
                text_add(text, "%s %s", count++ ? " and" : " the", SIDE_NAMES[side]);
            }
        }
        text_add(text, count > 1 ? " planes" : " plane");
    } else if (visibility->cut_by != OPTION_COUNT) {
        text_add(text, "not seen: it is cut away by --%s", option_info(visibility->cut_by)->name);
    } else if (visibility->cropped) {
        text_add(text, view_has(tile->view, OPTION_CORNERS)
                           ? "not seen: --corners shows its map in place of the picture"
                           : "not seen: it is in the part of the picture that is cropped");
    } else if (visibility->wiped) {
        text_add(text, "not seen: it is under the other picture of the wipe");
    } else if (visibility->undrawn) {
        text_add(text, tile->camera.mistake == MISTAKE_WINDING
                           ? "not seen: its triangle is culled, being taken for a back face"
                           : "not seen: the mistake keeps its triangle from being drawn there");
    } else if (visibility->cover.object != NONE) {
        text_add(text, "not seen: it is hidden by ");
        surface_name(tile, visibility->cover, text);
    } else {
        text_add(text, trace->behind_eye ? "seen, though it is behind the eye" : "seen");
    }
}

bool probe_point(Renderer *renderer, const Tile *tile, Vec4 *clip, Error *error) {
    const Camera flat = trace_flat_camera(&tile->camera, tile->view->inspect.point);
    return probe_clip(renderer, tile, &flat, tile->view->inspect.point, clip, error);
}

// The inverse matrices give a point, as nearly as the stored depth's digits or a curved picture's
// resampling allow. The surface that is drawn there then gives the exact one.
static Pick pick_from_depth(const Tile *tile, Vec3 pixel) {
    const Camera *camera = &tile->camera;
    Pick pick = {.depth = pixel.z, .world = camera->pose.pivot, .surface = {.object = NONE}};
    const bool finite = trace_back(camera, tile->arrangement.geometry->origin, pixel, &pick.world);
    if (pixel.z == empty_depth(camera) || (!finite && camera->mistake == MISTAKE_NONE)) {
        return pick;
    }
    const LineOfSight line = surfaces_through(tile, pick.world, pixel);
    // Edited shaders may draw anything anywhere.
    const bool known = !tile->edited_shaders && line.likeliest.object != NONE;
    pick.surface = known && line.front.depth <= line.likeliest.depth + SAME_DEPTH ? line.front
                                                                                  : line.likeliest;
    pick.world = known ? pick.surface.world : pick.world;
    pick.hit = known || finite;
    return pick;
}

bool pick_pixel(Renderer *renderer, const Tile *tile, Point pixel, Pick *pick, Error *error) {
    // The true surface, whichever level of detail the picture was drawn with.
    View exact = *tile->view;
    exact.quality.lod_error = 0;
    Tile plain = *tile;
    plain.view = &exact;
    plain.edited_shaders = renderer->pipelines.shaders.compiled != NULL;
    Snapshot snapshot;
    const bool ok = probe_tile(renderer, &plain, &snapshot, error);
    if (ok) {
        const float depth =
            snapshot.depths[(size_t)pixel.y * snapshot.color.width + (size_t)pixel.x];
        *pick = pick_from_depth(&plain, (Vec3){floor(pixel.x) + 0.5, floor(pixel.y) + 0.5, depth});
    }
    snapshot_destroy(&snapshot);
    return ok;
}

static bool count_cards(Renderer *renderer, const Tile *tile, double *front, double *any,
                        Error *error) {
    Snapshot snapshot;
    const bool ok = probe_tile(renderer, tile, &snapshot, error);
    *front = *any = 0;
    for (size_t i = 0; ok && i < (size_t)snapshot.color.width * snapshot.color.height; i++) {
        const Color color = snapshot.color.pixels[i];
        *front += color.g > color.r;
        *any += color.g != color.r;
    }
    snapshot_destroy(&snapshot);
    return ok;
}

bool measure_fighting(Renderer *renderer, const Tile *tile, double *share, Error *error) {
    // A card whose depth rounds to the clear value vanishes, so the best buffer says where cards
    // are.
    Tile best = *tile;
    best.camera.depth_format = DEPTH_D32F;
    best.camera.reversed_z = true;
    best.camera.api = API_VULKAN;
    best.camera.mistake = MISTAKE_NONE;
    double right = 0;
    double cards = 0;
    double unused = 0;
    const bool ok = count_cards(renderer, &best, &unused, &cards, error) &&
                    count_cards(renderer, tile, &right, &unused, error);
    *share = cards > 0 ? fmax(1 - right / cards, 0) : NAN;
    return ok;
}
