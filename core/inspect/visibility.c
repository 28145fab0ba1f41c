#include "core/inspect/visibility.h"

#include "core/render/probe.h"
#include "core/render/uniforms.h"

// A point on a surface is not hidden by it, though rounding may put it this share behind.
static const double SELF_COVER = 1e-3;

Visibility visibility_of(const Tile *tile, Vec3 world) {
    const Camera *camera = &tile->camera;
    Visibility visibility = {.trace =
                                 trace_point(camera, tile->arrangement.geometry->origin, world),
                             .cover = {.object = NONE}};
    const Trace *trace = &visibility.trace;
    Point on_window;
    if (trace->outside == 0 && camera_map(camera, trace->camera, &on_window)) {
        const double depth = camera_depth(camera, trace->camera);
        const double size =
            camera->mapping == MAPPING_PARALLEL ? camera->zfar - camera->znear : depth;
        visibility.cropped = !rect_contains(rect_inset(camera->scissor, -0.5),
                                            (Point){trace->pixel.x, trace->pixel.y});
        visibility.cover = surface_before(tile, on_window, depth - SELF_COVER * size);
    }
    return visibility;
}

bool visibility_is_seen(const Visibility *visibility) {
    return visibility->trace.outside == 0 && !visibility->cropped &&
           visibility->cover.object == NONE;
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
    } else if (trace->behind_eye) {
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
    } else if (visibility->cropped) {
        text_add(text, "not seen: it is in the part of the picture that is cropped");
    } else if (visibility->cover.object != NONE) {
        text_add(text, "not seen: it is hidden by ");
        surface_name(tile, visibility->cover, text);
    } else {
        text_add(text, "seen");
    }
}

bool probe_point(Renderer *renderer, const Tile *tile, Vec4 *clip, Error *error) {
    Tile right = *tile;
    right.camera.mistake = MISTAKE_NONE;
    const Camera flat = trace_flat_camera(&right.camera, tile->view->inspect.point);
    return probe_clip(renderer, &right, &flat, tile->view->inspect.point, clip, error);
}

bool pick_pixel(Renderer *renderer, const Tile *tile, Point pixel, Pick *pick, Error *error) {
    // The true surface, whatever shortcut or mistake the picture was drawn with.
    View exact = *tile->view;
    exact.quality.lod_error = 0;
    Tile plain = *tile;
    plain.view = &exact;
    plain.camera.mistake = MISTAKE_NONE;
    plain.edited_shaders = renderer->pipelines.shaders.compiled != NULL;
    Snapshot snapshot;
    const bool ok = probe_tile(renderer, &plain, &snapshot, error);
    if (ok) {
        const Camera *camera = &plain.camera;
        const Point centre = {floor(pixel.x) + 0.5, floor(pixel.y) + 0.5};
        const float depth =
            snapshot.depths[(size_t)pixel.y * snapshot.color.width + (size_t)pixel.x];
        *pick = (Pick){.depth = depth, .surface = {.object = NONE}};
        pick->hit = depth != empty_depth(camera) &&
                    trace_back(camera, tile->arrangement.geometry->origin,
                               (Vec3){centre.x, centre.y, depth}, &pick->world);
        if (pick->hit) {
            pick->surface =
                surface_at(tile, camera_pixel_to_window(camera, centre),
                           camera_depth(camera, camera_from_world(camera, pick->world)));
        }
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
