#include "app/document/lesson_check.h"

#include "app/document/goal_judge.h"

// The pictures of a window of the usual size.
static const Rect AREA = {0, 0, 990, 546};

static bool try_step(const LessonStep *step, bool solved, Library *library, Plan *plan,
                     Error *error) {
    Setup setup = step->setup;
    take_window_defaults(&setup);
    if (solved) {
        goal_solve(&step->goal, &setup.view);
    }
    Judgement judgement;
    if (!plan_make(plan, &setup, &setup.view, library,
                   &(PlanDesc){AREA, .wanted = step_wanted(step)}, error) ||
        (step_is_exercise(step) && !goal_judge(step, plan->panes, &judgement, error))) {
        return false;
    }
    return !step_is_exercise(step) || judgement.met == solved ||
           FAIL(error, solved
                           ? "the model answer does not meet the goal. Correct its \"solution\"."
                           : "the goal is met before the student begins. Change the step's view.");
}

void lesson_check(const Lesson *lesson, bool reads_models, Text *warnings) {
    Library library = {0};
    Plan *plan = memory_zeroed(1, sizeof *plan);
    for (size_t i = 0; i < lesson->steps.count; i++) {
        const LessonStep *step = &lesson->steps.items[i];
        Error error;
        if ((reads_models || !setup_model(&step->setup)) &&
            !(try_step(step, false, &library, plan, &error) &&
              (!step_is_exercise(step) || try_step(step, true, &library, plan, &error)))) {
            text_add(warnings, "in step %zu of the lesson, %s\n", i + 1, error.message);
        }
    }
    library_destroy(&library, NULL);
    free(plan);
}
