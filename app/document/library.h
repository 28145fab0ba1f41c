// The scenes that are open, each built or read once.
#pragma once

#include "app/document/setup.h"
#include "core/render/model.h"
#include "core/render/prepare.h"
#include "core/render/simplify.h"
#include "scenes/import/import.h"

typedef struct {
    char *name; // a built-in scene's, or a file's path
    bool is_file;
    size_t instances; // of a scene that has a number of them
    Scene scene;
    Model model; // empty until library_upload()
} OpenScene;

// Starts zeroed. Scenes keep their addresses.
typedef struct {
    ARRAY(OpenScene *) scenes;
    Effort effort;
    OpenScene *watched; // the one of them that WATCHED_SCENE names, or NULL
} Library;

// The scene of a watched program. It is not saved, so the cube stands in for it afterwards.
#define WATCHED_SCENE "watched"

// Takes over the scene. The one before it stays open until it is closed.
void library_set_watched(Library *library, const char *name, Scene *scene);

// The scene that `view` names, or else the model at `model_path`, or else the opening scene.
OpenScene *library_get(Library *library, const View *view, const char *model_path, Error *error);

// Reads and prepares a file. Any thread may call it, and `progress` may be NULL.
bool library_read(Scene *scene, const char *path, Effort effort, ImportProgress *progress,
                  Error *error);

// Takes over a scene that was read, and uploads it unless `pipelines` is NULL. Earlier files stay
// open until they are closed.
OpenScene *library_adopt(Library *library, Pipelines *pipelines, const char *path, Scene *scene,
                         Error *error);

typedef bool SceneTest(const void *user, const OpenScene *source);
void library_close_unless(Library *library, const Gpu *gpu, SceneTest *is_needed, const void *user);

// NULL if the file is not open.
OpenScene *library_find_file(const Library *library, const char *path);

bool library_upload(OpenScene *source, Pipelines *pipelines, bool shadows, Error *error);

// Puts the ground under the setup's model, if that is open. A model that is opened by itself takes
// the up that its file declares; a saved view has its own.
void library_stand_model(const Library *library, Setup *setup, bool takes_declared_up);

// Builds the levels of detail now, unless they are there. The scene then needs uploading again.
void library_simplify(OpenScene *source, const Gpu *gpu);

// Gives the view what its built-in scene suggests, wherever it has nothing of its own.
void view_take_suggestions(View *view);

// `gpu` may be NULL if nothing was uploaded.
void library_destroy(Library *library, const Gpu *gpu);

// The file's or scene's name, for showing.
const char *open_scene_title(const OpenScene *source);

// Whether it is the scene or the model that the setup names.
bool open_scene_is_of(const OpenScene *source, const Setup *setup);
