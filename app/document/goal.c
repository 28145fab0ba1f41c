#include "app/document/goal.h"

#include <string.h>

static const char *const TOUCH_NAMES[TOUCH_COUNT] = {"near", "far", "sides"};

// The first key is the one that makes a check this kind.
static const struct {
    const char *keys[9];
    double within;
    const char *form;
} KINDS[CHECK_KIND_COUNT] = {
    [CHECK_VALUE] = {{"value", "over", "is", "within", "from", "to", "label", "quiet"},
                     0,
                     "a path, and either \"is\" or a range \"from\" and \"to\""},
    [CHECK_KEEPS] = {{"keeps", "label"}, 0, "a path, such as \"eye\""},
    [CHECK_MATCH] = {{"match", "within"}, 0.015, "the keys of the view to match"},
    [CHECK_INSIDE] = {{"inside", "touches", "within", "quiet"},
                      0.05,
                      "an object's name or \"\", and may list \"near\", \"far\" and \"sides\" "
                      "under \"touches\""},
    [CHECK_RESOLVES] = {{"resolves", "at", "quiet"}, 0, "a gap above 0, and a distance \"at\""},
    [CHECK_PREDICT] = {{"predict", "over", "within"}, 0, "a path"},
    [CHECK_ENTRY] = {{"entry", "within"},
                     0,
                     "a matrix's name, a row and a column, each from 1 to 4"},
    [CHECK_CHOICES] = {{"choices", "right"},
                       0,
                       "2 to 6 texts, and the number of the one that is \"right\", from 1"},
};

// False if the key holds something else. `value` keeps its default if there is no such key.
static bool read_number(const json_t *object, const char *key, double *value) {
    const json_t *number = json_object_get(object, key);
    *value = json_is_number(number) ? json_number_value(number) : *value;
    return !number || json_is_number(number);
}

static bool read_text(const json_t *object, const char *key, const char **text) {
    *text = json_string_value(json_object_get(object, key));
    return *text || !json_object_get(object, key);
}

static bool is_whole(double number, double most) {
    return number >= 1 && number <= most && number == floor(number);
}

static bool read_touches(Check *check, const json_t *list) {
    size_t known = 0;
    for (size_t i = 0; i < TOUCH_COUNT * json_array_size(list); i++) {
        const char *name = json_string_value(json_array_get(list, i / TOUCH_COUNT));
        if (name && strcmp(name, TOUCH_NAMES[i % TOUCH_COUNT]) == 0) {
            check->touches[i % TOUCH_COUNT] = true;
            known++;
        }
    }
    return !list || (json_is_array(list) && known == json_array_size(list));
}

static bool read_entry(Check *check, const json_t *entry) {
    const double row = json_number_value(json_array_get(entry, 1));
    const double column = json_number_value(json_array_get(entry, 2));
    check->name = json_string_value(json_array_get(entry, 0));
    check->row = (int)clamp(row, 1, 4) - 1;
    check->column = (int)clamp(column, 1, 4) - 1;
    return check->name && json_array_size(entry) == 3 && is_whole(row, 4) && is_whole(column, 4);
}

static bool read_choices(Check *check, const json_t *choices) {
    const size_t count = json_array_size(choices);
    bool ok = count >= 2 && count <= MOST_CHOICES && is_whole(check->right, (double)count);
    for (size_t i = 0; ok && i < count; i++) {
        ok = json_is_string(json_array_get(choices, i));
    }
    check->choices = choices;
    return ok;
}

static bool has_form(Check *check, const json_t *object, const json_t *main) {
    const bool ranged = isfinite(check->from) || isfinite(check->to);
    switch (check->kind) {
    case CHECK_VALUE:
        return check->name && (check->is != NULL) != ranged && check->from <= check->to;
    case CHECK_MATCH:
        return json_object_size(main) > 0;
    case CHECK_INSIDE:
        return check->name && read_touches(check, json_object_get(object, "touches"));
    case CHECK_RESOLVES:
        return check->gap > 0 && check->at > 0;
    case CHECK_ENTRY:
        return read_entry(check, main);
    case CHECK_CHOICES:
        return read_choices(check, main);
    case CHECK_KEEPS:
    case CHECK_PREDICT:
    case CHECK_KIND_COUNT:
        break;
    }
    return check->name != NULL;
}

// An exercise stays in the step's scene and tiles, so that it can be judged at once.
static bool read_patch(ViewPatch *patch, json_t *view, const Source *source, Error *error) {
    if (!view) {
        return true;
    }
    const bool stays = json_is_object(view) && !json_object_get(view, "scene") &&
                       !json_object_get(view, "model") && !json_object_get(view, "vary") &&
                       !json_object_get(view, "instances");
    return stays ? patch_from_json(patch, view, source, error)
                 : FAIL(error,
                        "in '%s', a goal's \"solution\", \"match\" or \"after\" is no object, or "
                        "changes the scene or the tiles. Give other keys of a saved view.",
                        source->path);
}

static bool read_check(Goal *goal, json_t *object, const Source *source, Error *error) {
    CheckKind kind = 0;
    while (kind < CHECK_KIND_COUNT && !json_object_get(object, KINDS[kind].keys[0])) {
        kind++;
    }
    if (kind == CHECK_KIND_COUNT) {
        return FAIL(error,
                    "in '%s', a check of step %zu is of no kind. Give it one of the keys value, "
                    "keeps, match, inside, resolves, predict, entry and choices.",
                    source->path, source->step);
    }
    if ((kind >= CHECK_PREDICT && goal_question(goal)) ||
        (kind == CHECK_MATCH && goal_check(goal, kind))) {
        return FAIL(error,
                    "in '%s', step %zu asks two questions or has two pictures to match. Make two "
                    "steps of it.",
                    source->path, source->step);
    }
    json_t *main = json_object_get(object, KINDS[kind].keys[0]);
    Check *check = &goal->checks[goal->count++];
    *check = (Check){kind,
                     json_is_true(json_object_get(object, "quiet")) || kind == CHECK_KEEPS,
                     json_string_value(main),
                     .is = json_object_get(object, "is"),
                     .from = -INFINITY,
                     .to = INFINITY,
                     .within = KINDS[kind].within,
                     .gap = json_number_value(main)};
    warn_of_other_keys(object, KINDS[kind].keys, source);
    const bool ok =
        read_text(object, "over", &check->over) && read_text(object, "label", &check->label) &&
        read_number(object, "from", &check->from) && read_number(object, "to", &check->to) &&
        read_number(object, "within", &check->within) && read_number(object, "at", &check->at) &&
        read_number(object, "right", &check->right) && check->within >= 0;
    if (!ok || !has_form(check, object, main)) {
        return FAIL(error, "in '%s', the \"%s\" check of step %zu is malformed. %s %s.",
                    source->path, KINDS[kind].keys[0], source->step,
                    ok ? "It takes" : "Its limits are numbers,",
                    ok ? KINDS[kind].form : "with no quotes, and its paths and label are texts");
    }
    return kind != CHECK_MATCH || read_patch(&goal->match, main, source, error);
}

bool goal_read(Goal *goal, json_t *object, const Source *source, Error *error) {
    const json_t *checks = json_object_get(object, "checks");
    if (json_array_size(checks) == 0 || json_array_size(checks) > MOST_CHECKS ||
        !read_text(object, "id", &goal->id) || !read_text(object, "why", &goal->why) ||
        !read_text(object, "hint", &goal->hint) || !goal->hint) {
        return FAIL(error,
                    "in '%s', the goal of step %zu is malformed. Give it a list of 1 to %d "
                    "\"checks\" and a \"hint\"; that, \"why\" and \"id\" are texts.",
                    source->path, source->step, MOST_CHECKS);
    }
    warn_of_other_keys(
        object, (const char *const[]){"id", "checks", "hint", "why", "solution", "after", NULL},
        source);
    bool ok = read_patch(&goal->solution, json_object_get(object, "solution"), source, error) &&
              read_patch(&goal->after, json_object_get(object, "after"), source, error);
    for (size_t i = 0; ok && i < json_array_size(checks); i++) {
        ok = read_check(goal, json_array_get(checks, i), source, error);
    }
    if (!ok || json_object_get(object, "solution")) {
        return ok;
    }
    // A picture to match and a right choice are model answers already.
    const Check *choices = goal_check(goal, CHECK_CHOICES);
    goal->solution = goal->match;
    if (choices) {
        view_set_number(&goal->solution.setup.view, OPTION_ANSWER, choices->right);
        goal->solution.options.has[OPTION_ANSWER] = true;
    }
    return choices || goal_check(goal, CHECK_MATCH) ||
           FAIL(error,
                "in '%s', the goal of step %zu has no \"solution\". Give the view keys, or the "
                "\"answer\", that meet it.",
                source->path, source->step);
}

const Check *goal_check(const Goal *goal, CheckKind kind) {
    for (size_t i = 0; i < goal->count; i++) {
        if (goal->checks[i].kind == kind) {
            return &goal->checks[i];
        }
    }
    return NULL;
}

const Check *goal_question(const Goal *goal) {
    const Check *question = NULL;
    for (CheckKind kind = CHECK_PREDICT; !question && kind < CHECK_KIND_COUNT; kind++) {
        question = goal_check(goal, kind);
    }
    return question;
}

void patch_view(View *view, const ViewPatch *patch) {
    view_override(view, &patch->setup.view, &patch->options);
}

void goal_solve(const Goal *goal, View *view) {
    patch_view(view, &goal->solution);
    patch_view(view, &goal->after);
}

void goal_describe_solution(const Goal *goal, Text *text) {
    const View *view = &goal->solution.setup.view;
    const Check *choices = goal_check(goal, CHECK_CHOICES);
    const char *joint = "";
    for (OptionId id = 0; id < VIEW_OPTION_COUNT; id++) {
        if (!goal->solution.options.has[id]) {
            continue;
        }
        if (id == OPTION_ANSWER && choices) {
            text_add(
                text, "%s%s", joint,
                json_string_value(json_array_get(choices->choices, (size_t)choices->right - 1)));
        } else {
            text_add(text, id == OPTION_ANSWER ? "%s" : "%s%s ", joint, option_info(id)->name);
            option_format(view, id, 5, text);
        }
        joint = "; ";
    }
}
