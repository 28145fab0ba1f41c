// All that decides a picture: a view, a model, and how the frame is divided and drawn.
#pragma once

#include "core/camera/notation.h"
#include "core/view/vary.h"

typedef enum { LAYOUT_CAMERA, LAYOUT_SPLIT, LAYOUT_OBSERVER, LAYOUT_QUAD } Layout;
typedef enum { THEME_IS_DARK, THEME_IS_LIGHT } ThemeChoice;

extern const Choice LAYOUT_CHOICES[];

// The options of a setup beside its view's. They are flags, and keys of a saved view.
typedef enum {
    SETUP_LAYOUT,
    SETUP_VARY,
    SETUP_WIPE,
    SETUP_WRAP,
    SETUP_NOTATION,
    SETUP_OBSERVER,
    SETUP_OBSERVER_PLACE,
    SETUP_BARE,
    SETUP_MSAA,
    SETUP_THEME,
    SETUP_TRANSPARENT,
    SETUP_SCALE,
    SETUP_OPTION_COUNT
} SetupOption;

// Exactly where a window's observer stood, in the world's angles.
typedef struct {
    double orbit[2];
    Vec3 target;
    double distance;
    double anchor; // the azimuth along which stages are laid out
} ObserverPlace;

typedef struct {
    View view;
    char *model_path; // owned; NULL for a built-in scene
    unsigned given;   // a bit for each SetupOption that was set
    Layout layout;
    Comparison comparison;
    bool wraps;
    Notation notation;
    double observer[2]; // degrees round from behind the camera, and above the ground
    ObserverPlace observer_place;
    bool bare;
    int samples;
    ThemeChoice theme;
    bool transparent;
    double scale; // of text and lines; 0 to follow the display or the image
} Setup;

Setup setup_default(void);
Setup setup_copy(const Setup *setup);
void setup_destroy(Setup *setup);

// The path of the model that is on show, or NULL if a built-in scene is.
static inline const char *setup_model(const Setup *setup) {
    return view_has(&setup->view, OPTION_SCENE) ? NULL : setup->model_path;
}

// Its offset is into Setup.
const Option *setup_option(SetupOption id);

static inline bool setup_has(const Setup *setup, SetupOption id) {
    return setup->given >> id & 1;
}

// Each --vary adds to the comparison; any other option replaces its value.
bool setup_parse(Setup *setup, SetupOption id, const char *text, Error *error);

// Lays what was set in `over` on top of `setup`. `options` are the view options to take.
void setup_override(Setup *setup, const Setup *over, uint64_t options);

// Of everything but the observer's place.
uint64_t setup_hash(const Setup *setup);
