#include "app/document/course.h"

#include "app/document/preferences.h"

#include <stdio.h>
#include <string.h>

static const char PROGRESS_FILE[] = "progress.json";

bool course_load(Course *course, Error *error) {
    unsigned chapter = 0;
    unsigned within = 0;
    for (size_t i = 0; i < lesson_count(); i++) {
        Lesson lesson;
        if (!lesson_built_in(&lesson, i, error)) {
            return false;
        }
        const bool goes_on = i > 0 && strcmp(lesson.chapter, course->items[i - 1].chapter) == 0;
        chapter += !goes_on;
        within = goes_on ? within + 1 : 1;
        snprintf(lesson.number, sizeof lesson.number, "%u.%u", chapter, within);
        ARRAY_PUSH(*course, lesson);
    }
    return true;
}

void course_destroy(Course *course) {
    for (size_t i = 0; i < course->count; i++) {
        lesson_destroy(&course->items[i]);
    }
    free(course->items);
    *course = (Course){0};
}

size_t course_index(const Course *course, const Lesson *lesson) {
    size_t index = 0;
    while (index < course->count && strcmp(course->items[index].name, lesson->name) != 0) {
        index++;
    }
    return index;
}

// By its id where it has one, so that a tick survives when steps are put in before it.
static json_t *tick_name(const Lesson *lesson, size_t step) {
    const char *id = lesson->steps.items[step].goal.id;
    Text name = {0};
    text_add(&name, "%s", lesson->path ? lesson->path : lesson->name);
    if (id) {
        text_add(&name, "/%s", id);
    } else if (step_is_exercise(&lesson->steps.items[step])) {
        text_add(&name, "/%zu", step + 1);
    }
    json_t *string = json_text(name.items);
    free(name.items);
    return string;
}

void progress_load(Progress *progress) {
    json_t *document = config_read(PROGRESS_FILE);
    const json_t *list = json_object_get(document, "done");
    progress->done = progress->done ? progress->done : json_object();
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_object_set_new(progress->done, json_string_value(json_array_get(list, i)),
                            json_true());
    }
    json_decref(document);
}

static void progress_save(const Progress *progress) {
    json_t *list = json_array();
    for (void *member = json_object_iter(progress->done); member;
         member = json_object_iter_next(progress->done, member)) {
        json_array_append_new(list, json_string(json_object_iter_key(member)));
    }
    config_write(PROGRESS_FILE, json_pack("{so}", "done", list));
}

void progress_destroy(Progress *progress) {
    json_decref(progress->done);
    progress->done = NULL;
}

bool progress_has(const Progress *progress, const Lesson *lesson, size_t step) {
    json_t *name = tick_name(lesson, step);
    const bool has = json_object_get(progress->done, json_string_value(name)) != NULL;
    json_decref(name);
    return has;
}

void progress_tick(Progress *progress, const Lesson *lesson, size_t step) {
    json_t *name = tick_name(lesson, step);
    progress_load(progress);
    json_object_set_new(progress->done, json_string_value(name), json_true());
    json_decref(name);
    progress_save(progress);
}

void progress_clear(Progress *progress) {
    json_object_clear(progress->done);
    progress_save(progress);
}

Score progress_score(const Progress *progress, const Lesson *lesson) {
    Score score = {0};
    for (size_t i = 0; i < lesson->steps.count; i++) {
        if (step_is_exercise(&lesson->steps.items[i])) {
            score.exercises++;
            score.solved += progress_has(progress, lesson, i);
        }
    }
    score.is_complete = score.exercises ? score.solved == score.exercises
                                        : progress_has(progress, lesson, lesson->steps.count - 1);
    return score;
}
