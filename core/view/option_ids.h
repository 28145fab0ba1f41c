// A name for each row of the option table, and lists and sets of them.
#pragma once

#include <stdbool.h>

#define OPTION(id, ...) OPTION_##id,
typedef enum {
#include "core/view/option_table.h"
    OPTION_COUNT, // also stands for no option
    TILE_OPTION_COUNT = OPTION_LAYOUT,
    VIEW_OPTION_COUNT = OPTION_VARY,
} OptionId;
#undef OPTION

typedef struct {
    bool has[OPTION_COUNT];
} OptionSet;

// Ends with OPTION_COUNT. NULL is the empty list.
typedef const OptionId *OptionList;
#define OPTIONS(...) ((const OptionId[]){__VA_ARGS__, OPTION_COUNT})

static inline bool options_include(OptionList list, OptionId id) {
    while (list && *list != id && *list != OPTION_COUNT) {
        list++;
    }
    return list && *list == id;
}

// Families, for use in a list.
#define TURN_OPTIONS OPTION_ORBIT, OPTION_YAW, OPTION_PITCH, OPTION_ROLL
#define PHIGS_OPTIONS OPTION_VRP, OPTION_VPN, OPTION_VUP, OPTION_PRP, OPTION_WINDOW
#define WINDOW_OPTIONS OPTION_BOUNDS, OPTION_INTRINSICS, OPTION_WINDOW
#define ANGLE_OPTIONS OPTION_FOV, OPTION_HFOV, OPTION_FOCAL_LENGTH
#define ZOOM_OPTIONS ANGLE_OPTIONS, OPTION_SENSOR
// Varying one of these moves the eye under --keep-size.
#define KEEP_SIZE_OPTIONS ZOOM_OPTIONS, OPTION_INTRINSICS, OPTION_PROJECTION
#define CLIP_OPTIONS OPTION_CLIP_PLANE, OPTION_SECOND_CLIP_PLANE, OPTION_CLIP_BOX
#define SECTION_OPTIONS OPTION_POSTS, OPTION_POST_HEIGHT, OPTION_VIEW_PLANE
#define TRANSFORM_OPTIONS OPTION_TRANSLATE, OPTION_ROTATE, OPTION_SCALE, OPTION_SHEAR
