#include "app/panels/frame_graph.h"
#include "app/panels/pages.h"

#include <stdio.h>

static void build_figures(const PanelContext *context, const Sample *samples, size_t count,
                          Summary gpu) {
    const Session *session = context->session;
    const Summary frames = samples_summary(samples, count, TIME_FRAME, NULL);
    const UiColor ink = ui_color(context->theme->text);
    char text[160];
    snprintf(text, sizeof text,
             isnan(gpu.median) ? "This device has no timestamps."
                               : "GPU ms: median %.4g, p95 %.4g, p99 %.4g",
             gpu.median, gpu.p95, gpu.p99);
    ui_text(ink, text);
    snprintf(text, sizeof text, "ms: update %.2f, record %.2f, present %.1f",
             samples_summary(samples, count, TIME_UPDATE, NULL).median,
             samples_summary(samples, count, TIME_RECORD, NULL).median,
             samples_summary(samples, count, TIME_PRESENT, NULL).median);
    ui_text(ink, text);
    snprintf(text, sizeof text, "The frame is bound by %s.",
             bound_phrase(samples_bound(samples, count, session->continuous)));
    ui_text(ui_color(context->theme->accent), text);
    snprintf(text, sizeof text,
             session->continuous && !isnan(frames.mean) ? "%.1f fps on average, 1%% low %.1f"
                                                        : "Draw continuously for a frame rate.",
             1000 / frames.mean, 1000 / frames.slowest_percent);
    ui_text(ink, text);
    if (context->state->baseline_ms > 0 && !isnan(gpu.median)) {
        snprintf(text, sizeof text, "%.2f × the baseline of %.2f ms",
                 gpu.median / context->state->baseline_ms, context->state->baseline_ms);
        ui_text(ui_color(context->theme->accent), text);
    }
}

// Above the figures, which would otherwise push them about as lines come and go.
static void build_switches(const PanelContext *context, Summary gpu) {
    Session *session = context->session;
    bool continuous = session->continuous;
    if (ui_checkbox("Continuous", &continuous)) {
        session_set_continuous(session, continuous);
    }
    ui_same_line(10 * context->scale);
    if (ui_button(context->state->baseline_ms > 0 ? "Unpin baseline" : "Pin as baseline", ui_room(),
                  context->state->baseline_ms > 0)) {
        context->state->baseline_ms = context->state->baseline_ms > 0 ? 0 : gpu.median;
    }
    ui_tooltip("Pin this time, then change the view. The figures start afresh when you let go of a "
               "control.");
}

void frame_graph_build(const PanelContext *context) {
    Session *session = context->session;
    context->state->profiling = true;
    const Sample *samples = NULL;
    const size_t count = frame_log_recent(&session->frames, &samples);
    const Summary gpu = samples_summary(samples, count, TIME_GPU, NULL);
    build_switches(context, gpu);
    frame_graph_paint(context, samples, count, context->state->baseline_ms, false);
    ui_push_font(FONT_SMALL);
    if (count > 0) {
        build_figures(context, samples, count, gpu);
    }
    ui_pop_font();
}

static void build_present_mode(const PanelContext *context) {
    static const char *const MODES[PRESENT_MODE_COUNT] = {"FIFO (vsync)", "mailbox", "immediate"};
    Swapchain *swapchain = context->swapchain;
    if (!ui_menu_begin(widget_row(context, "Present", NULL), MODES[swapchain->mode])) {
        return;
    }
    for (PresentMode mode = 0; mode < PRESENT_MODE_COUNT; mode++) {
        const bool offered = swapchain_offers(context->renderer->gpu, mode);
        ui_disable_begin(!offered);
        if (ui_menu_item(MODES[mode], offered ? NULL : "not on this display",
                         mode == swapchain->mode)) {
            swapchain->mode = mode;
            swapchain->stale = true;
            session_set_continuous(context->session, context->session->continuous);
        }
        ui_disable_end();
    }
    ui_menu_end();
}

static void build_counts(const PanelContext *context) {
    const Sample *samples = NULL;
    const size_t count = frame_log_recent(&context->session->frames, &samples);
    if (count == 0) {
        return;
    }
    const Sample *last = &samples[count - 1];
    const uint64_t *counts = last->statistics;
    Text text = {0};
    text_add(&text, "%.0f objects, %.0f triangles.", (double)last->drawn.objects,
             (double)last->drawn.triangles);
    if (last->has_statistics) {
        text_add(
            &text, " %.0f vertices, %.0f primitives into clipping and %.0f out, %.0f fragments%s.",
            (double)counts[STATISTIC_VERTICES], (double)counts[STATISTIC_INTO_CLIPPING],
            (double)counts[STATISTIC_OUT_OF_CLIPPING], (double)counts[STATISTIC_FRAGMENTS],
            gpu_is_software(context->renderer->gpu) ? " (software counts several to a pixel)" : "");
    }
    widget_note(context, text.items);
    free(text.items);
}

void profile_page_build(const PanelContext *context) {
    static const char *const SIZES[] = {"1000", "10000", "100000", "1000000"};
    const View *view = session_view(context->session);
    context->state->shows_costs = true;
    frame_graph_build(context);
    build_present_mode(context);
    OPTION_CONTROLS(context, OPTION_LOD_ERROR, OPTION_TINT, OPTION_NO_CULL);
    ui_same_line(12 * context->scale);
    bool smooth = view->quality.samples > 1;
    if (ui_checkbox("4 samples", &smooth)) {
        option_type(context, OPTION_MSAA, smooth ? "4" : "1");
    }
    if (session_pane(context->session)->source->instances) {
        const int pressed = widget_segments(context, ui_room(), SIZES, COUNT_OF(SIZES),
                                            (int)lround(log10(view->scene.instances)) - 3);
        if (pressed != NONE) {
            option_type(context, OPTION_INSTANCES, SIZES[pressed]);
        }
    }
    build_counts(context);
}
