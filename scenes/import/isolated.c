#include "core/base/os.h"
#include "scenes/import/import.h"
#include "scenes/import/model_reader.h"
#include "scenes/import/wire.h"

#include <errno.h>
#include <string.h>

static const ImportBudget USUAL = {.seconds = 20, .bytes = 2e9};
static const ImportBudget FOR_EACH_BYTE = {.seconds = 1e-6, .bytes = 40};
static const double MOST_OF_THE_MEMORY = 0.75;

// Seconds between looks at the child and at the cancel flag.
static const double GLANCE = 0.02;

static const struct {
    const char *name;
    double from, to;
} STAGES[STEP_COUNT] = {
    [STEP_FILE] = {"reading", 0, 0.1},
    [STEP_PARSING] = {"parsing", 0.1, 0.55},
    [STEP_MESHES] = {"building meshes", 0.55, 0.85},
    [STEP_RECEIVING] = {"finishing", 0.85, 0.98},
};

static void send_progress(const ImportJob *job) {
    wire_send_progress(job->listener, job);
}

void import_serve(int argc, char *const *argv) {
    FILE *stream = argc == 3 && strcmp(argv[1], IMPORT_ARGUMENT) == 0 ? os_child_begin() : NULL;
    if (!stream) {
        return;
    }
    Scene scene = {0};
    Error error = {0};
    ImportJob job = {.scene = &scene,
                     .path = argv[2],
                     .error = &error,
                     .report = send_progress,
                     .listener = stream};
    if (model_read(&job)) {
        wire_send_scene(stream, &scene);
    } else {
        wire_send_error(stream, &error);
    }
    _Exit(EXIT_SUCCESS);
}

typedef enum { WATCHING, CANCELLED, OUT_OF_TIME, OUT_OF_MEMORY, ENDED } ChildState;

typedef struct {
    Child child;
    const ImportJob *job;
    ImportProgress *progress;
    ImportBudget budget;
    double last_look, spent;
    ChildState verdict;
} Watch;

static ImportBudget earned(const Watch *watch) {
    const double size = (double)watch->job->bytes;
    return (ImportBudget){watch->budget.seconds + size * FOR_EACH_BYTE.seconds,
                          fmin(watch->budget.bytes + size * FOR_EACH_BYTE.bytes,
                               MOST_OF_THE_MEMORY * (double)os_total_memory())};
}

static ChildState look(Watch *watch) {
    if (watch->progress && watch->progress->cancel) {
        return CANCELLED;
    }
    const double now = os_seconds();
    if (now - watch->last_look < GLANCE) {
        return WATCHING;
    }
    // A long gap means that both processes were stopped, which is not the child's fault.
    watch->spent += fmin(now - watch->last_look, 10 * GLANCE);
    watch->last_look = now;
    const ImportBudget allowed = earned(watch);
    if ((double)os_child_memory(&watch->child) > allowed.bytes) {
        return OUT_OF_MEMORY;
    }
    return watch->spent > allowed.seconds ? OUT_OF_TIME : WATCHING;
}

static bool read_from_child(void *context, void *into, size_t size) {
    Watch *watch = context;
    for (size_t done = 0; done < size && watch->verdict == WATCHING;) {
        size_t got = 0;
        watch->verdict = look(watch);
        if (watch->verdict == WATCHING &&
            !os_child_read(&watch->child, (char *)into + done, size - done, GLANCE, &got)) {
            watch->verdict = ENDED;
        }
        done += got;
    }
    return watch->verdict == WATCHING;
}

static void show_progress(const ImportJob *job) {
    ImportProgress *progress = job->listener;
    const double from = STAGES[job->stage].from;
    const double fraction = from + job->fraction * (STAGES[job->stage].to - from);
    progress->stage = STAGES[job->stage].name;
    progress->fraction = fmaxf(progress->fraction, (float)fraction);
}

static bool explain(const Watch *watch, const Crash *crash) {
    const ImportJob *job = watch->job;
    switch (watch->verdict) {
    case CANCELLED:
        return FAIL(job->error, "loading '%s' was cancelled. Open it again to retry.", job->path);
    case OUT_OF_TIME:
        return UNREADABLE(job, "the importer had not finished after %.0f seconds",
                          earned(watch).seconds);
    case OUT_OF_MEMORY:
        return UNREADABLE(job, "the importer needed over %.1f GB of memory",
                          earned(watch).bytes / 1e9);
    case ENDED:
        return *crash->cause ? UNREADABLE(job, "the importer crashed on it with %s", crash->cause)
                             : UNREADABLE(job, "the importer stopped early, perhaps out of memory");
    default:
        return UNREADABLE(job, "the importer's result is damaged, or too big for the memory");
    }
}

static bool read_in_child(ImportJob *job, ImportProgress *progress, ImportBudget budget) {
    Watch watch = {.job = job, .progress = progress, .budget = budget, .last_look = os_seconds()};
    job->report = progress ? show_progress : NULL;
    job->listener = progress;
    job_report(job);
    if (!os_child_start(&watch.child, IMPORT_ARGUMENT, job->path)) {
        return FAIL(job->error,
                    "cannot start the process that reads '%s': %s. Close other programs, and on "
                    "Linux check that /proc is mounted.",
                    job->path, strerror(errno));
    }
    const WireResult result = wire_receive(job, read_from_child, &watch);
    const Crash crash = os_child_end(&watch.child);
    return result == WIRE_BROKEN ? explain(&watch, &crash) : result == WIRE_SCENE;
}

static bool conclude(Scene *scene, ImportProgress *progress, bool ok) {
    if (!ok) {
        scene_destroy(scene);
    } else if (progress) {
        progress->fraction = 1;
    }
    return ok;
}

bool scene_import_within(Scene *scene, const char *path, ImportProgress *progress,
                         ImportBudget budget, Error *error) {
    *scene = (Scene){0};
    ImportJob job = {.scene = scene, .path = path, .error = error};
    return conclude(scene, progress, read_in_child(&job, progress, budget) && model_finish(&job));
}

bool scene_import_isolated(Scene *scene, const char *path, ImportProgress *progress, Error *error) {
    return scene_import_within(scene, path, progress, USUAL, error);
}

bool scene_import_cameras(Scene *scene, const char *path, ImportProgress *progress, Error *error) {
    *scene = (Scene){0};
    ImportJob job = {.scene = scene, .path = path, .error = error};
    const bool ok =
        read_in_child(&job, progress, USUAL) &&
        (scene->cameras.count > 0 ||
         FAIL(error, "'%s' holds no camera that can be used. Export it with its cameras.", path));
    geometry_destroy(&scene->geometry);
    return conclude(scene, progress, ok);
}
