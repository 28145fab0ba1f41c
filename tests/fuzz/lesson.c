// A lesson file, beside a saved view that its steps may name. It is refused with a reason, or every
// step has its text, a view that can be saved, and a goal that is judged or refused with a reason.
#include "app/document/goal_judge.h"

#include <stdio.h>
#include <string.h>

static const char VIEW[] = "{\"frusta\": \"view\", \"version\": 1, \"scene\": \"cube\"}";

// file_write() would wait for the disk on every input, and so does truncating a file on ext4.
static void put_file(const char *path, const void *bytes, size_t size) {
    remove(path);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
        abort();
    }
}

// In a small scene, whichever one the step names: the others take long to build.
static bool is_judged(const LessonStep *step) {
    LessonStep small = *step;
    small.setup.model_path = NULL;
    small.setup.comparison = (Comparison){0};
    Error error = {0};
    option_parse(&small.setup.view, OPTION_SCENE, "crossing", &error);
    Setup solved = small.setup;
    goal_solve(&small.goal, &solved.view);
    Text words = {0};
    goal_describe_solution(&small.goal, &words);
    free(words.items);
    Library library = {0};
    Plan *plan = memory_zeroed(1, sizeof *plan);
    Judgement judgement;
    const PlanDesc desc = {{0, 0, 640, 360}, .wanted = step_wanted(&small)};
    const bool ok = (plan_make(plan, &solved, &solved.view, &library, &desc, &error) &&
                     goal_judge(&small, plan->panes, &judgement, &error)) ||
                    *error.message;
    library_destroy(&library, NULL);
    free(plan);
    return ok;
}

static bool is_sound(const LessonStep *step) {
    Text saved = {0};
    Error error;
    const bool ok = step->text && (step->setup.model_path ||
                                   saved_view_format(&saved, &step->setup, "saved.json", &error));
    free(saved.items);
    return ok && step_word_color(step, step->text) < NAMED_COLOR_COUNT &&
           (!step_is_exercise(step) || is_judged(step));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    // A view's path is opened, so one with a slash would read from outside the working folder.
    if (memchr(bytes, '/', size)) {
        return 0;
    }
    put_file("view.json", VIEW, strlen(VIEW));
    put_file("lesson.json", bytes, size);
    Lesson lesson;
    Text warnings = {0};
    Error error = {0};
    bool sound = lesson_open(&lesson, "lesson.json", &warnings, &error)
                     ? lesson.title && lesson.summary && lesson.steps.count > 0
                     : *error.message && !lesson.document && lesson.steps.count == 0;
    for (size_t i = 0; i < lesson.steps.count; i++) {
        sound = sound && is_sound(&lesson.steps.items[i]);
    }
    if (!sound) {
        abort();
    }
    lesson_destroy(&lesson);
    free(warnings.items);
    return 0;
}
