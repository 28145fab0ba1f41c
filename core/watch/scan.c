// Any sixteen floats can pass for a matrix. So they count only if the shader has read them on its
// way to gl_Position, and if multiplying by them gives that very position.
#include "core/watch/transform.h"

enum { MOST_CANDIDATES = 48, MOST_MISSES = 8, LEAST_READ = 12, DEEPEST = 3 };

typedef struct {
    MatrixPlace place;
    Mat4d matrix;
} Candidate;

typedef struct {
    Candidate items[MOST_CANDIDATES];
    size_t count;
    Vec4 position;
    size_t chosen[DEEPEST]; // from the left
    Afterwards afterwards;
} Search;

// A position of two numbers leaves the matrix's z unread.
static bool is_mostly_read(const Feed *feed, WordPlace start) {
    uint32_t read = 0;
    for (size_t i = 0; i < feed->noted_count; i++) {
        const uint32_t gap = feed->noted[i].offset - start.offset;
        read |= feed->noted[i].source == start.source && gap < 64 ? 1U << gap / 4 : 0;
    }
    int count = 0;
    for (int i = 0; i < 16; i++) {
        count += (int)(read >> i & 1);
    }
    return count >= LEAST_READ && read >> 15;
}

// Those that start so many bytes past a multiple of 16.
static void list_candidates(Feed *feed, uint32_t phase, Search *search) {
    for (size_t i = 0; i < feed->noted_count && search->count < MOST_CANDIDATES; i++) {
        const WordPlace start = feed->noted[i];
        bool is_new = start.offset % 16 == phase;
        for (size_t k = 0; is_new && k < i; k++) {
            is_new = feed->noted[k].source != start.source || feed->noted[k].offset != start.offset;
        }
        for (int by_rows = 0; is_new && by_rows < 2 && is_mostly_read(feed, start); by_rows++) {
            Candidate *candidate = &search->items[search->count];
            candidate->place = (MatrixPlace){start.source, start.offset, 16, by_rows};
            search->count += feed_matrix(feed, candidate->place, 0, &candidate->matrix);
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): it goes DEEPEST deep.
static bool reaches(Search *search, Vec4 vertex, size_t more) {
    if (more == 0) {
        return afterwards_between(vertex, search->position, &search->afterwards);
    }
    for (size_t i = 0; i < search->count; i++) {
        search->chosen[more - 1] = i;
        if (reaches(search, mat4d_apply(&search->items[i].matrix, vertex), more - 1)) {
            return true;
        }
    }
    return false;
}

static Vec4 start_vertex(int which) {
    return (Vec4){GENERIC_VERTEX.x, GENERIC_VERTEX.y, which == 0 ? GENERIC_VERTEX.z : 0, 1};
}

// Where the shader moves the vertex first, a perspective is still known by its depth: it gives
// every point the same relation between z and w. A w of just 1 is a full-screen triangle's.
static bool fits_depth(const Mat4d *matrix, Vec4 position, Afterwards *afterwards) {
    Point signature;
    if (position.w == 1 || matrix_is_affine(matrix) || !matrix_is_plain(matrix) ||
        !depth_signature(matrix, &signature)) {
        return false;
    }
    const Vec4 product = {position.x, position.y, signature.x * position.w + signature.y,
                          position.w};
    return fabs(signature.y) > 1e-3 * fabs(position.w) &&
           afterwards_between(product, position, afterwards);
}

// Reads the recipe's matrices, and says whether they give the position.
static bool follow(Feed *feed, const Recipe *recipe, Vec4 position, Transform *transform) {
    ShaderChain *chain = &transform->chain;
    for (chain->count = 0; chain->count < recipe->count; chain->count++) {
        ShaderFactor *factor = &chain->factors[chain->count];
        *factor = (ShaderFactor){.place = recipe->places[chain->count], .is_known = true};
        if (!feed_matrix(feed, factor->place, 0, &factor->matrix)) {
            return false;
        }
    }
    Vec4 product = {0};
    for (int which = 0; chain->count > 0 && which < 2; which++) {
        product = start_vertex(which);
        for (size_t i = chain->count; i-- > 0;) {
            product = mat4d_apply(&chain->factors[i].matrix, product);
        }
        if (afterwards_between(product, position, &transform->afterwards)) {
            return true;
        }
    }
    if (recipe->is_by_depth &&
        fits_depth(&chain->factors[0].matrix, position, &transform->afterwards)) {
        return true;
    }
    transform->afterwards = (Afterwards){0};
    return chain->count > 0 && !vec4_is_finite(product) && !vec4_is_finite(position);
}

// The fewest matrices that fit. `read` is how many words the shader has read.
static Recipe search_recipe(Search *search, size_t read, size_t *budget) {
    const size_t most = read / LEAST_READ < DEEPEST ? read / LEAST_READ : DEEPEST;
    for (size_t count = 1, tries = search->count; count <= most && tries <= *budget;
         count++, tries *= search->count) {
        *budget -= tries;
        if (reaches(search, start_vertex(0), count) || reaches(search, start_vertex(1), count)) {
            Recipe recipe = {.count = count};
            for (size_t i = 0; i < count; i++) {
                recipe.places[i] = search->items[search->chosen[i]].place;
            }
            return recipe;
        }
    }
    return (Recipe){0};
}

// With less to go by. NaN proves nothing, so it is put down to a matrix only if the shader reads no
// other.
static Recipe guess_recipe(Search *search) {
    for (size_t i = 0; i < search->count; i++) {
        if (fits_depth(&search->items[i].matrix, search->position, &search->afterwards)) {
            return (Recipe){{search->items[i].place}, 1, .is_by_depth = true};
        }
    }
    const bool is_alone = !vec4_is_finite(search->position) && search->count == 2;
    return is_alone ? (Recipe){{search->items[0].place}, .count = 1} : (Recipe){0};
}

void scan_for_matrices(Feed *feed, Vec4 position, Recipe *recipe, size_t *budget,
                       Transform *transform) {
    if (follow(feed, recipe, position, transform)) {
        return;
    }
    // A shader that has none is not searched at every draw, but its matrices may yet be set.
    const bool searches = recipe->misses++ < MOST_MISSES || recipe->misses % 64 == 0;
    // Zink packs its uniforms, so a matrix may start at any word.
    for (uint32_t round = 0; searches && round < 8; round++) {
        Search search = {.position = position};
        list_candidates(feed, 4 * (round % 4), &search);
        const Recipe found =
            round < 4 ? search_recipe(&search, feed->noted_count, budget) : guess_recipe(&search);
        if (follow(feed, &found, position, transform)) {
            *recipe = found;
            return;
        }
    }
    transform->chain.count = 0;
    transform->is_followed = feed->noted_count < LEAST_READ;
}
