#include "app/picture/handout.h"

#include "core/base/encoding.h"
#include "core/base/image_files.h"
#include "core/render/readback.h"
#include "core/svg/markup.h"

#include <stdio.h>
#include <string.h>

// Figures are drawn as in a window whose pictures are this wide, and then enlarged.
static const double WINDOW_WIDTH = 1000;

static const char STYLE[] =
    "body{max-width:62em;margin:2em auto;padding:0 1em;font:16px/1.5 Inter,system-ui,sans-serif;"
    "color:var(--text);background:var(--paper)}\n"
    "h1,h2{line-height:1.2}h2{font-size:1.1em;margin:2.2em 0 .4em}section{break-inside:avoid}\n"
    "p,li{white-space:pre-line;overflow-wrap:anywhere;max-width:46em}.try{color:var(--accent)}"
    ".faint{color:var(--faint)}\n"
    "img{display:block;width:100%;height:auto;border:1px solid var(--rule);box-sizing:border-box}\n"
    ".matrices{display:flex;flex-wrap:wrap;align-items:center;gap:.3em .5em;margin:.8em 0;"
    "font-size:13px}\n"
    "table{border-spacing:.55em 0;font-variant-numeric:tabular-nums;text-align:right;"
    "border:solid var(--faint);border-width:0 1px;border-radius:6px}\n"
    "caption{white-space:nowrap;font-weight:600}.joint{padding-top:1.5em}\n";

static void add_color(Text *page, const char *name, Color color) {
    text_add(page, "%s:#%02x%02x%02x;", name, color.r, color.g, color.b);
}

static void add_part(Text *page, const char *text, size_t length) {
    Text part = {0};
    text_add_bytes(&part, text, length);
    markup_characters(page, text_string(&part));
    free(part.items);
}

static void add_word(Text *page, const char *word) {
    size_t length = 0;
    const char *name = text_find_subscript(word, &length);
    if (name) {
        add_part(page, word, (size_t)(name - word) + 1);
        text_add(page, "<sub>%.*s</sub>", (int)length, name + 2);
    }
    markup_characters(page, name ? name + 2 + length : word);
}

// A paragraph, with the step's colours and the subscripts that the window gives its words.
static void add_prose(Text *page, const char *start, const char *text, const LessonStep *step,
                      const Theme *theme) {
    Text word = {0};
    text_add(page, "%s", start);
    while (*text) {
        const int length = (int)strcspn(text, " \n");
        word.count = 0;
        text_add(&word, "%.*s", length, text);
        const int color = step_word_color(step, word.items);
        if (color != NONE) {
            text_add(page, "<span style=\"");
            add_color(page, "color", theme_named_color(theme, color));
            text_add(page, "\">");
        }
        add_word(page, word.items);
        text_add(page, "%s%.1s", color != NONE ? "</span>" : "", text + length);
        text += length + (text[length] != '\0');
    }
    text_add(page, "</p>\n");
    free(word.items);
}

static void add_matrix_name(Text *page, const char *name) {
    const MatrixName parts = matrix_name_parts(name);
    add_part(page, name, parts.stem);
    if (parts.script > 0) {
        const char *tag = name[parts.stem] == '^' ? "sup" : "sub";
        text_add(page, "<%s>", tag);
        add_part(page, name + parts.stem + 1, parts.script);
        text_add(page, "</%s>", tag);
        markup_characters(page, name + parts.stem + 1 + parts.script);
    }
}

// `blank` is the entry that an exercise asks for, or NULL.
static void add_matrix(Text *page, const Factor *factor, const Check *blank) {
    const bool has_blank = blank && strcmp(blank->name, factor->name) == 0;
    text_add(page, "<table><caption>");
    add_matrix_name(page, factor->name);
    text_add(page, "</caption>");
    for (int i = 0; i < 16; i++) {
        const Numeral entry = numeral(factor->matrix.raw[i % 4][i / 4], 0.05);
        text_add(page, "%s<td>%s</td>%s", i % 4 ? "" : "<tr>",
                 has_blank && i == 4 * blank->row + blank->column ? "<b class=\"try\">?</b>"
                                                                  : entry.text,
                 i % 4 == 3 ? "</tr>" : "");
    }
    text_add(page, "</table>\n");
}

static void add_matrices(Text *page, const LessonStep *step, const Pane *pane) {
    const Products row = pane_matrices(pane, step->matrices);
    text_add(page, "<div class=\"matrices\">\n");
    for (size_t i = 0; i < row.factors.count + row.named.count; i++) {
        if (i > 0) {
            text_add(page, "<span class=\"joint\">%s</span>",
                     i < row.factors.count    ? "·"
                     : i == row.factors.count ? "="
                                              : "&emsp;");
        }
        add_matrix(page, products_item(&row, i), goal_check(&step->goal, CHECK_ENTRY));
    }
    text_add(page, "</div>\n");
    if (pane->label[0]) {
        text_add(page, "<p class=\"faint\">The matrices are those of the tile “");
        markup_characters(page, pane->label);
        text_add(page, "”.</p>\n");
    }
}

static bool draw_figure(const LessonStep *step, const Setup *setup, Plan *plan,
                        const HandoutDesc *desc, Text *png, Error *error) {
    const PlanDesc room = {{0, 0, desc->size.x, desc->size.y},
                           comparison_size(&setup->comparison) > 3,
                           .wanted = step_wanted(step)};
    if (!plan_make(plan, setup, &setup->view, desc->library, &room, error)) {
        return false;
    }
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->panes[i].view.inspect.tint == TINT_LOD) {
            library_simplify(plan->panes[i].source, desc->renderer->gpu);
        }
    }
    const Observed observed = plan_observed(plan);
    const Observer observer = observer_of(&observed, setup);
    const ComposeDesc look = {setup,
                              plan,
                              &observer,
                              theme_of(desc->theme),
                              {(uint32_t)desc->size.x, (uint32_t)desc->size.y},
                              clamp(desc->size.x / WINDOW_WIDTH, 1, 4),
                              .hides_mistake = step_is_exercise(step)};
    Frame frame;
    Bitmap bitmap = {0};
    const bool ok = composer_compose(desc->composer, desc->renderer, &look, &frame, error) &&
                    renderer_draw(desc->renderer, &frame, NULL, error) == DRAW_DONE &&
                    readback_bitmap(desc->renderer->gpu, desc->renderer->result, &bitmap, error) &&
                    encode_png(png, &(PngDesc){.bitmap = &bitmap}, error);
    free(bitmap.pixels);
    return ok;
}

static void add_exercise(Text *page, const LessonStep *step, const HandoutDesc *desc) {
    const Theme *theme = theme_of(desc->theme);
    const Goal *goal = &step->goal;
    add_prose(page, "<p class=\"faint\"><b>Hint.</b> ", goal->hint, step, theme);
    if (desc->has_solutions) {
        Text answer = {0};
        goal_describe_solution(goal, &answer);
        text_add(&answer, "%s%s", goal->why ? "\n" : "", goal->why ? goal->why : "");
        add_prose(page, "<p><b>Answer.</b> ", answer.items, step, theme);
        free(answer.items);
    }
}

static void add_words(Text *page, const LessonStep *step, size_t number, const Theme *theme) {
    text_add(page, "<section>\n<h2>Step %zu%s</h2>\n", number,
             step_is_exercise(step) ? ": an exercise" : "");
    add_prose(page, "<p>", step->text, step, theme);
    if (step->to_try) {
        add_prose(page, "<p class=\"try\">", step->to_try, step, theme);
    }
    const Check *question = goal_check(&step->goal, CHECK_CHOICES);
    for (size_t i = 0; question && i < json_array_size(question->choices); i++) {
        add_prose(page, "<p>☐ ", json_string_value(json_array_get(question->choices, i)), step,
                  theme);
    }
}

static bool add_step(Text *page, const LessonStep *step, size_t number, const HandoutDesc *desc,
                     Error *error) {
    Setup setup = setup_copy(&step->setup);
    take_window_defaults(&setup);
    Plan *plan = memory_zeroed(1, sizeof *plan);
    Text png = {0};
    const bool ok = draw_figure(step, &setup, plan, desc, &png, error);
    if (ok) {
        add_words(page, step, number, theme_of(desc->theme));
        text_add(page,
                 "<img width=\"%.0f\" height=\"%.0f\" alt=\"The figure of step %zu\" "
                 "src=\"data:image/png;base64,",
                 desc->size.x, desc->size.y, number);
        text_add_base64(page, png.items, png.count);
        text_add(page, "\">\n");
        add_matrices(page, step, plan->panes);
        if (step_is_exercise(step)) {
            add_exercise(page, step, desc);
        }
        text_add(page, "</section>\n");
    }
    free(png.items);
    free(plan);
    setup_destroy(&setup);
    return ok || (error_set(error, error->kind, "in step %zu, %s", number, error->message), false);
}

static void add_head(Text *page, const Lesson *lesson, const Theme *theme) {
    text_add(page,
             "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    markup_characters(page, lesson->title);
    text_add(page, "</title>\n<style>\n:root{");
    add_color(page, "--text", theme->text);
    add_color(page, "--faint", theme->faint);
    add_color(page, "--accent", theme->accent);
    add_color(page, "--rule", theme->control_hover);
    add_color(page, "--paper", theme->backdrop.background);
    text_add(page, "}\n%s</style>\n</head>\n<body>\n<h1>", STYLE);
    markup_characters(page, lesson->title);
    text_add(page, "</h1>\n<p class=\"faint\">");
    markup_characters(page, lesson->summary);
    text_add(page, "%s" REPORT_BY_ROWS "</p>\n", *lesson->summary ? "\n" : "");
}

bool handout_write(const char *path, const Lesson *lesson, const HandoutDesc *desc, Error *error) {
    Text page = {0};
    add_head(&page, lesson, theme_of(desc->theme));
    bool ok = gpu_check_size(desc->renderer->gpu, desc->size.x, desc->size.y, error);
    for (size_t i = 0; ok && i < lesson->steps.count; i++) {
        ok = add_step(&page, &lesson->steps.items[i], i + 1, desc, error);
    }
    text_add(&page, "</body>\n</html>\n");
    ok = ok && file_write(path, &page, error);
    free(page.items);
    return ok;
}
