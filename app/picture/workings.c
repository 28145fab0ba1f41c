#include "app/picture/workings.h"

#include "core/camera/trace.h"
#include "core/render/stack_calls.h"

static void add_point(Table *table, Color color, const char *name, Vec4 p) {
    const double size = fmax(vec3_length((Vec3){p.x, p.y, p.z}), fabs(p.w));
    table_add(table, color, "%s\t%s\t%s\t%s\t%s", name, numeral(p.x, size).text,
              numeral(p.y, size).text, numeral(p.z, size).text, numeral(p.w, size).text);
}

static void work_divide(Table *table, const Pane *pane, const Theme *theme) {
    const Trace trace =
        trace_point(&pane->camera, pane->arrangement.geometry->origin, pane->view.inspect.point);
    const double w = trace.clip.w;
    table_add(table, theme->faint, "P\tx\ty\tz\tw");
    add_point(table, theme->text, "clip", trace.clip);
    add_point(table, theme->text, "÷ w", (Vec4){w, w, w, w});
    if (trace.divides) {
        add_point(table, theme->series[2], "= NDC", vec4_point(trace.ndc));
    } else {
        table_add(table, theme->warning, "no answer");
    }
    table->rows[table->count - 1].has_rule = true;
}

// A long list shows the part round the last call that was made.
static void list_calls(Table *table, const Pane *pane, const Theme *theme) {
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    const size_t made = stack_calls_made(&calls, &pane->view);
    const size_t shown = calls.count < TABLE_ROWS ? calls.count : TABLE_ROWS;
    const size_t first =
        (size_t)clamp((double)made - TABLE_ROWS / 2.0, 0, (double)(calls.count - shown));
    for (size_t i = first; i < first + shown; i++) {
        const StackCall *call = &calls.items[i];
        table_add(table, i < made ? theme->text : theme->faint, "%*s%s",
                  4 * (int)fmin(call->depth, 6), "", call->text)
            ->is_lit = i + 1 == made;
    }
    free(calls.items);
}

Table workings_of(const Labels *labels, const Pane *pane) {
    Table table = {0};
    if (view_has(&pane->view, OPTION_STACK_STEP)) {
        list_calls(&table, pane, labels->theme);
    } else if (view_has(&pane->view, OPTION_POINT) && !mapping_is_curved(pane->camera.mapping)) {
        work_divide(&table, pane, labels->theme);
        Point at;
        table.at_top =
            labels_project(labels, pane->view.inspect.point, &at) &&
            rect_contains(rect_inset(table_place(labels, &table), -12 * labels->scale), at);
    }
    return table;
}
