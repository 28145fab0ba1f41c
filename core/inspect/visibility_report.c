#include "core/inspect/visibility_report.h"

#include "core/report/report.h"

double clip_difference(Vec4 a, Vec4 b) {
    return fmax(fmax(fabs(a.x - b.x), fabs(a.y - b.y)), fmax(fabs(a.z - b.z), fabs(a.w - b.w)));
}

void outcode_text(Text *text, Outcode outside) {
    text_add(text, "%s", outside ? "" : "inside");
    for (int side = 0; side < SIDE_COUNT; side++) {
        if (outside >> side & 1) {
            text_add(text, "%s%s", SIDE_NAMES[side], outside >> (side + 1) ? ", " : "");
        }
    }
}

// In the whole image, of which the tile is a part.
static Vec3 image_pixel(const VisibilityReport *report) {
    return vec3_add(report->visibility.trace.pixel,
                    (Vec3){report->tile->rect.x, report->tile->rect.y, 0});
}

static void add_row(Text *text, const char *name, Vec4 value, int count) {
    const double values[] = {value.x, value.y, value.z, value.w};
    text_add(text, "%-10s", name);
    for (int i = 0; i < count; i++) {
        text_add(text, " %14.7g", snap_to_zero(values[i], 1));
    }
    text_add(text, "\n");
}

void visibility_text(Text *text, const VisibilityReport *report) {
    const Trace *trace = &report->visibility.trace;
    const Camera *camera = &report->tile->camera;
    const bool curved = mapping_is_curved(camera->mapping);
    text_add(text, "%-10s %14s %14s %14s %14s\n", "", "x", "y", "z", "w");
    add_row(text, "world", vec4_point(trace->world), 3);
    add_row(text, "camera", vec4_point(trace->camera), 3);
    add_row(text, curved ? "face clip" : "clip", trace->clip, 4);
    if (report->has_device) {
        add_row(text, "device", report->device_clip, 4);
        text_add(text, "%-10s %14.3g\n", "difference",
                 clip_difference(trace->clip, report->device_clip));
    }
    if (!curved) {
        const double w = trace->clip.w;
        add_row(text, "over w", (Vec4){w, w, w, w}, 3);
    }
    if (trace->divides) {
        add_row(text, "ndc", vec4_point(trace->ndc), 3);
        add_row(text, "pixel", vec4_point(image_pixel(report)), 3);
    }
    VolumeTest tests[3];
    const size_t count = trace_volume_tests(camera, trace, tests);
    for (size_t i = 0; i < count; i++) {
        text_add(text, "\nby %-18s", tests[i].name);
        outcode_text(text, tests[i].outside);
        text_add(text, "%s", i + 1 == count ? "\n" : "");
    }
    text_add(text, "\nThe point is ");
    visibility_explain(report->tile, &report->visibility, text);
    text_add(text, ".\n");
}

static json_t *json_surface(const Tile *tile, Surface surface) {
    if (surface.object == NONE) {
        return json_null();
    }
    Text name = {0};
    surface_name(tile, surface, &name);
    json_t *string = json_text(name.items);
    free(name.items);
    return string;
}

json_t *visibility_json(const VisibilityReport *report) {
    const Visibility *visibility = &report->visibility;
    const Trace *trace = &visibility->trace;
    json_t *outside = json_array();
    for (int side = 0; side < SIDE_COUNT; side++) {
        if (trace->outside >> side & 1) {
            json_array_append_new(outside, json_string(SIDE_NAMES[side]));
        }
    }
    Text reason = {0};
    visibility_explain(report->tile, visibility, &reason);
    json_t *object =
        json_pack("{so so so so so sb so sb so sb so}", "world", json_vec3(trace->world), "camera",
                  json_vec3(trace->camera), "clip", json_vec4(trace->clip), "ndc",
                  trace->divides ? json_vec3(trace->ndc) : json_null(), "pixel",
                  trace->divides ? json_vec3(image_pixel(report)) : json_null(), "inside",
                  trace->outside == 0, "outside", outside, "behind_eye", trace->behind_eye,
                  "hidden_by", json_surface(report->tile, visibility->cover), "seen",
                  visibility_is_seen(visibility), "verdict", json_text(reason.items));
    free(reason.items);
    json_put(object, "cut_by",
             visibility->cut_by == OPTION_COUNT
                 ? json_null()
                 : json_string(option_info(visibility->cut_by)->name));
    if (report->has_device) {
        json_object_set_new(
            object, "gpu",
            json_pack("{so so}", "clip", json_vec4(report->device_clip), "difference",
                      json_number(clip_difference(trace->clip, report->device_clip))));
    }
    return object;
}

void pick_text(Text *text, const Tile *tile, const Pick *pick) {
    if (!pick->hit) {
        text_add(text, "Nothing is there: the pixel holds the clear value, %g.\n", pick->depth);
        return;
    }
    if (pick->surface.object != NONE) {
        text_add(text, "%-11s", "object");
        surface_name(tile, pick->surface, text);
        text_add(text, "\n");
    }
    text_add(text, "%-11s%.9g\n\n", "depth", pick->depth);
    visibility_text(text,
                    &(VisibilityReport){tile, .visibility = visibility_of(tile, pick->world)});
}

json_t *pick_json(const Tile *tile, const Pick *pick) {
    return json_pack("{sb so so so}", "hit", pick->hit, "world",
                     pick->hit ? json_vec3(pick->world) : json_null(), "depth",
                     json_number(pick->depth), "object", json_surface(tile, pick->surface));
}

json_t *json_place_counts(const size_t counts[PLACE_COUNT]) {
    return json_pack("{sI sI sI}", "inside", (json_int_t)counts[PLACE_INSIDE], "crossing",
                     (json_int_t)counts[PLACE_CROSSING], "culled",
                     (json_int_t)counts[PLACE_CULLED]);
}
