// The scenes that are open, each built or read once.
#pragma once

#include "app/setup/setup.h"
#include "core/render/model.h"
#include "scenes/scene.h"

typedef struct {
    char *name; // a built-in scene's, or a file's path
    bool is_file;
    Scene scene;
    Model model; // empty until library_upload()
} Exhibit;

// Starts zeroed. Exhibits keep their addresses.
typedef struct {
    ARRAY(Exhibit *) exhibits;
} Library;

// The scene that `view` names, or else the model at `model_path`, or else the opening scene.
Exhibit *library_get(Library *library, const View *view, const char *model_path, Error *error);

// Reads the file even if it is open, and uploads it unless `pipelines` is NULL. Once all that has
// succeeded it replaces any other file.
Exhibit *library_open(Library *library, Pipelines *pipelines, const char *path, Vec3 up,
                      Error *error);

bool library_upload(Exhibit *exhibit, Pipelines *pipelines, bool shadows, Error *error);

// `gpu` may be NULL if nothing was uploaded.
void library_destroy(Library *library, const Gpu *gpu);

// The file's or scene's name, for showing.
const char *exhibit_title(const Exhibit *exhibit);
