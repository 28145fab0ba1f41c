#include "core/report/report.h"

#include "core/camera/formulas.h"
#include "core/camera/optics.h"
#include "core/camera/products.h"
#include "core/report/symbols_used.h"
#include "core/view/values.h"

#include <stdio.h>

enum { COLUMN_WIDTH = 15 };

static void add_vector(Text *text, const char *name, Vec3 value) {
    text_add(text, "  %-16s%.7g, %.7g, %.7g\n", name, snap_to_zero(value.x, 1),
             snap_to_zero(value.y, 1), snap_to_zero(value.z, 1));
}

// printf counts bytes, and θ has two.
static int characters_in(const char *string) {
    int count = 0;
    for (; *string; count++) {
        text_next_character(&string);
    }
    return count;
}

// Under the numbers, as a comment: a program that reads them must not take these for entries.
static void add_formulas(Text *text, const Factor *factor, const Symbols *symbols) {
    Text cells[16] = {{0}};
    int widths[4] = {COLUMN_WIDTH - 1, COLUMN_WIDTH, COLUMN_WIDTH, COLUMN_WIDTH};
    for (int i = 0; i < 16; i++) {
        formula_pretty(factor_formula(factor, i / 4, i % 4), symbols, &cells[i]);
        const int needed = characters_in(text_string(&cells[i])) + (i % 4 ? 2 : 1);
        widths[i % 4] = needed > widths[i % 4] ? needed : widths[i % 4];
    }
    for (int i = 0; i < 16; i++) {
        const char *cell = text_string(&cells[i]);
        text_add(text, "%s%*s%s%s", i % 4 ? "" : "#", widths[i % 4] - characters_in(cell), "", cell,
                 i % 4 == 3 ? "\n" : "");
        free(cells[i].items);
    }
}

static void add_symbols(Text *text, const Symbols *symbols) {
    text_add(text, "Their formulas follow them after a #, in these symbols:\n");
    for (size_t i = 0; i < symbols->count; i++) {
        const Symbol *symbol = &symbols->items[i];
        char value[32];
        snprintf(value, sizeof value, "%.7g%s",
                 symbol->is_angle ? to_degrees(symbol->value) : symbol->value,
                 symbol->is_angle ? "°" : "");
        text_add(text, "# %*s%s = %s%*s%s\n", 4 - characters_in(symbol->display), "",
                 symbol->display, value, COLUMN_WIDTH - characters_in(value), "", symbol->meaning);
    }
}

void chain_text(Text *text, const Chain *chain, const Symbols *symbols) {
    for (size_t i = 0; i < chain->count; i++) {
        const Factor *factor = &chain->factors[i];
        text_add(text, "\n%s: %s\n", factor->name, factor->meaning);
        for (int row = 0; row < 4; row++) {
            for (int column = 0; column < 4; column++) {
                const double value = shortest_decimal(factor->matrix.raw[column][row]);
                const bool plain = value == 0 || (fabs(value) >= 1e-3 && fabs(value) < 1e6);
                text_add(text, plain ? " %14.6f" : " %14.6e", value);
            }
            text_add(text, "\n");
        }
        if (factor_has_symbols(factor)) {
            add_formulas(text, factor, symbols);
        }
    }
}

static void add_lens(Text *text, const Camera *camera) {
    const ViewWindow window = camera->window;
    if (camera->mapping == MAPPING_PARALLEL) {
        text_add(text, "  %-16s%.7g wide, %.7g high\n", "volume", window_width(window),
                 window_height(window));
        text_add(text, "  %-16sx %.4f, y %.4f, z %.4f\n", "foreshortening",
                 optics_foreshortening(camera, 0), optics_foreshortening(camera, 1),
                 optics_foreshortening(camera, 2));
        return;
    }
    const FieldOfView fov = optics_field_of_view(camera);
    text_add(text, "  %-16s%.3f° horizontal, %.3f° vertical, %.3f° diagonal\n", "field of view",
             fov.horizontal, fov.vertical, fov.diagonal);
    text_add(text, "  %-16s%.4g mm on 35 mm film\n", "focal length",
             optics_equivalent_focal_length(camera));
    for (int axis = 0; axis < 3; axis++) {
        Point pixel;
        if (optics_vanishing_point(camera, vec3_axis(axis), &pixel)) {
            text_add(text, "  %c vanishes at   pixel %.2f, %.2f\n", 'x' + axis, pixel.x, pixel.y);
        }
    }
    if (camera->f_stop > 0) {
        double from = 0;
        double to = 0;
        optics_sharp_range(camera, &from, &to);
        text_add(text, "  %-16sfrom %.5g to %.5g\n", "sharp", from, to);
    }
}

static void add_specification(Text *text, const Report *report) {
    const Camera *camera = &report->camera;
    if (report->notation == NOTATION_OPENGL) {
        const GlCall calls[] = {gl_projection_call(camera), gl_look_at_call(camera, report->up)};
        for (size_t i = 0; i < COUNT_OF(calls); i++) {
            text_add(text, "  ");
            call_format(text, &calls[i]);
            text_add(text, ";\n");
        }
        if (isinf(camera->zfar)) {
            text_add(text,
                     "  OpenGL takes no infinite far plane here: load P with glLoadMatrix.\n");
        }
    } else if (report->notation == NOTATION_PHIGS) {
        const Phigs phigs = phigs_from_camera(camera);
        const Point cw = phigs_window_centre(&phigs);
        add_vector(text, "VRP", phigs.vrp);
        add_vector(text, "VPN", phigs.vpn);
        add_vector(text, "VUP", phigs.vup);
        add_vector(text, "PRP", phigs.prp);
        add_vector(text, "CW", (Vec3){cw.x, cw.y, 0});
        text_add(text, "  %-16s%.7g, %.7g, %.7g, %.7g\n", "window", phigs.window.left,
                 phigs.window.right, phigs.window.bottom, phigs.window.top);
    }
}

static void add_factors(Text *text, const Report *report, const Chain *chain,
                        const Symbols *symbols) {
    text_add(text, "\nIn %s notation:",
             choice_name(option_info(OPTION_NOTATION)->choices, (int)report->notation));
    for (size_t i = 0; i < chain->count; i++) {
        text_add(text, "%s %s", i ? " *" : "", chain->factors[i].name);
    }
    text_add(text, "\n%s\n", notation_summary_for(report->notation, &report->camera));
    add_specification(text, report);
    chain_text(text, chain, symbols);
    const Products products =
        camera_products(report->notation, &report->camera, report->image_height);
    chain_text(text, &products.named, symbols);
}

static void add_landmarks(Text *text, const Camera *camera) {
    static const char *const NAMES[LANDMARK_COUNT] = {"A (far centre)", "B (far right)",
                                                      "C (far top)"};
    for (int i = 0; camera_has_landmarks(camera) && i < LANDMARK_COUNT; i++) {
        const Vec3 at = camera_landmark(camera, i, camera->zfar);
        add_vector(text, NAMES[i], vec3_snap_to_zero(at, vec3_length(at)));
    }
}

void report_text(Text *text, const Report *report) {
    const Camera *camera = &report->camera;
    const ApiState state = api_state(camera->api, camera->reversed_z);
    text_add(text, "%s%s%s\n", report->label, *report->label ? ": " : "", optics_classify(camera));
    add_vector(text, "eye", camera->pose.eye);
    add_vector(text, "u", camera->pose.axes.u);
    add_vector(text, "v", camera->pose.axes.v);
    add_vector(text, "w", camera->pose.axes.w);
    add_lens(text, camera);
    text_add(text, "  %-16s%.7g\n", "aspect", camera->aspect);
    text_add(text, "  %-16s%.7g, %.7g\n", "near, far", camera->znear, camera->zfar);
    add_landmarks(text, camera);
    text_add(text, "  %-16s%s\n", "clip space", state.clip_space);
    text_add(text, "  %-16sclear to %g, compare with %s\n", "depth test", state.clear_depth,
             state.compare);
    text_add(text, "  %-16s%s\n", "front face", state.front_face);

    text_add(text, "\n" REPORT_BY_ROWS "\n");
    const Chain uniforms = chain_uniforms(camera, (Vec3){0, 0, 0});
    const Chain factors = notation_chain(report->notation, camera, report->image_height);
    const Symbols all = camera_symbols(camera, (Vec3){0, 0, 0}, report->image_height);
    const Symbols symbols = symbols_used(&all, &uniforms, &factors);
    add_symbols(text, &symbols);
    chain_text(text, &uniforms, &symbols);
    if (!mapping_is_curved(camera->mapping)) {
        add_factors(text, report, &factors, &symbols);
        return;
    }
    const ViewWindow window = camera->window;
    text_add(text,
             "\nThis camera has no projection matrix: straight lines bend. A point (x, y, z) in "
             "camera space\nmaps to\n  %s\nand the picture spans X from %.7g to %.7g and Y from "
             "%.7g to %.7g.\n",
             mapping_kind(camera->mapping)->formula, window.left, window.right, window.bottom,
             window.top);
}
