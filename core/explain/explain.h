// What 16 pasted numbers are, and what is wrong with them. It does no I/O.
#pragma once

#include "core/base/text.h"
#include "core/camera/pose.h"
#include "core/explain/pasted.h"
#include "core/view/view.h"

enum {
    EXPLAIN_MAX_BYTES = 1 << 20,
    EXPLAIN_MAX_ALTERNATIVES = 7,
    EXPLAIN_MAX_FAULTS = 8,
    EXPLAIN_MAX_ADVICE = 16,
    EXPLAIN_MAX_LINES = 8 + 2 * EXPLAIN_MAX_FAULTS + EXPLAIN_MAX_ADVICE,
};

// What the user knows of the program that the matrix is for. All zeros is nothing.
typedef struct {
    bool has_api;
    Api api;
    bool flipped_viewport;
    bool has_direction; // of depth; it only breaks ties
    bool reversed_z;
} ExplainOptions;

typedef enum {
    KIND_UNKNOWN,
    KIND_PERSPECTIVE,
    KIND_ORTHOGRAPHIC,
    KIND_OBLIQUE,
    KIND_VIEW,
    KIND_VIEW_PROJECTION,
} MatrixKind;

// One camera that the numbers may stand for.
typedef struct {
    MatrixKind lens; // perspective, orthographic or oblique; unknown if there is no projection
    Order order;
    bool left_handed;

    Api api; // whose depth range the distances assume
    bool y_down, x_mirrored, reversed_z;
    ViewWindow window; // as in Camera
    Point slant;
    double plane;                       // the depth at which an oblique window is measured
    double znear, zfar;                 // NaN where the numbers give none
    double near_range[2], far_range[2]; // what the printed digits allow
    double lens_slack;                  // the same for the window's size, as a fraction

    double scale;     // of the whole matrix, against w = distance
    double skew;      // the cosine between the picture's axes; 0 within rounding
    bool tilted_near; // the near plane is not square to the view direction
    bool far_unmet;   // depth stops short of the end of its range

    bool has_pose;
    Vec3 eye;
    Axes axes; // right, up and backward in the matrix's own world, which may be left-handed
} Reading;

typedef struct {
    const char *id;      // stable, for scripts
    const char *title;   // a few words
    const char *symptom; // what a fault looks like on screen; NULL for advice
    char message[480];   // the cause, then the fix
} Finding;

// Plain data: copy it freely, and release nothing.
typedef struct {
    ExplainOptions options; // the user's, completed by what the text declares
    MatrixKind kind;
    Reading reading;
    Reading alternatives[EXPLAIN_MAX_ALTERNATIVES];
    size_t alternative_count;

    Finding faults[EXPLAIN_MAX_FAULTS];
    size_t fault_count;
    Finding advice[EXPLAIN_MAX_ADVICE];
    size_t advice_count;

    PastedMatrix matrix; // as pasted; the projection, if a view matrix came beside it
    bool has_view;
    PastedMatrix view;

    // The same two without their faults, where the numbers say how. A healthy one is unchanged.
    bool is_corrected, view_is_corrected;
    PastedMatrix corrected, corrected_view;
    Order order; // in which to list them: that of the paste, unless a matrix was transposed
} Diagnosis;

// Reads raw bytes in UTF-8 or UTF-16. Fails if they hold no matrix or are more than
// EXPLAIN_MAX_BYTES; a faulty matrix is a success.
bool explain_diagnose(const Text *pasted, ExplainOptions options, Diagnosis *diagnosis,
                      Error *error);

typedef enum { LINE_SUMMARY, LINE_FAULT, LINE_SYMPTOM, LINE_ADVICE } ExplainLineKind;

typedef struct {
    ExplainLineKind kind;
    char text[96];
} ExplainLine;

// Short lines for a narrow panel, which should wrap them. Returns how many.
size_t explain_lines(const Diagnosis *diagnosis, ExplainLine lines[EXPLAIN_MAX_LINES]);

// Gives `view` the lens, depth range and clip space that were found, and the pose if there is one,
// with the target `distance` ahead. Otherwise the view keeps its own pose, which should be plain
// (view_make_plain, view_free_direction) and have that distance. A left-handed camera keeps its
// eye, gaze and up. Fails, leaving `view` as it was, if there is no camera to show.
bool explain_apply(const Diagnosis *diagnosis, double distance, View *view, Error *error);
