// A lecturer's own lessons: goals, paths into a report, saved views as steps, and adding a step.
#include "app/document/lesson_write.h"
#include "core/report/json_path.h"
#include "tests/support/cameras.h"

#define LESSON "{\"frusta\": \"lesson\", \"version\": 1, \"title\": \"T\", "

static void write_exercise(const char *goal) {
    write_file("mine.json",
               LESSON "\"view\": {\"scene\": \"cube\", \"eye\": [0, 0, 5], \"target\": [0, 0, 0], "
                      "\"aspect\": 1}, "
                      "\"steps\": [{\"text\": \"Read.\"}, {\"text\": \"Do.\", \"goal\": %s}]}",
               goal);
    run_ok("sed -i \"s/'/\\\"/g\" mine.json");
}

static bool is_met(const char *options) {
    json_t *report =
        run_json("frusta matrices --lesson mine.json --step 2 --format json %s", options);
    const bool met = json_is_true(json_object_get(report, "goal_met"));
    json_decref(report);
    return met;
}

TEST(a_goal_goes_by_the_outcome) {
    // The cube's front face is 4 away and 2 high, and its arrow ends 3 away.
    write_exercise("{'checks': [{'inside': 'cube', 'touches': ['sides'], 'within': 0.01}], 'hint': "
                   "'', 'solution': {'fov': 28.3}}");
    assert_true(is_met("--solution") && is_met("--fov 90 --eye 0,0,2.01 --near 0.1") &&
                is_met("--projection orthographic --height 2.02"));
    assert_false(is_met("--fov 28") || is_met("--fov 29") || is_met("--solution --near 4.01"));

    write_exercise("{'checks': [{'match': {'fov': 90}}], 'hint': ''}");
    assert_true(is_met("--solution") && is_met("--focal-length 18 --api opengl --near 0.2") &&
                is_met("--bounds -1,1,-1,1 --size 720x720"));
    assert_false(is_met("--fov 90 --pinhole") || is_met("--fov 90 --mistake no-y-flip") ||
                 is_met("--fov 90 --far 5") || is_met("--fov 90 --scene sphere"));

    json_t *report = run_json("frusta matrices --lesson mine.json --vary fov=30,60 --format json");
    assert_true(json_is_null(json_object_get(report, "goal_met")));
    json_decref(report);
}

TEST(a_goal_that_cannot_be_judged_is_refused_with_its_cause) {
    static const char *const CASES[][2] = {
        {"[]", "goal of step 2 is malformed"},
        {"{'checks': [{'keeps': 'eye'}], 'solution': {}}", "\"hint\""},
        {"{'checks': [{'keeps': 'eye'}], 'hint': ''}", "no \"solution\""},
        {"{'checks': [{'kept': 'eye'}], 'hint': '', 'solution': {}}", "of no kind"},
        {"{'checks': [{'value': 'near'}], 'hint': '', 'solution': {}}",
         "\"value\" check of step 2"},
        {"{'checks': [{'value': 'near', 'is': 1, 'within': '2'}], 'hint': '', 'solution': {}}",
         "limits are numbers"},
        {"{'checks': [{'value': 'fovx', 'is': 1}], 'hint': '', 'solution': {}}", "names \"fovx\""},
        {"{'checks': [{'predict': 'kind'}], 'hint': '', 'solution': {}}", "names \"kind\""},
        {"{'checks': [{'value': 'near', 'is': '1'}], 'hint': '', 'solution': {}}", "has no quotes"},

        {"{'checks': [{'entry': ['S', 0, 1]}], 'hint': '', 'solution': {}}", "from 1 to 4"},
        {"{'checks': [{'entry': ['Q', 1, 1]}], 'hint': '', 'solution': {}}", "matrix 'Q'"},
        {"{'checks': [{'inside': 'cub'}], 'hint': '', 'solution': {}}", "object 'cub'"},
        {"{'checks': [{'inside': '', 'touches': ['top']}], 'hint': '', 'solution': {}}",
         "\"sides\""},
        {"{'checks': [{'choices': ['a', 'b'], 'right': 3}], 'hint': ''}", "2 to 6 texts"},
        {"{'checks': [{'predict': 'near'}, {'predict': 'far'}], 'hint': '', 'solution': {}}",
         "two questions"},
        {"{'checks': [{'match': {'scene': 'car'}}], 'hint': ''}", "changes the scene"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_exercise(CASES[i][0]);
        expect_refusal("frusta matrices --lesson mine.json --step 2", 1, CASES[i][1]);
    }
    write_exercise("{'checks': [{'keeps': 'near'}], 'hint': '', 'solution': {'fov': '6o'}}");
    expect_refusal("frusta matrices --lesson mine.json", 2, "in step 2 of 'mine.json'");
    expect_refusal("frusta matrices --solution", 2, "Add --lesson");
    assert_contains(run_ok("frusta matrices --lesson mistakes --solution").err, "no exercise");
}

TEST(a_lecturer_is_warned_of_an_exercise_that_would_fail_the_student) {
    static const char *const CASES[][2] = {
        {"{'checks': [{'value': 'fov_y', 'is': 60}], 'hint': '', 'solution': {'fov': 30}}",
         "step 2 of the lesson, the model answer does not meet"},
        {"{'checks': [{'value': 'fov_y', 'is': 45}], 'hint': '', 'solution': {}}",
         "met before the student begins"},
        {"{'checks': [{'value': 'fovy', 'is': 60}], 'hint': '', 'solution': {}}", "such as fov_y"},
        {"{'checks': [{'match': {'fov': 60}}], 'hint': '\\theta'}", "not LaTeX"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_exercise(CASES[i][0]);
        assert_contains(run_ok("frusta --lesson mine.json --save-view view.json").err, CASES[i][1]);
    }
    // The step shows the matrix that it asks about, with no more said.
    write_exercise(
        "{'checks': [{'entry': ['projection', 4, 3]}], 'hint': '', 'solution': {'answer': -1}}");
    assert_string_equal(run_ok("frusta --lesson mine.json --save-view view.json").err, "");
}

TEST(a_legacy_code_page_is_named_and_utf_16_is_read) {
    write_file("mine.json", LESSON "\n\"steps\": [{\"text\": \"90\xb0\"}]}");
    expect_refusal("frusta matrices --lesson mine.json", 1, "not UTF-8 at line 2");
    assert_contains(run("frusta matrices --lesson mine.json").err, "Save it as UTF-8");
    run_ok("iconv -f WINDOWS-1252 -t UTF-16 mine.json >wide.json && frusta matrices --lesson "
           "wide.json");
}

TEST(a_view_that_the_window_saved_is_the_whole_of_its_step) {
    // As release 18d1bfe saved the opening scene, which it did not name.
    write_file("old.json", "{\"frusta\": \"view\", \"version\": 1, \"size\": [990, 576], "
                           "\"lod_error\": 1, \"layout\": \"split\", \"ui_scale\": 1}");
    run_ok("frusta render --fov 20 --save-view new.json");
    write_file(
        "mine.json", LESSON
        "\"view\": {\"scene\": \"cube\", \"roll\": 10}, \"steps\": [{\"text\": \"\", \"view\": "
        "\"old.json\"}, "
        "{\"text\": \"\", \"view\": \"new.json\"}, {\"text\": \"\", \"standalone\": true}]}");
    for (int step = 1; step <= 3; step++) {
        json_t *view = run_json("frusta render --lesson mine.json --step %d --save-view -", step);
        assert_string_equal(string_at(view, "scene"), "colonnade");
        assert_int_equal(json_object_get(view, "roll") != NULL, step == 2);
        json_decref(view);
    }
}

TEST(adding_a_step_keeps_the_rest_of_the_file_and_harms_no_other) {
    const Setup setup = {.view = view_of("fov=33")};
    NewStep step = {"\"New\" %s </p>", "", "fov, near", &setup};
    Error error;
    size_t index = 1;
    write_file("mine.json", LESSON "\"steps\": [{\"text\": \"a\", \"colors\": {\"a\\\"b\": "
                                   "\"red\"}}, {\"text\": \"b\", \"view\": {\"fov\": 0.1}}]}");
    json_t *before = run_json("cat mine.json");
    assert_true(lesson_add_step("mine.json", &step, &index, &error));
    json_t *after = run_json("cp mine.json kept.json; cat mine.json");
    json_t *steps = json_object_get(after, "steps");
    assert_string_equal(string_at(json_array_get(steps, 1), "text"), step.text);
    assert_near(number_at(json_object_get(json_array_get(steps, 1), "view"), "fov"), 33, 0);
    json_array_remove(steps, 1);
    assert_true(json_equal(before, after));
    json_decref(before);
    json_decref(after);

    run_ok("frusta --save-view view.json && cp view.json view.kept");
    assert_false(lesson_add_step("view.json", &step, &index, &error));
    step.controls = "zoom";
    assert_false(lesson_add_step("mine.json", &step, &index, &error));
    assert_contains(error.message, "no control \"zoom\"");
    run_ok("cmp mine.json kept.json && cmp view.json view.kept");
}

TEST(a_path_finds_what_it_was_built_from_and_a_damaged_one_nothing) {
    Random random = {17};
    for (int i = 0; i < 2000; i++) {
        json_t *root = json_integer(i);
        const json_t *leaf = root;
        char path[128] = "";
        for (size_t depth = 1 + random_below(&random, 5); depth-- > 0;) {
            const size_t kind = depth == 0 ? 0 : random_below(&random, 3);
            char longer[2 * sizeof path];
            snprintf(longer, sizeof longer, "%s%s",
                     kind == 0   ? ".key"
                     : kind == 1 ? "[1]"
                                 : ".M_z.matrix",
                     path);
            snprintf(path, sizeof path, "%.127s", longer);
            root = kind == 0   ? json_pack("{so}", "key", root)
                   : kind == 1 ? json_pack("[io]", -1, root)
                               : json_pack("[{ss so}]", "name", "M_z", "matrix", root);
        }
        assert_ptr_equal(json_at_path(root, path + 1), leaf);
        path[1 + random_below(&random, strlen(path + 1))] = "q7 -"[random_below(&random, 4)];
        assert_null(json_at_path(root, path + 1));
        json_decref(root);
    }
}

RUN_TESTS(CASE(a_goal_goes_by_the_outcome),
          CASE(a_goal_that_cannot_be_judged_is_refused_with_its_cause),
          CASE(a_lecturer_is_warned_of_an_exercise_that_would_fail_the_student),
          CASE(a_legacy_code_page_is_named_and_utf_16_is_read),
          CASE(a_view_that_the_window_saved_is_the_whole_of_its_step),
          CASE(adding_a_step_keeps_the_rest_of_the_file_and_harms_no_other),
          CASE(a_path_finds_what_it_was_built_from_and_a_damaged_one_nothing))
