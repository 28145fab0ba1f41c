#include "scenes/import/fbx_cameras.h"

#include "scenes/import/fbx_records.h"

#include <stdio.h>
#include <string.h>

typedef enum {
    UP_AXIS,
    UP_SIGN,
    UNIT_SCALE,
    PROJECTION_TYPE,
    ORTHO_ZOOM,
    APERTURE_MODE,
    FIELD_OF_VIEW,
    FIELD_OF_VIEW_X,
    FOCAL_LENGTH,
    FILM_WIDTH,
    FILM_HEIGHT,
    FILM_OFFSET_X,
    FILM_OFFSET_Y,
    ASPECT_WIDTH,
    ASPECT_HEIGHT,
    NEAR_PLANE,
    FAR_PLANE,
    PROPERTY_COUNT
} Property;

enum { APERTURE_BOTH, APERTURE_HORIZONTAL, APERTURE_VERTICAL, APERTURE_FOCAL_LENGTH };

static const struct {
    const char *name;
    double fallback;
} PROPERTIES[PROPERTY_COUNT] = {
    [UP_AXIS] = {"upaxis", 1},
    [UP_SIGN] = {"upaxissign", 1},
    [UNIT_SCALE] = {"unitscalefactor", 1},
    [PROJECTION_TYPE] = {"cameraprojectiontype", 0},
    [ORTHO_ZOOM] = {"orthozoom", 1},
    [APERTURE_MODE] = {"aperturemode", APERTURE_HORIZONTAL},
    [FIELD_OF_VIEW] = {"fieldofview", 0},
    [FIELD_OF_VIEW_X] = {"fieldofviewx", 0},
    [FOCAL_LENGTH] = {"focallength", 35},
    [FILM_WIDTH] = {"filmwidth", 0.816},
    [FILM_HEIGHT] = {"filmheight", 0.612},
    [FILM_OFFSET_X] = {"filmoffsetx", 0},
    [FILM_OFFSET_Y] = {"filmoffsety", 0},
    [ASPECT_WIDTH] = {"aspectwidth", 320},
    [ASPECT_HEIGHT] = {"aspectheight", 200},
    [NEAR_PLANE] = {"nearplane", 0.1},
    [FAR_PLANE] = {"farplane", 100},
};

static const double MM_IN_AN_INCH = 25.4;

// The width of an orthographic camera at zoom 1, in Autodesk's programs.
static const double AUTODESK_ORTHO_WIDTH = 30;

typedef struct {
    uint64_t id;
    double values[PROPERTY_COUNT];
} Attribute;

typedef struct {
    uint64_t id;
    Word name;
} Node;

typedef struct {
    bool by_blender, by_autodesk;
    Attribute defaults; // the file's settings, and its template for cameras
    ARRAY(Attribute) attributes;
    ARRAY(Node) nodes;
    Attribute *filling; // the one whose properties come next, or NULL
    Lenses *lenses;
} Inspection;

static FileCamera lens_of(const Inspection *file, const double *values) {
    FileCamera camera = {.parallel = values[PROJECTION_TYPE] == 1,
                         .aspect = values[ASPECT_WIDTH] / values[ASPECT_HEIGHT],
                         .znear = values[NEAR_PLANE],
                         .zfar = values[FAR_PLANE]};
    const double mode = values[APERTURE_MODE];
    const double angle = values[mode == APERTURE_BOTH ? FIELD_OF_VIEW_X : FIELD_OF_VIEW];
    const bool vertical = mode == APERTURE_VERTICAL && angle > 0 && !camera.parallel;
    const double film = values[vertical ? FILM_HEIGHT : FILM_WIDTH];
    double half = mode == APERTURE_FOCAL_LENGTH || angle <= 0
                      ? MM_IN_AN_INCH * film / (2 * values[FOCAL_LENGTH])
                      : tan(to_radians(angle) / 2);
    if (camera.parallel) {
        // Blender leaves it in metres, where the file's unit is given in centimetres.
        half = values[ORTHO_ZOOM] / 2 *
               (file->by_blender    ? 100 / values[UNIT_SCALE]
                : file->by_autodesk ? AUTODESK_ORTHO_WIDTH
                                    : 1);
    }
    // Blender lays the film's width along the picture's longer side.
    lens_set_window(&camera,
                    vertical || (file->by_blender && camera.aspect < 1) ? SIDE_HEIGHT : SIDE_WIDTH,
                    half,
                    film > 0 ? (Point){values[FILM_OFFSET_X] / film, values[FILM_OFFSET_Y] / film}
                             : (Point){0, 0});
    return camera;
}

static void connect_lens(Inspection *file, uint64_t child, uint64_t parent) {
    for (size_t i = 0; i < file->attributes.count; i++) {
        for (size_t k = 0; file->attributes.items[i].id == child && k < file->nodes.count; k++) {
            const Node *node = &file->nodes.items[k];
            if (node->id == parent) {
                Lens lens = {.camera = lens_of(file, file->attributes.items[i].values)};
                snprintf(lens.camera.name, sizeof lens.camera.name, "%.*s", (int)node->name.length,
                         node->name.length ? node->name.start : "");
                ARRAY_PUSH(*file->lenses, lens);
            }
        }
    }
}

static bool begins_with(Word word, const char *start) {
    return word.length >= strlen(start) && word_is((Word){word.start, strlen(start)}, start);
}

static void visit(void *user, const FbxRecord *record) {
    Inspection *file = user;
    const FbxValue *values = record->values;
    if (word_is(record->name, "p")) {
        for (Property i = 0; file->filling && i < PROPERTY_COUNT; i++) {
            if (word_is(values[0].text, PROPERTIES[i].name)) {
                file->filling->values[i] = values[4].number;
            }
        }
    } else if (word_is(record->name, "globalsettings") ||
               (word_is(record->name, "propertytemplate") &&
                word_is(values[0].text, "fbxcamera"))) {
        file->filling = &file->defaults;
    } else if (word_is(record->name, "nodeattribute") && word_is(values[2].text, "camera")) {
        ARRAY_PUSH(file->attributes, file->defaults);
        file->filling = &file->attributes.items[file->attributes.count - 1];
        file->filling->id = values[0].id;
    } else if (word_is(record->name, "creator")) {
        file->by_blender |= begins_with(values[0].text, "blender");
        file->by_autodesk |= begins_with(values[0].text, "fbx sdk");
    } else if (word_is(record->name, "c") && word_is(values[0].text, "oo")) {
        connect_lens(file, values[1].id, values[2].id);
    } else if (record->depth <= 1 && !word_is(record->name, "version") &&
               !word_is(record->name, "properties70")) {
        file->filling = NULL;
        if (word_is(record->name, "model")) {
            ARRAY_PUSH(file->nodes, (Node){values[0].id, values[1].text});
        }
    }
}

void fbx_inspect(const ImportJob *job, const Text *contents, Lenses *lenses) {
    Inspection file = {.lenses = lenses};
    for (Property i = 0; i < PROPERTY_COUNT; i++) {
        file.defaults.values[i] = PROPERTIES[i].fallback;
    }
    fbx_visit_records(contents, visit, &file);
    const double axis = file.defaults.values[UP_AXIS];
    const bool downward = file.defaults.values[UP_SIGN] < 0;
    job->scene->declares_z_up = axis == 2 && !downward;
    if (axis == 0 || (downward && (axis == 1 || axis == 2))) {
        job_warn(job,
                 "the file has %s%c up, but the ground lies only across y or z. Give --up to stand "
                 "it upright.",
                 downward ? "-" : "", 'x' + (int)axis);
    }
    free(file.attributes.items);
    free(file.nodes.items);
}
