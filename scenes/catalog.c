#include "scenes/catalog.h"

#include "scenes/built_in/built_in.h"

static const CatalogEntry CATALOG[] = {
    {"colonnade", "columns and rails that run to the horizon", scene_colonnade},
    {"house", "a house with a garden, for vanishing points", scene_house},
    {"cube", "a cube of side 2 about the origin, with labelled axes", scene_cube},
    {"figure", "a life-size figure before an avenue, for lenses and focus", scene_figure},
    {"part", "a machined bracket, for technical drawings", scene_part},
    {"room", "a furnished room seen from inside, for panoramas", scene_room},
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
