#include "app/document/goal_judge.h"

#include "app/document/pane_report.h"
#include "app/document/selection.h"
#include "core/inspect/coverage.h"
#include "core/inspect/visibility_report.h"
#include "core/render/places.h"
#include "core/report/json_path.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// What a check allows unless it says otherwise, as a share of the value.
static const double USUAL_TOLERANCE = 0.01;

// A few vertices on a near or far plane may fall either way.
static const double MOST_CUT = 0.004;

typedef struct {
    const LessonStep *step;
    const Check *check;
    const Pane *now;
    const Pane *start; // the step's own view, in the same tile
    Outcome *outcome;
    Error *error;
} Trial;

static bool conclude(const Trial *trial, bool met, const char *format, ...) PRINTF_LIKE(3);

// Returns true, so that a check can end with it.
static bool conclude(const Trial *trial, bool met, const char *format, ...) {
    trial->outcome->met = met;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(trial->outcome->text, sizeof trial->outcome->text, format, arguments);
    va_end(arguments);
    return true;
}

// What `matrices` gives, with `trace` and `clip` under the keys "point" and "clip" if the path
// asks.
static json_t *value_at(const Pane *pane, const char *path) {
    const Report report = pane_report(pane, pane->rect.y + pane->rect.height);
    json_t *root = pane_report_json(pane, &report);
    const Tile tile = pane_tile(pane);
    if (strncmp(path, "point", strlen("point")) == 0) {
        json_put(root, "point",
                 view_has(&pane->view, OPTION_POINT)
                     ? visibility_json(&(VisibilityReport){
                           &tile, .visibility = visibility_of(&tile, pane->view.inspect.point)})
                     : json_null());
    } else if (strncmp(path, "clip", strlen("clip")) == 0) {
        size_t counts[PLACE_COUNT];
        count_places(&pane->arrangement, &pane->camera, &pane->view, counts);
        json_put(root, "clip", json_place_counts(counts));
    }
    json_t *value = json_deep_copy(json_at_path(root, path));
    json_decref(root);
    return value;
}

// NULL if the report has no such value. The caller releases it.
static json_t *measure(const Pane *pane, const Check *check) {
    json_t *value = value_at(pane, check->name);
    if (!check->over) {
        return value;
    }
    json_t *divisor = value_at(pane, check->over);
    json_t *ratio = value && divisor
                        ? json_number(json_is_number(value)
                                          ? json_number_value(value) / json_number_value(divisor)
                                          : NAN)
                        : NULL;
    json_decref(value);
    json_decref(divisor);
    return ratio;
}

static bool refuse_path(const Trial *trial) {
    const Check *check = trial->check;
    const Report report = pane_report(trial->start, 1);
    json_t *root = pane_report_json(trial->start, &report);
    Suggestion suggestion = {.typed = check->name};
    for (void *at = json_object_iter(root); at && !json_object_get(root, check->name);
         at = json_object_iter_next(root, at)) {
        suggestion_offer(&suggestion, json_object_iter_key(at));
    }
    error_set(trial->error, ERROR_FAILED,
              "the goal names \"%.80s%s%.80s\", which this step's view has no value for. Give a "
              "path into 'frusta matrices --format json', such as %s.",
              check->name, check->over ? "\" over \"" : "", check->over ? check->over : "",
              suggestion.best ? suggestion.best : "eye[0]");
    json_decref(root);
    return false;
}

// Whether the two could ever be equal. A value that is null now may yet become anything.
static bool are_comparable(const json_t *a, const json_t *b) {
    return !a || json_is_null(a) || json_is_null(b) || (json_is_number(a) && json_is_number(b)) ||
           (json_is_boolean(a) && json_is_boolean(b)) ||
           (json_typeof(a) == json_typeof(b) && json_array_size(a) == json_array_size(b));
}

// NOLINTNEXTLINE(misc-no-recursion): lists of lists are cut short.
static void add_value(Text *text, const json_t *value, int depth) {
    for (size_t i = 0; depth < 2 && i < json_array_size(value) && i < 8; i++) {
        text_add(text, "%s", i ? ", " : "");
        add_value(text, json_array_get(value, i), depth + 1);
    }
    if (json_is_number(value)) {
        text_add(text, "%.4g", round(json_number_value(value) * 1e6) / 1e6 + 0.0);
    } else if (!json_is_array(value)) {
        text_add(text, "%s",
                 json_is_string(value)  ? json_string_value(value)
                 : json_is_true(value)  ? "yes"
                 : json_is_false(value) ? "no"
                                        : "none");
    }
}

static double tolerance(const Check *check, double value) {
    return check->within > 0 ? check->within : fmax(USUAL_TOLERANCE * fabs(value), 1e-4);
}

static bool judge_value(const Trial *trial) {
    const Check *check = trial->check;
    json_t *value = measure(trial->now, check);
    json_t *at_start = value ? NULL : measure(trial->start, check);
    const bool known = value || at_start;
    const double number = json_is_number(value) ? json_number_value(value) : NAN;
    Text text = {0};
    text_add(&text, "%s: ", check->label ? check->label : check->name);
    add_value(&text, value, 0);
    const bool met =
        check->is ? json_is_near(value, check->is, tolerance(check, json_number_value(check->is)))
                  : number >= check->from && number <= check->to;
    if (!met && check->is && !json_is_boolean(check->is)) {
        text_add(&text, ", but must be ");
        add_value(&text, check->is, 0);
    } else if (!met && !isnan(number)) {
        text_add(&text,
                 number < check->from ? ", but must be at least %g" : ", but must be at most %g",
                 number < check->from ? check->from : check->to);
    }
    conclude(trial, met, "%s", text.items);
    free(text.items);
    const bool comparable = check->is ? are_comparable(value, check->is)
                                      : !value || json_is_null(value) || json_is_number(value);
    json_decref(value);
    json_decref(at_start);
    return !known ? refuse_path(trial)
                  : comparable ||
                        FAIL(trial->error,
                             "the goal compares \"%.80s\" with another kind of value. Write it as "
                             "'frusta matrices --format json' does: a number has no quotes.",
                             check->name);
}

static bool judge_keeps(const Trial *trial) {
    const Check *check = trial->check;
    json_t *value = measure(trial->now, check);
    json_t *at_start = measure(trial->start, check);
    const bool known = at_start != NULL;
    const double size = json_is_number(at_start) ? fabs(json_number_value(at_start))
                                                 : trial->start->camera.pose.distance;
    const bool met = json_is_near(value, at_start, 1e-4 * size);
    json_decref(value);
    json_decref(at_start);
    conclude(trial, met, "%s must stay as it was. R puts it back.",
             check->label ? check->label : check->name);
    return known || refuse_path(trial);
}

static bool judge_match(const Trial *trial) {
    Pane wanted;
    if (!pane_with_view(&wanted, trial->now, &trial->step->wanted, trial->error)) {
        return false;
    }
    const Tile tiles[] = {pane_tile(trial->now), pane_tile(&wanted)};
    const Likeness likeness = coverage_likeness(&tiles[0], &tiles[1]);
    if (!(likeness.offset < 1)) {
        return conclude(trial, false, "The two pictures are far apart.");
    }
    if (likeness.offset > trial->check->within) {
        return conclude(trial, false, "Off by %.1f%% of the picture's height; %g%% will do.",
                        100 * likeness.offset, 100 * trial->check->within);
    }
    if (likeness.cut > MOST_CUT) {
        return conclude(trial, false, "Things are in place, but the two are not cut alike.");
    }
    const bool same_faces = (trial->now->camera.mistake == MISTAKE_WINDING) ==
                            (wanted.camera.mistake == MISTAKE_WINDING);
    return conclude(trial, same_faces,
                    same_faces ? "The pictures match."
                               : "Things are in place, but other faces are drawn.");
}

static bool judge_inside(const Trial *trial) {
    static const char *const BOUNDS[TOUCH_COUNT] = {"the near plane", "the far plane",
                                                    "an edge of the picture"};
    const Check *check = trial->check;
    const int object =
        *check->name ? object_named(trial->now->arrangement.geometry, check->name) : NONE;
    if (*check->name && object == NONE) {
        return FAIL(
            trial->error,
            "the goal names an object '%.80s' that the scene lacks. Give a name as for --select.",
            check->name);
    }
    const Tile tile = pane_tile(trial->now);
    const Clearance clearance = coverage_clearance(&tile, object);
    const double rooms[TOUCH_COUNT] = {clearance.near, clearance.far, clearance.sides};
    for (Touch touch = 0; touch < TOUCH_COUNT; touch++) {
        if (!(rooms[touch] >= 0)) {
            return conclude(trial, false, "Some of the %.60s is cut off by %s.",
                            *check->name ? check->name : "scene", BOUNDS[touch]);
        }
    }
    for (Touch touch = 0; touch < TOUCH_COUNT; touch++) {
        if (check->touches[touch] && rooms[touch] > check->within) {
            return conclude(
                trial, false, "All inside, but with %.0f%% to spare at %s; %g%% will do.",
                ceil(fmin(100 * rooms[touch], 9999)), BOUNDS[touch], 100 * check->within);
        }
    }
    return conclude(trial, true, "All of the %.60s is inside.",
                    *check->name ? check->name : "scene");
}

static bool judge_resolves(const Trial *trial) {
    const Check *check = trial->check;
    const Camera *camera = &trial->now->camera;
    if (check->at < camera->znear || check->at + check->gap > camera->zfar) {
        return conclude(trial, false, "What is %g away is outside the volume.", check->at);
    }
    const double gap = depth_gap(depth_mapping_of(camera), camera->depth_format, check->at);
    if (isinf(gap)) {
        return conclude(trial, false, "At %g the depth has no step left.", check->at);
    }
    return conclude(trial, gap <= check->gap && camera->mistake == MISTAKE_NONE,
                    "At %g one step of depth is %.3g long; %g will do.", check->at, gap,
                    check->gap);
}

static bool judge_prediction(const Trial *trial) {
    View view = trial->start->view;
    patch_view(&view, &trial->step->goal.after);
    Pane after;
    if (!pane_with_view(&after, trial->now, &view, trial->error)) {
        return false;
    }
    json_t *value = measure(&after, trial->check);
    const bool known = json_is_number(value);
    const double truth = json_number_value(value);
    json_decref(value);
    const double answer = trial->now->view.output.answer;
    if (known && view_has(&trial->now->view, OPTION_ANSWER)) {
        conclude(trial, fabs(answer - truth) <= tolerance(trial->check, truth),
                 "You said %.4g, and it is %.4g.", answer, round(truth * 1e6) / 1e6 + 0.0);
    }
    return known || refuse_path(trial);
}

// NaN if the step's row has no such matrix.
static double entry_of(const Pane *pane, const Trial *trial) {
    const Products row = pane_matrices(pane, trial->step->matrices);
    for (size_t i = 0; i < row.factors.count + row.named.count; i++) {
        const Factor *factor = products_item(&row, i);
        if (strcmp(factor->name, trial->check->name) == 0) {
            return factor->matrix.raw[trial->check->column][trial->check->row];
        }
    }
    return NAN;
}

static bool judge_entry(const Trial *trial) {
    const Check *check = trial->check;
    // The student may have turned to another notation.
    const double own = entry_of(trial->now, trial);
    const double truth = isnan(own) ? entry_of(trial->start, trial) : own;
    const double answer = trial->now->view.output.answer;
    if (isnan(truth)) {
        return FAIL(trial->error,
                    "the goal names a matrix '%.80s' that this step does not show. Give a name "
                    "from its strip, or choose other \"matrices\".",
                    check->name);
    }
    if (!view_has(&trial->now->view, OPTION_ANSWER)) {
        return true;
    }
    const bool met = fabs(answer - truth) <= tolerance(check, truth);
    const char *slip = fabs(answer + truth) <= tolerance(check, truth)       ? " Look at its sign."
                       : fabs(1 / answer - truth) <= tolerance(check, truth) ? " It is upside down."
                                                                             : "";
    return conclude(trial, met, met ? "%.4g is the entry.%.0s" : "%.4g is not the entry.%s", answer,
                    slip);
}

static bool judge_choice(const Trial *trial) {
    const View *view = &trial->now->view;
    const bool met = view->output.answer == trial->check->right;
    return !view_has(view, OPTION_ANSWER) ||
           conclude(trial, met, met ? "That is the one." : "Not that one.");
}

bool goal_judge(const LessonStep *step, const Pane *pane, Judgement *judgement, Error *error) {
    static bool (*const JUDGES[CHECK_KIND_COUNT])(const Trial *) = {
        [CHECK_VALUE] = judge_value,       [CHECK_KEEPS] = judge_keeps,
        [CHECK_MATCH] = judge_match,       [CHECK_INSIDE] = judge_inside,
        [CHECK_RESOLVES] = judge_resolves, [CHECK_PREDICT] = judge_prediction,
        [CHECK_ENTRY] = judge_entry,       [CHECK_CHOICES] = judge_choice};
    *judgement = (Judgement){.count = 1};
    if (!open_scene_is_of(pane->source, &step->setup)) {
        return conclude(&(Trial){.outcome = judgement->outcomes}, false,
                        "This is not the exercise's scene.");
    }
    Pane start;
    bool ok = pane_with_view(&start, pane, &step->setup.view, error);
    judgement->met = true;
    judgement->count = step->goal.count;
    for (size_t i = 0; ok && i < step->goal.count; i++) {
        const Check *check = &step->goal.checks[i];
        ok = JUDGES[check->kind](
            &(Trial){step, check, pane, &start, &judgement->outcomes[i], error});
        judgement->met = judgement->met && judgement->outcomes[i].met;
        if (check->is_quiet && judgement->outcomes[i].met) {
            judgement->outcomes[i].text[0] = '\0';
        }
    }
    judgement->met = judgement->met && ok;
    return ok;
}
