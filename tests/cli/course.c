// The course: what its steps state is true, and its exercises are judged rightly.
#include "tests/support/shell.h"

#include <ctype.h>

enum { MOST_FIELDS = 5 };

typedef struct {
    const char *fields[MOST_FIELDS];
} Line;

typedef struct {
    char text[1 << 15];
    Line lines[256];
    size_t count;
} Lines;

// Of a file in tests/data, whose fields stand between bars.
static void read_lines(Lines *lines, const char *name) {
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/data/%s", SOURCE_FOLDER, name);
    read_file(path, lines->text, sizeof lines->text);
    lines->count = 0;
    char *rest = NULL;
    for (char *at = strtok_r(lines->text, "\n", &rest); at; at = strtok_r(NULL, "\n", &rest)) {
        require(lines->count < COUNT_OF(lines->lines), "%s is too long", name);
        const bool is_comment = *at == '#';
        for (size_t i = 0; at && i < MOST_FIELDS; i++) {
            lines->lines[lines->count].fields[i] = at;
            at = strstr(at, " | ");
            if (at) {
                *at = '\0';
                at += 3;
            }
        }
        lines->count += !is_comment;
    }
}

static json_t *lesson_file(const char *name) {
    return run_json("cat '%s'/lessons/[0-9][0-9]-%s.json", SOURCE_FOLDER, name);
}

typedef void StepVisit(void *user, const char *name, const json_t *lesson, size_t step);

static void visit_steps(StepVisit *visit, void *user) {
    json_t *list = run_json("frusta lessons --format json");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *name = string_at(json_array_get(list, i), "name");
        const json_t *listed = json_object_get(json_array_get(list, i), "steps");
        json_t *lesson = lesson_file(name);
        const json_t *steps = json_object_get(lesson, "steps");
        assert_int_equal(json_array_size(listed), json_array_size(steps));
        for (size_t k = 0; k < json_array_size(steps); k++) {
            assert_int_equal(json_is_true(json_object_get(json_array_get(listed, k), "exercise")),
                             json_object_get(json_array_get(steps, k), "goal") != NULL);
            visit(user, name, lesson, k + 1);
        }
        json_decref(lesson);
    }
    json_decref(list);
}

static const json_t *step_of(const json_t *lesson, size_t step) {
    return json_array_get(json_object_get(lesson, "steps"), step - 1);
}

static bool is_met(const char *name, size_t step, const char *options) {
    json_t *report =
        run_json("frusta matrices --lesson %s --step %zu %s --format json", name, step, options);
    const json_t *met = json_object_get(report, "goal_met");
    require(json_is_boolean(met), "%s %zu has no goal_met", name, step);
    const bool result = json_is_true(met);
    json_decref(report);
    return result;
}

typedef struct {
    Lines lines;
    size_t exercises, lines_used;
} Tally;

static void try_exercise(void *user, const char *name, const json_t *lesson, size_t step) {
    Tally *tally = user;
    const json_t *goal = json_object_get(step_of(lesson, step), "goal");
    if (!goal) {
        return;
    }
    tally->exercises++;
    // The pictures of a default window, and of a narrow one.
    require(!is_met(name, step, "--size 990x546"), "%s %zu starts solved", name, step);
    require(is_met(name, step, "--solution --size 990x546") &&
                is_met(name, step, "--solution --size 410x526"),
            "the model answer does not solve %s %zu", name, step);
    char id[128];
    snprintf(id, sizeof id, "%s/%s", name, string_at(goal, "id"));
    size_t misses = 0;
    for (size_t i = 0; i < tally->lines.count; i++) {
        const char *const *fields = tally->lines.lines[i].fields;
        if (strcmp(fields[0], id) == 0) {
            const bool solves = strcmp(fields[1], "solves") == 0;
            require(is_met(name, step, fields[2]) == solves, "it is untrue that %s %s with %s", id,
                    fields[1], fields[2]);
            misses += !solves;
            tally->lines_used++;
        }
    }
    require(misses > 0, "%s has no near miss in exercise-attempts.txt", id);
}

TEST(each_exercise_starts_unsolved_and_takes_its_answer_but_no_near_miss) {
    Tally tally = {0};
    read_lines(&tally.lines, "exercise-attempts.txt");
    visit_steps(try_exercise, &tally);
    assert_between(tally.exercises, 24, 200);
    assert_int_equal(tally.lines_used, tally.lines.count);
}

// Written apart from the program's own reader of paths.
static const json_t *follow(const json_t *value, const char *path) {
    char copy[128];
    snprintf(copy, sizeof copy, "%.*s", (int)strcspn(path, " "), path);
    char *rest = NULL;
    for (char *key = strtok_r(copy, ".[]", &rest); key; key = strtok_r(NULL, ".[]", &rest)) {
        const json_t *found = isdigit(*key) ? json_array_get(value, strtoul(key, NULL, 10))
                                            : json_object_get(value, key);
        for (size_t i = 0; !found && i < json_array_size(value); i++) {
            found = strcmp(string_at(json_array_get(value, i), "name"), key) == 0
                        ? json_array_get(value, i)
                        : NULL;
        }
        require(found, "there is no %s", path);
        value = found;
    }
    return value;
}

// NOLINTNEXTLINE(misc-no-recursion): a claim is at most a matrix.
static bool agrees(const json_t *actual, const json_t *stated) {
    if (json_is_number(stated)) {
        const double number = json_number_value(stated);
        double digit = 0.1;
        while (json_is_real(stated) && fabs(remainder(number, digit)) > 1e-9) {
            digit /= 10;
        }
        return json_is_number(actual) && fabs(json_number_value(actual) - number) <=
                                             (json_is_real(stated) ? 0.51 * digit : 1e-3);
    }
    bool same = json_is_array(stated) ? json_array_size(actual) == json_array_size(stated)
                                      : json_equal(actual, stated);
    for (size_t i = 0; same && i < json_array_size(stated); i++) {
        same = agrees(json_array_get(actual, i), json_array_get(stated, i));
    }
    return same;
}

static void check_claim(const Line *claim, const char *name, size_t step) {
    const char *path = claim->fields[3];
    const char *divisor = strstr(path, " / ");
    json_t *report =
        run_json("frusta %s --lesson %s --step %zu --format json", claim->fields[2], name, step);
    json_t *actual = *path == '#'
                         ? json_integer((json_int_t)json_array_size(follow(report, path + 2)))
                     : divisor ? json_real(json_number_value(follow(report, path)) /
                                           json_number_value(follow(report, divisor + 3)))
                               : json_deep_copy(follow(report, path));
    json_t *stated = json_loads(claim->fields[4], JSON_DECODE_ANY, NULL);
    char found[512] = "";
    json_dumpb(actual, found, sizeof found - 1, JSON_ENCODE_ANY);
    require(agrees(actual, stated), "%s says \"%s\", but %s is %s and not %s", claim->fields[0],
            claim->fields[1], path, found, claim->fields[4]);
    json_decref(stated);
    json_decref(actual);
    json_decref(report);
}

// Whether the step's view or goal sets this number, which its words then only repeat.
// NOLINTNEXTLINE(misc-no-recursion): a lesson is a few levels deep.
static bool sets_number(const json_t *value, double number) {
    bool found = json_is_number(value) && fabs(json_number_value(value)) == number;
    for (size_t i = 0; i < json_array_size(value); i++) {
        found = found || sets_number(json_array_get(value, i), number);
    }
    for (void *at = json_object_iter((json_t *)value); at;
         at = json_object_iter_next((json_t *)value, at)) {
        found = found || sets_number(json_object_iter_value(at), number);
    }
    return found;
}

static void check_words(void *user, const char *name, const json_t *lesson, size_t number) {
    Tally *tally = user;
    const json_t *step = step_of(lesson, number);
    const json_t *goal = json_object_get(step, "goal");
    char words[2048];
    char unchecked[sizeof words];
    char id[128];
    snprintf(words, sizeof words, " %s %s %s %s", string_at(step, "text"), string_at(step, "try"),
             goal ? string_at(goal, "hint") : "", goal ? string_at(goal, "why") : "");
    memcpy(unchecked, words, sizeof words);
    snprintf(id, sizeof id, "%s %zu", name, number);
    for (size_t i = 0; i < tally->lines.count; i++) {
        const Line *claim = &tally->lines.lines[i];
        if (strcmp(claim->fields[0], id) == 0) {
            assert_contains(words, claim->fields[1]);
            memset(unchecked + (strstr(words, claim->fields[1]) - words), ' ',
                   strlen(claim->fields[1]));
            check_claim(claim, name, number);
            tally->lines_used++;
        }
    }
    for (char *at = unchecked; (at = strpbrk(at, "0123456789"));) {
        // Digits after a letter, as in Direct3D, are part of a name.
        const bool is_name = isalpha((unsigned char)at[-1]);
        const double stated = strtod(at, &at);
        require(is_name || sets_number(json_object_get(lesson, "view"), stated) ||
                    sets_number(step, stated),
                "%s states %g, and lesson-claims.txt does not check it", id, stated);
    }
}

TEST(every_number_that_a_step_states_is_true) {
    Tally tally = {0};
    read_lines(&tally.lines, "lesson-claims.txt");
    visit_steps(check_words, &tally);
    assert_int_equal(tally.lines_used, tally.lines.count);
}

TEST(lessons_are_numbered_in_chapters) {
    json_t *list = run_json("frusta lessons --format json");
    long chapter = 0;
    long within = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *lesson = json_array_get(list, i);
        const bool starts =
            i == 0 || strcmp(string_at(lesson, "chapter"),
                             string_at(json_array_get(list, i - 1), "chapter")) != 0;
        chapter += starts;
        within = starts ? 1 : within + 1;
        char number[48];
        snprintf(number, sizeof number, "%ld.%ld", chapter, within);
        assert_string_equal(string_at(lesson, "number"), number);
    }
    assert_between(chapter, 4, 9);
    json_decref(list);
}

RUN_TESTS(CASE(each_exercise_starts_unsolved_and_takes_its_answer_but_no_near_miss),
          CASE(every_number_that_a_step_states_is_true), CASE(lessons_are_numbered_in_chapters))
