#include "scenes/built_in/catalog.h"

#include "scenes/built_in/built_in.h"

static const CatalogEntry CATALOG[] = {
    {"colonnade", "columns and rails that run to the horizon", .build = scene_colonnade},
    {"house", "a house with a garden, for vanishing points", .build = scene_house},
    {"cube", "a cube of side 2 about the origin, with labelled axes", .build = scene_cube},
    {"figure", "a life-size figure before an avenue, for lenses and focus", .build = scene_figure},
    {"part", "a machined bracket, for technical drawings", .build = scene_part},
    {"room", "a furnished room seen from inside, for panoramas", .build = scene_room},
    {"car", "a car whose wheels hang from its body", .build = scene_car,
     .suggestions = {"select", "front right wheel"}},
    {"chairs", "100 instances of one chair", .build = scene_chairs},
    {"ship", "a ship to yaw, pitch and roll", .build = scene_ship,
     .suggestions = {"select", "ship"}},
    {"sphere", "a sphere cut by a clip box", .build = scene_sphere,
     .suggestions = {"clip-box", "-0.8,0.8,-0.8,0.8,-0.8,0.8"}},
    {"triangle", "one triangle that reaches behind the eye", .build = scene_triangle,
     .suggestions = {"near", "1.5", "far", "7.5", "triangle", "0"}},
    {"crossing", "two cards that pass through each other", .build = scene_crossing},
    {"z-fighting", "pairs of cards 0.02% apart, from 1 to 9000 away", .build = scene_z_fighting,
     .suggestions = {"near", "0.1", "far", "10000"}},
    {"city", "as many buildings as --instances says", .build_many = scene_city},
};

const CatalogEntry *catalog_entry(size_t index) {
    return index < COUNT_OF(CATALOG) ? &CATALOG[index] : NULL;
}

const CatalogEntry *catalog_find(const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(CATALOG); i++) {
        if (!*name || text_equal_ignoring_case(name, CATALOG[i].name)) {
            return &CATALOG[i];
        }
        suggestion_offer(&suggestion, CATALOG[i].name);
    }
    if (suggestion.best) {
        error_set(error, ERROR_USAGE, "there is no scene '%s'. Did you mean '%s'?", name,
                  suggestion.best);
    } else {
        error_set(error, ERROR_USAGE, "there is no scene '%s'. 'frusta scenes' lists them.", name);
    }
    return NULL;
}
