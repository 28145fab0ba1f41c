#include "app/document/pane_report.h"

#include "core/camera/projective.h"
#include "core/render/stack_calls.h"
#include "core/report/code.h"
#include "core/view/section.h"

#include <string.h>

Report pane_report(const Pane *pane, double image_height) {
    Report report = {.camera = pane->camera,
                     .up = pane->view.camera.up,
                     .image_height = image_height,
                     .notation = pane->view.output.notation,
                     .label = pane->label,
                     .suffix = ""};
    report.camera.viewport = rect_moved(pane->camera.viewport, pane->rect.x, pane->rect.y);
    return report;
}

static bool has_stack(const Pane *pane) {
    return pane->arrangement.selected != NONE || pane->arrangement.changes ||
           view_has(&pane->view, OPTION_STACK_STEP);
}

static bool has_map(const Pane *pane, Projective *map) {
    return view_has(&pane->view, OPTION_CORNERS) &&
           projective_from_corners(pane->view.inspect.corners, map);
}

static void put_stack(json_t *object, const Pane *pane) {
    const Chain stack = arrangement_stack(&pane->arrangement);
    const Products products = object_products(&stack, &pane->camera);
    json_t *named = json_chain(&products.named);
    json_array_extend(json_object_get(object, "products"), named);
    json_decref(named);
    json_put(object, "model", json_matrix(chain_product(&stack)));
    json_put(object, "stack", json_chain(&stack));
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    json_t *list = json_array();
    for (size_t i = 0; i < calls.count; i++) {
        json_array_append_new(list, json_pack("{so so}", "call", json_text(calls.items[i].text),
                                              "top", json_matrix(calls.items[i].top)));
    }
    json_put(object, "calls", list);
    if (view_has(&pane->view, OPTION_STACK_STEP)) {
        json_put(object, "stack_top",
                 json_matrix(stack_top(&calls, stack_calls_made(&calls, &pane->view))));
    }
    free(calls.items);
}

static json_t *json_section(const Pane *pane) {
    const Section section = section_of(&pane->view, &pane->camera, &pane->context.subject);
    const double images[] = {section_post_image(&section, &pane->camera, 0),
                             section_post_image(&section, &pane->camera, 1)};
    return json_pack("{so so so so}", "view_plane", json_number(section.plane), "post_height",
                     json_number(section.height), "posts", json_numbers(section.posts, POST_COUNT),
                     "images", json_numbers(images, POST_COUNT));
}

json_t *pane_report_json(const Pane *pane, const Report *report) {
    json_t *object = report_json(report);
    Projective map;
    if (has_stack(pane)) {
        put_stack(object, pane);
    }
    if (has_map(pane, &map)) {
        json_put(object, "projective_map",
                 json_pack("[ooo]", json_numbers(map.rows[0], 3), json_numbers(map.rows[1], 3),
                           json_numbers(map.rows[2], 3)));
    }
    if (pane->view.output.layout == LAYOUT_SECTION) {
        json_put(object, "section", json_section(pane));
    }
    return object;
}

static void add_stack(Text *text, const Pane *pane, const Chain *stack) {
    const Products products = object_products(stack, &pane->camera);
    text_add(text, "\nThe model matrix is the product of this stack, parents first:\n");
    chain_text(text, stack, NULL);
    chain_text(text, &products.named, NULL);
    text_add(text, "\nOpenGL builds it with these calls:\n");
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    const size_t made = stack_calls_made(&calls, &pane->view);
    for (size_t i = 0; i < calls.count; i++) {
        text_add(text, "#%s %*s%s\n", i + 1 == made ? ">" : " ", 2 * calls.items[i].depth, "",
                 calls.items[i].text);
    }
    free(calls.items);
    if (view_has(&pane->view, OPTION_STACK_STEP)) {
        const Products stepped = pane_matrices(pane, MATRICES_STACK);
        chain_text(text, &stepped.named, NULL);
    }
}

static void add_section(Text *text, const Pane *pane) {
    const Section section = section_of(&pane->view, &pane->camera, &pane->context.subject);
    text_add(text, "\nOn a view plane at d = %.6g, a post of height y = %.6g is drawn\n",
             section.plane, section.height);
    for (int i = 0; i < POST_COUNT; i++) {
        text_add(text, "#  y' = %.6g from z = %.6g\n",
                 section_post_image(&section, &pane->camera, i), section.posts[i]);
    }
}

void pane_report_write(Text *text, const Pane *pane, const Report *report, Format format) {
    report_write(text, report, format);
    const Chain stack = arrangement_stack(&pane->arrangement);
    if (format != FORMAT_TEXT) {
        if (has_stack(pane)) {
            code_stack(text, format, report->suffix, &stack);
        }
        return;
    }
    if (has_stack(pane)) {
        add_stack(text, pane, &stack);
    }
    Projective map;
    if (has_map(pane, &map)) {
        text_add(text, "\nThe projective map of the plane, up to a multiple:\n");
        for (int i = 0; i < 9; i++) {
            text_add(text, " %14.6f%s", map.rows[i / 3][i % 3] + 0.0, i % 3 == 2 ? "\n" : "");
        }
    }
    if (pane->view.output.layout == LAYOUT_SECTION) {
        add_section(text, pane);
    }
}

// The last call, as what it did to the top of the stack.
static Products stepped_stack(const Pane *pane) {
    StackCalls calls = stack_calls(&pane->arrangement, &pane->view);
    const size_t made = stack_calls_made(&calls, &pane->view);
    Products products = {0};
    if (made > 0 && calls.items[made - 1].multiplies) {
        chain_add(&products.factors, "before", "the top of the stack before the call",
                  stack_top(&calls, made - 1));
        chain_add(&products.factors, "call", "the call's matrix, which multiplies from the right",
                  calls.items[made - 1].factor);
    }
    chain_add(&products.named, "top", "the top of the stack after the call",
              stack_top(&calls, made));
    free(calls.items);
    return products;
}

// The timeline starts before the camera's factors, and ends after them.
static Chain factors_in_notation(const Pane *pane) {
    const Notation notation = pane->view.output.notation;
    const Chain factors = notation_chain(notation, &pane->camera, pane->rect.height);
    if (notation != NOTATION_CANONICAL || !view_has(&pane->view, OPTION_STAGE)) {
        return factors;
    }
    Chain chain = chain_uniforms(&pane->camera, (Vec3){0, 0, 0});
    memcpy(&chain.factors[1], factors.factors, factors.count * sizeof(Factor));
    chain.count = 1 + factors.count;
    const int object = pane->arrangement.selected;
    chain_add(&chain, "W", "the model matrix of the selected object, or of the first",
              arrangement_world(&pane->arrangement, object == NONE ? 0 : object));
    return chain;
}

Products pane_matrices(const Pane *pane, MatrixChoice choice) {
    if (choice == MATRICES_STACK) {
        const Chain stack = arrangement_stack(&pane->arrangement);
        return view_has(&pane->view, OPTION_STACK_STEP) ? stepped_stack(pane)
                                                        : object_products(&stack, &pane->camera);
    }
    Products products = {0};
    if (choice == MATRICES_PRODUCTS) {
        products = camera_products(pane->view.output.notation, &pane->camera, pane->rect.height);
    }
    if (products.named.count == 0) {
        // About the world's origin, so that they take a point as `trace` gives it.
        products.factors = choice == MATRICES_CODE ? chain_uniforms(&pane->camera, (Vec3){0, 0, 0})
                                                   : factors_in_notation(pane);
    }
    return products;
}
