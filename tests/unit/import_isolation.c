// This program is its own importer, and misbehaves when a model's name asks it to.
#include "core/base/os.h"
#include "scenes/import/import.h"
#include "scenes/import/scanner.h"
#include "scenes/import/wire.h"
#include "tests/support/shell.h"

#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define UP V(0, 1, 0)

static const char TRIANGLE[] = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

static void misbehave(const char *how) {
    if (strcmp(how, "abort") == 0) {
        abort();
    }
    if (strcmp(how, "crash") == 0) {
        signal(SIGSEGV, SIG_DFL);
        raise(SIGSEGV);
    }
    if (strcmp(how, "quit") == 0) {
        _Exit(0);
    }
    if (strcmp(how, "babble") == 0) {
        FILE *stream = os_child_begin();
        fputs("this is not a scene", stream);
        fflush(stream);
    } else if (strcmp(how, "hoard") == 0) {
        enum { HOARD = 200 << 20 };
        volatile char *hoard = memory_zeroed(HOARD, 1);
        for (size_t i = 0; i < HOARD; i += 1024) {
            hoard[i] = 1;
        }
    } else if (strcmp(how, "hang") == 0) {
        wire_send_progress(os_child_begin(), &(ImportJob){.stage = STEP_MESHES});
    } else {
        return;
    }
    for (;;) {
        pause();
    }
}

static void expect_no_child(void) {
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void expect_failure(const char *path, ImportBudget budget, const char *cause) {
    Scene scene;
    Error error;
    assert_false(scene_import_within(&scene, path, NULL, budget, &error));
    assert_int_equal(error.kind, ERROR_FAILED);
    assert_contains(error.message, cause);
    assert_int_equal(scene.geometry.meshes.count, 0);
    expect_no_child();
}

TEST(an_importer_that_goes_wrong_is_an_error) {
    const ImportBudget ample = {600, 1e10};
    expect_failure("abort", ample, "crashed on it with signal 6");
    expect_failure("crash", ample, "crashed on it with signal 11");
    expect_failure("quit", ample, "stopped early");
    expect_failure("babble", ample, "result is damaged");
    expect_failure("hoard", (ImportBudget){600, 1e8}, "needed over 0.1 GB");
    expect_failure("hang", (ImportBudget){0.1, 1e10}, "had not finished");
}

static void write_rich_model(void) {
    write_file("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 1\no first\n"
                        "usemtl a\nf 1/1 2/2 3/1\no second\nusemtl b\nf 3/1 2/2 1/1\nl 1 2\n");
    write_file("a.mtl", "newmtl a\nmap_Kd a.pgm\nnewmtl b\nmap_Kd gone.png\n");
    write_file("a.pgm", "P5\n2 1\n255\nAB");
}

TEST(the_child_gives_the_same_scene_and_messages) {
    write_rich_model();
    Scene here;
    Scene there;
    Error error;
    ImportProgress progress = {0};
    assert_true(scene_import(&here, "a.obj", &error));
    assert_true(scene_import_isolated(&there, "a.obj", &progress, &error));
    assert_near(progress.fraction, 1, 0);
    assert_int_equal(scene_triangle_count(&there), 2);
    assert_int_equal(there.geometry.textures.items[0].pixels[1].r, 'B');
    assert_contains(there.warnings.items, "gone.png");
    assert_string_equal(there.warnings.items, here.warnings.items);
    assert_memory_equal(&there.subject, &here.subject, sizeof here.subject);
    assert_int_equal(there.geometry.meshes.count, here.geometry.meshes.count);
    for (size_t i = 0; i < here.geometry.meshes.count; i++) {
        const Mesh *a = &here.geometry.meshes.items[i];
        const Mesh *b = &there.geometry.meshes.items[i];
        assert_int_equal(a->material.texture, b->material.texture);
        assert_memory_equal(a->vertices.items, b->vertices.items, ARRAY_BYTES(a->vertices));
        assert_memory_equal(a->indices.items, b->indices.items, ARRAY_BYTES(a->indices));
    }
    assert_int_equal(there.geometry.objects.count, here.geometry.objects.count);
    for (size_t i = 0; i < here.geometry.objects.count; i++) {
        assert_string_equal(here.geometry.objects.items[i].name,
                            there.geometry.objects.items[i].name);
    }
    scene_destroy(&here);
    scene_destroy(&there);

    write_file("bad.obj", "v 0 0\n");
    assert_false(scene_import(&here, "bad.obj", &error));
    expect_failure("bad.obj", (ImportBudget){600, 1e10}, error.message);
}

typedef struct {
    ImportProgress progress;
    Error error;
    bool ok;
} Job;

static void import_for_ever(void *argument) {
    Job *job = argument;
    Scene scene;
    job->ok =
        scene_import_within(&scene, "hang", &job->progress, (ImportBudget){1e9, 1e10}, &job->error);
}

TEST(cancelling_from_another_thread_ends_the_child) {
    Job job = {0};
    Thread *thread = os_thread_start(import_for_ever, &job);
    assert_non_null(thread);
    while (job.progress.fraction == 0) {
        sched_yield();
    }
    assert_string_equal(job.progress.stage, "building meshes");
    job.progress.cancel = true;
    os_thread_join(thread);
    assert_false(job.ok);
    assert_contains(job.error.message, "cancelled");
    expect_no_child();
}

static int import_after_removing(const char *self) {
    Scene scene;
    Error error;
    const bool ok = remove(self) == 0 && scene_import_isolated(&scene, "a.obj", NULL, &error);
    if (ok) {
        printf("%zu\n", scene_triangle_count(&scene));
        scene_destroy(&scene);
    }
    return !ok;
}

TEST(the_program_may_be_gone_from_the_disk) {
    write_file("a.obj", "%s", TRIANGLE);
    run_ok("cp /proc/%ld/exe copy", os_process_id());
    assert_string_equal(run_ok("./copy vanish").out, "1\n");
    assert_false(file_exists("copy"));
}

TEST(frusta_serves_as_the_child) {
    write_file("bad.obj", "v 0 0\n");
    const Run child =
        run_ok("FRUSTA_CHILD=1 frusta " IMPORT_ARGUMENT " bad.obj 3>sent; tr -d '\\0' <sent");
    assert_contains(child.out, "too few numbers");
    expect_refusal("frusta " IMPORT_ARGUMENT " bad.obj", 2, IMPORT_ARGUMENT);
}

static bool read_from_memory(void *context, void *into, size_t size) {
    Scanner *bytes = context;
    if (size > (size_t)(bytes->end - bytes->at)) {
        return false;
    }
    memcpy(into, bytes->at, size);
    bytes->at += size;
    return true;
}

static WireResult receive(const char *bytes, size_t size) {
    Scene scene = {0};
    Error error;
    ImportJob job = {.scene = &scene, .path = "a.obj", .error = &error};
    const WireResult result =
        wire_receive(&job, read_from_memory, &(Scanner){bytes, bytes + size, 1});
    const Geometry *geometry = &scene.geometry;
    for (size_t m = 0; result == WIRE_SCENE && m < geometry->meshes.count; m++) {
        const Mesh *mesh = &geometry->meshes.items[m];
        assert_between(mesh->material.texture + 1, 0, geometry->textures.count);
        for (size_t i = 0; i < mesh->indices.count; i++) {
            assert_between(mesh->indices.items[i], 0, mesh->vertices.count - 1);
        }
    }
    for (size_t i = 0; i < geometry->objects.count; i++) {
        assert_between(geometry->objects.items[i].mesh + 1, 0, geometry->meshes.count);
        assert_between(geometry->objects.items[i].parent + 1, 0, i);
    }
    scene_destroy(&scene);
    return result;
}

TEST(a_damaged_stream_never_gives_an_unsafe_scene) {
    write_rich_model();
    Scene scene;
    Error error;
    assert_true(scene_import(&scene, "a.obj", &error));
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    wire_send_scene(stream, &scene);
    fclose(stream);
    assert_int_equal(receive(bytes, size), WIRE_SCENE);
    for (size_t i = 0; i < size; i++) {
        assert_int_equal(receive(bytes, i), WIRE_BROKEN);
        bytes[i] ^= 0x44;
        assert_int_not_equal(receive(bytes, size), WIRE_ERROR);
        bytes[i] ^= 0x44;
    }
    free(bytes);
    scene_destroy(&scene);
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "vanish") == 0) {
        return import_after_removing(argv[0]);
    }
    if (argc == 3) {
        misbehave(argv[2]);
    }
    import_serve(argc, argv);
    const struct CMUnitTest tests[] = {
        CASE(an_importer_that_goes_wrong_is_an_error),
        CASE(the_child_gives_the_same_scene_and_messages),
        CASE(cancelling_from_another_thread_ends_the_child),
        CASE(the_program_may_be_gone_from_the_disk),
        CASE(frusta_serves_as_the_child),
        CASE(a_damaged_stream_never_gives_an_unsafe_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
